using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>r(s), the outgoing radial function of a mode, scaled to 1 on the boss.</summary>
internal sealed class OutgoingWave
{
    private readonly RadialSolution solution;
    private readonly Complex scale;
    private readonly int exponent;

    /// <param name="equation">The mode's equation.</param>
    /// <param name="source">The s of the farthest source of this wave.</param>
    public OutgoingWave(RadialEquation equation, double source)
    {
        solution = RadialSolution.OutgoingBeyond(equation, source);
        var onBoss = new RadialSolution.Cursor().At(solution, 0);
        (scale, exponent) = (1 / onBoss.Value, -onBoss.Exponent);
        Far = FarTimes(1, 0);
        // For a real mode the Wronskian gives the imaginary part, which is all of its radiation, however small it is.
        Slope = equation.Eigenvalue.Imaginary == 0 ? new((onBoss.Slope * scale).Real, -Far.Norm()) : onBoss.Slope * scale;
    }

    /// <summary>r′(0).</summary>
    public Complex Slope { get; }

    /// <summary>The limit of √(kρ) e^{jkρ} r.</summary>
    public Complex Far { get; }

    /// <summary>
    /// <see cref="Far"/> × <paramref name="factor"/> × 2^<paramref name="doublings"/>, where the first alone may underflow.
    /// </summary>
    public Complex FarTimes(Complex factor, int doublings) =>
        solution.Radiates ? scale * factor * ScaledState.PowerOfTwo(exponent + doublings) : 0;

    /// <summary>r and r′, times <paramref name="factor"/>.</summary>
    public (Complex Value, Complex Slope) At(double s, RadialSolution.Cursor cursor, Complex factor) =>
        cursor.At(solution, s).Times(scale * factor, exponent);

    /// <summary>r and r′ with their exponent apart.</summary>
    public ScaledState At(double s, RadialSolution.Cursor cursor)
    {
        var state = cursor.At(solution, s);
        return new(state.Value * scale, state.Slope * scale, state.Exponent + exponent);
    }
}
