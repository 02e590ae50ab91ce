using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>A low mode of the impedance ground, by Taylor steps from the ground and from v = π/2 to where it is largest.</summary>
/// <remarks>Each half is then marched the way it grows, whether the mode lies in a well or clings to the ground.</remarks>
internal sealed class ShotMode : AngularMode
{
    private static readonly GaussRule Rule = GaussRule.Of(12);

    private readonly (Complex Value, Complex Slope)[] nodes;
    private readonly double q, step;
    private readonly bool isOdd;

    public ShotMode(Complex eigenvalue, double q, Complex gamma, bool isOdd)
    {
        (Eigenvalue, this.q, this.isOdd) = (eigenvalue, q, isOdd);
        var (steps, series) = (StepsFor(eigenvalue, q), new LocalSeries());
        step = Math.PI / 2 / steps;
        var fromGround = March(eigenvalue, q, new(1, gamma), steps, 1, series);
        var fromMiddle = March(eigenvalue, q, isOdd ? new(0, 1) : new(1, 0), steps, -1, series);
        nodes = Join(fromGround, fromMiddle);
        var (square, energy) = Integrals(series);
        var scale = 1 / Complex.Sqrt(square);
        foreach (ref var node in nodes.AsSpan())
            node = (node.Value * scale, node.Slope * scale);
        Energy = energy / square.Magnitude;
    }

    public override Complex Eigenvalue { get; }

    public override double Energy { get; }

    /// <summary>F/F′, where F(λ) is the entire function whose zeros are the eigenvalues of one parity.</summary>
    public static Complex NewtonStep(Complex eigenvalue, double q, Complex gamma, bool isOdd)
    {
        var (steps, series) = (StepsFor(eigenvalue, q), new LocalSeries());
        var nudge = 1e-7 * (1 + Math.Sqrt(eigenvalue.Magnitude + Math.Abs(q)));
        var here = March(eigenvalue, q, new(1, gamma), steps, 1, series)[^1];
        var (value, slope) = March(eigenvalue + nudge, q, new(1, gamma), steps, 1, series)[^1].Times(1, -here.Exponent);
        return nudge * (isOdd ? here.Value / (value - here.Value) : here.Slope / (slope - here.Slope));
    }

    public override (Complex Value, Complex Slope) At(double v, LocalSeries scratch)
    {
        var folded = Math.Min(v, Math.PI - v);
        var nearest = (int)Math.Round(folded / step);
        scratch.Expand(new(nodes[nearest].Value, nodes[nearest].Slope), PotentialAt(Eigenvalue, q, nearest * step), step);
        var state = scratch.At(folded / step - nearest);
        return v <= Math.PI / 2 ? (state.Value, state.Slope) : isOdd ? (-state.Value, state.Slope) : (state.Value, -state.Slope);
    }

    private static int StepsFor(Complex eigenvalue, double q) =>
        11 + (int)(Math.PI / 4 * Math.Sqrt(eigenvalue.Magnitude + 2 * Math.Abs(q)));

    private static Potential PotentialAt(Complex eigenvalue, double q, double v)
    {
        var (sin, cos) = Math.SinCos(2 * v);
        return new(2 * q * cos - eigenvalue, -4 * q * sin, -8 * q * cos, -4);
    }

    /// <summary>The states at equal steps from v = 0 to π/2, marched from one end in a direction, ±1.</summary>
    private static ScaledState[] March(Complex eigenvalue, double q, ScaledState start, int steps, int direction, LocalSeries series)
    {
        var (states, step) = (new ScaledState[steps + 1], Math.PI / 2 / steps);
        var at = direction > 0 ? 0 : steps;
        states[at] = start;
        for (var taken = 0; taken < steps; taken++, at += direction)
        {
            series.Expand(states[at], PotentialAt(eigenvalue, q, at * step), direction * step);
            states[at + direction] = series.At(1).Balanced();
        }
        return states;
    }

    private (Complex Value, Complex Slope)[] Join(ScaledState[] left, ScaledState[] right)
    {
        Complex Dot(ScaledState a, ScaledState b) =>
            a.Value * Complex.Conjugate(b.Value) + step * step * a.Slope * Complex.Conjugate(b.Slope);
        double LogSize(ScaledState state) => state.Exponent + Math.Log2(Dot(state, state).Real) / 2;
        var joint = Enumerable.Range(0, left.Length).MaxBy(i => LogSize(left[i]) + LogSize(right[i]));
        var ratio = Dot(left[joint], right[joint]) / Dot(right[joint], right[joint]);
        return
        [
            .. left.Select((state, i) => i < joint ? state.Times(1, -left[joint].Exponent) : right[i].Times(ratio, -right[joint].Exponent)),
        ];
    }

    /// <summary>∫ Θ² dv and ∫ |Θ|² dv.</summary>
    private (Complex Square, double Energy) Integrals(LocalSeries series)
    {
        var (square, energy) = (Complex.Zero, 0.0);
        for (var i = 0; i + 1 < nodes.Length; i++)
        {
            series.Expand(new(nodes[i].Value, nodes[i].Slope), PotentialAt(Eigenvalue, q, i * step), step);
            for (var k = 0; k < Rule.Order; k++)
            {
                var (fraction, weight) = Rule.On(0, 1, k);
                var value = series.At(fraction).Value;
                (square, energy) = (square + weight * value * value, energy + weight * value.Norm());
            }
        }
        return (2 * step * square, 2 * step * energy);
    }
}
