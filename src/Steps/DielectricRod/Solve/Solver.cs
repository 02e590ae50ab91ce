using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Finds the modes, sets up the antenna's sources, and judges each case.</summary>
internal static class Solver
{
    private const double LeastConfinement = 0.01;

    public static DielectricRodSolution[] Solve(ReadOnlySpan<DielectricRodDiscretisation> cases, StageContext context)
    {
        var guides = new Guide[cases.Length];
        for (var i = 0; i < guides.Length; i++)
            guides[i] = cases[i].Guide;
        var listed = Batch(cases, guides, wanted => wanted.Listed, context);
        var fields = Batch(cases, guides, wanted => wanted.ForFields, context);
        var feeds = Batch(cases, guides, wanted => wanted.ForAntenna, context);
        var solutions = new DielectricRodSolution[cases.Length];
        for (var i = 0; i < solutions.Length; i++)
        {
            var (problem, modes) = (cases[i].Problem, listed?.Modes[i] ?? []);
            if (problem.Modes is null)
                SortByIndex(modes);
            var error = Rounding(guides[i]) + (listed?.Errors[i] ?? 0) + (fields?.Errors[i] ?? 0) + (feeds?.Errors[i] ?? 0);
            var assessment = Assessment.Exact(error, problem.Tolerance ?? Problem.DefaultTolerance);
            var radiator = problem.Antenna is null ? null : Radiate(problem, guides[i], feeds!.Modes[i][0], ref assessment);
            solutions[i] = new(cases[i], WarnOfLoss(assessment, guides[i])) { Listed = modes, ForFields = fields?.Modes[i] ?? [], Radiator = radiator };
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
        ReadOnlySpan<DielectricRodDiscretisation> cases, Guide[] guides, Func<DielectricRodDiscretisation, ModeInterval[]> pick, StageContext context)
    {
        ModeInterval[][]? intervals = null;
        for (var i = 0; i < cases.Length; i++)
        {
            var wanted = pick(cases[i]);
            if (intervals is null && wanted.Length > 0)
                Array.Fill(intervals = new ModeInterval[cases.Length][], []);
            intervals?[i] = wanted;
        }
        return intervals is null ? null : new(guides, intervals, context);
    }

    /// <summary>The Riccati equations of the Bessel ratios lose digits in proportion to V, and the powers in proportion to ε1/ε2.</summary>
    private static double Rounding(in Guide guide) => 16 * ComplexMath.Rounding * (8 + guide.V + guide.Ratio);

    private static Assessment WarnOfLoss(Assessment assessment, in Guide guide) => guide.InsideLoss + guide.OutsideLoss > guide.Contrast / 10
        ? assessment.Warn("the loss is too high for a first-order attenuation: the sum of ε tan δ is over a tenth of ε1 − ε2")
        : assessment;

    private static Radiator Radiate(DielectricRodProblem problem, in Guide guide, in ModeState feed, ref Assessment assessment)
    {
        var exact = Radiator.Exact(guide, feed, problem.Antenna!);
        var radiator = problem.Method == DielectricRodMethod.Exact ? exact : Radiator.ScalarAperture(guide, feed, problem.Antenna!);
        // The phases along and across the rod are rounded.
        assessment = assessment.AtLeast(assessment.ErrorEstimate + 2 * ComplexMath.Rounding * exact.ElectricalSize);
        if (problem.Method != DielectricRodMethod.Exact)
            assessment = Assessment.Approximate(Math.Max(assessment.ErrorEstimate, radiator.DepartureFrom(exact)));
        if (guide.V > Guide.SingleModeV)
            assessment = assessment.Warn("the rod is not single-mode (V is above 2.405): a real feed also launches modes that the pattern leaves out");
        if (feed.Confinement < LeastConfinement)
            assessment = assessment.Warn("HE11 is weakly bound (under 1 % of its power is in the rod): no feed of the rod's size launches it");
        return radiator;
    }
}
