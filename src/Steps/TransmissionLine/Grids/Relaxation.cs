namespace FieldPipe.TransmissionLine;

/// <summary>Equations that are solved by successive over-relaxation.</summary>
internal interface IRelaxable
{
    /// <summary>Goes back to the first guess.</summary>
    void Restart();

    /// <summary>Relaxes each node once, in order, and returns the largest change.</summary>
    double Sweep(double factor);
}

/// <summary>How a run of sweeps ended.</summary>
/// <param name="Sweeps">All the sweeps made, with those of attempts that diverged.</param>
/// <param name="Factor">The factor K of the last attempt.</param>
/// <param name="Change">The largest change in the last sweep.</param>
internal readonly record struct Relaxation(long Sweeps, double Factor, double Change)
{
    public const int MostSweeps = 1_000_000;

    /// <summary>The unknowns are of order 1, so a change of this size means that the sweeps diverge.</summary>
    private const double Runaway = 1e3;

    private const double LeastFactor = 0.3;

    public bool HasDiverged => !(Change < Runaway);

    /// <summary>Sweeps until no node changes by more than <paramref name="stop"/>.</summary>
    /// <remarks>The equations are not symmetric, so a factor below 2 may still diverge. The sweeps then start again with a smaller one,
    /// as they do when an attempt has lasted <paramref name="patience"/> sweeps.</remarks>
    public static Relaxation Run(IRelaxable equations, double factor, double stop, int patience, StageContext context)
    {
        for (var sweeps = 0L; ; factor = Calmer(factor))
        {
            equations.Restart();
            var (change, end) = (0.0, Math.Min(MostSweeps, sweeps + patience));
            do
            {
                context.StopIfCancelled();
                change = equations.Sweep(factor);
            }
            while (++sweeps < end && change > stop && change < Runaway);
            if (change <= Math.Min(stop, Runaway) || sweeps == MostSweeps || Calmer(factor) < LeastFactor)
                return new(sweeps, factor, change);
        }
    }

    /// <summary>Doubles the r of K = 2/(1 + r), and keeps clear of 2.</summary>
    private static double Calmer(double factor) => Math.Min(2 / (1 + 2 * (2 / factor - 1)), factor - 0.01);
}
