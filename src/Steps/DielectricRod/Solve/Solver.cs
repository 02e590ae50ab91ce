using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Finds the modes, sets up the antenna's sources, and judges each case.</summary>
internal static class Solver
{
    private const double LeastConfinement = 0.01;

    private const string
        TooLossy = "the loss is too high for a first-order attenuation: the sum of ε tan δ is over a tenth of ε1 − ε2",
        Overmoded = "the rod is not single-mode (V is above 2.405): a real feed also launches modes that the pattern leaves out",
        WeaklyBound = "HE11 is weakly bound (under 1 % of its power is in the rod): no feed of the rod's size launches it";

    public static DielectricRodSolution[] Solve(ReadOnlySpan<DielectricRodDiscretisation> discretisations, StageContext context)
    {
        var cases = discretisations.ToArray();
        var listed = Batch(cases, wanted => wanted.Listed, context);
        var fields = Batch(cases, wanted => wanted.ForFields, context);
        var feeds = Batch(cases, wanted => wanted.ForAntenna, context);
        var solutions = new DielectricRodSolution[cases.Length];
        for (var i = 0; i < solutions.Length; i++)
        {
            ref readonly var guide = ref cases[i].Guide;
            var (problem, modes) = (cases[i].Problem, listed?.Modes[i] ?? []);
            var error = Rounding(guide) + (listed?.Errors[i] ?? 0) + (fields?.Errors[i] ?? 0) + (feeds?.Errors[i] ?? 0);
            var assessment = Assessment.Exact(error, problem.Tolerance ?? Problem.DefaultTolerance);
            var radiator = problem.Antenna is null ? null : Radiate(problem, guide, feeds!.Modes[i][0], ref assessment);
            if (guide.InsideLoss + guide.OutsideLoss > guide.Contrast / 10)
                assessment = assessment.Warn(TooLossy);
            solutions[i] = new(problem, guide, assessment)
            {
                Listed = problem.Modes is null ? SortByIndex(modes) : modes,
                ForFields = fields?.Modes[i] ?? [],
                Radiator = radiator,
            };
        }
        return solutions;
    }

    /// <summary>By falling w/u, which tells modes apart even where their effective indices round to the same number.</summary>
    public static ModeState[] SortByIndex(ModeState[] modes)
    {
        if (modes.Length < 2)
            return modes;
        var keys = new double[modes.Length];
        for (var i = 0; i < keys.Length; i++)
            keys[i] = Math.Log(modes[i].U) - modes[i].LogW;
        Array.Sort(keys, modes);
        return modes;
    }

    /// <summary>Null if no case wants any of these modes.</summary>
    private static ModeBatch? Batch(
        DielectricRodDiscretisation[] cases, Func<DielectricRodDiscretisation, ModeInterval[]> pick, StageContext context) =>
        Array.Exists(cases, one => pick(one).Length > 0) ? new(cases, Array.ConvertAll(cases, pick.Invoke), context) : null;

    /// <summary>The Riccati equations of the Bessel ratios lose digits in proportion to V, and G of an EH mode to ε1/ε2 as well.</summary>
    private static double Rounding(in Guide guide) => ComplexMath.Rounding * (8 + guide.V) * (16 + guide.Ratio);

    private static Radiator Radiate(DielectricRodProblem problem, in Guide guide, in ModeState feed, ref Assessment assessment)
    {
        var exact = Radiator.Exact(guide, feed, problem.Antenna!);
        var radiator = problem.Method == DielectricRodMethod.Exact ? exact : Radiator.ScalarAperture(guide, feed, problem.Antenna!);
        // The phases along and across the rod are rounded.
        assessment = assessment.AtLeast(assessment.ErrorEstimate + 2 * ComplexMath.Rounding * exact.ElectricalSize);
        if (problem.Method != DielectricRodMethod.Exact)
            assessment = Assessment.Approximate(Math.Max(assessment.ErrorEstimate, radiator.DepartureFrom(exact)));
        if (guide.V > Guide.SingleModeV)
            assessment = assessment.Warn(Overmoded);
        if (feed.Confinement < LeastConfinement)
            assessment = assessment.Warn(WeaklyBound);
        return radiator;
    }
}
