using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The modes of a scene, with their outgoing radial functions, and the boss's condition written in them.</summary>
internal sealed class ModalBasis
{
    public ModalBasis(Scene scene, int count, double farthestSource, StageContext context)
    {
        (Scene, Angular, Outgoing) = (scene, AngularMode.First(count, scene, context), new OutgoingWave[count]);
        context.For(count, m => Outgoing[m] = new(EquationOf(m), farthestSource));
        Profile = scene.Law.IsSeparable ? null : new(scene, PerfectMode.HarmonicsOf(Angular));
    }

    public Scene Scene { get; }

    public AngularMode[] Angular { get; }

    public OutgoingWave[] Outgoing { get; }

    public int Count => Angular.Length;

    /// <summary>The relative rounding where a reactive boss comes near to a mode's resonance, β = y.</summary>
    public double ResonanceRounding()
    {
        var worst = 0.0;
        for (var m = 0; m < Count && Scene.Law is { IsSeparable: true, Factor.Real: < 0 }; m++)
            worst = Math.Max(worst, (Scene.Law.Factor / (Scene.Law.Factor - Outgoing[m].Slope)).Magnitude);
        return 2 * ComplexMath.Rounding * worst;
    }

    /// <summary>Null where β is constant.</summary>
    private ImpedanceProfile? Profile { get; }

    public RadialEquation EquationOf(int m) => new(Angular[m].Eigenvalue, Scene.Boss.A, Scene.Boss.B);

    /// <summary>Solves Σ_n (β_mn − y_m δ_mn) x_n = f_m − Σ_n β_mn g_n in the first modes, for each pair (f, g). x replaces f.</summary>
    public void SolveOnBoss((Complex[] F, Complex[]? G)[] sides, int unknowns, StageContext context)
    {
        if (Profile is not null)
        {
            SolveCoupled(sides, unknowns, 0, context);
            SolveCoupled(sides, unknowns, 1, context);
            return;
        }
        var beta = Scene.Law.Factor;
        foreach (var (f, g) in sides)
            for (var m = 0; m < unknowns; m++)
                f[m] = Scene.Law.IsDirichlet ? -(g?[m] ?? 0) : (f[m] - beta * (g?[m] ?? 0)) / (beta - Outgoing[m].Slope);
    }

    /// <summary>∫ Im β |u|² dv, for u = Σ amplitude × Θ.</summary>
    public double Absorbed(Complex[] amplitudes) => !Scene.Law.IsLossy ? 0
        : Scene.Law.Factor.Imaginary * (Profile?.WeightedSquare(PerfectMode.Combine(Angular, amplitudes)) ?? SquareIntegral(amplitudes));

    /// <summary>∫ |Σ amplitude × Θ|² dv.</summary>
    /// <remarks>On a lossy ground, Green's identity gives (λ_m − λ_n*) ∫ Θ_m Θ_n* dv = 4j Im γ Θ_m(0) Θ_n*(0) within a parity.</remarks>
    public double SquareIntegral(Complex[] amplitudes)
    {
        var sum = amplitudes.Select((amplitude, m) => amplitude.Norm() * Angular[m].Energy).Sum();
        if (Scene.Gamma.Imaginary == 0)
            return sum;
        var (scratch, negligible) = (new LocalSeries(), 1e-36 * sum);
        var count = Array.FindLastIndex(amplitudes, amplitude => amplitude.Norm() > negligible) + 1;
        var onGround = amplitudes.Take(count).Select((amplitude, m) => amplitude * Angular[m].At(0, scratch).Value).ToArray();
        var (eigenvalues, crossed) = (Array.ConvertAll(Angular, mode => mode.Eigenvalue), 0.0);
        for (var m = 0; m < count; m++)
            for (var n = m + 2; n < count; n += 2)
            {
                var gap = Complex.Conjugate(eigenvalues[m]) - eigenvalues[n];
                crossed += (onGround[m] * Complex.Conjugate(onGround[n]) * gap).Imaginary / gap.Norm();
            }
        return sum - 8 * Scene.Gamma.Imaginary * crossed;
    }

    /// <summary>Modes that are even and odd about v = π/2 do not couple.</summary>
    private void SolveCoupled((Complex[] F, Complex[]? G)[] sides, int unknowns, int parity, StageContext context)
    {
        var size = (unknowns - parity + 1) / 2;
        var (modes, system) = (new FourierMode[size], new DenseSystem(size, sides.Length));
        for (var i = 0; i < size; i++)
            modes[i] = ((PerfectMode)Angular[2 * i + parity]).Series;
        context.For(size, i =>
        {
            var row = new double[size];
            Profile!.FillRow(modes, i, row);
            for (var j = 0; j < size; j++)
                system[i, j] = Scene.Law.Factor * row[j];
            system[i, i] -= Outgoing[2 * i + parity].Slope;
            for (var k = 0; k < sides.Length; k++)
                system[i, size + k] = sides[k].F[2 * i + parity] - Scene.Law.Factor * Product(row, sides[k].G, parity);
        });
        system.Solve(context);
        for (var k = 0; k < sides.Length; k++)
            for (var i = 0; i < size; i++)
                sides[k].F[2 * i + parity] = system[i, size + k];
    }

    private static Complex Product(double[] row, Complex[]? amplitudes, int parity)
    {
        var sum = Complex.Zero;
        for (var j = 0; j < row.Length && amplitudes is not null; j++)
            sum += row[j] * amplitudes[2 * j + parity];
        return sum;
    }
}
