using FieldPipe.TransmissionLine;

namespace FieldPipe.TaperedLine;

/// <summary>The stage that finds the spacings and the S-parameters that the tables need.</summary>
internal static class Solver
{
    private const string Unsolvable = "a cross-section cannot be solved: its gap is too narrow, or its ellipse too thin. "
        + "Raise `start.impedance` or `end.impedance`, or bring `a` and `b` nearer each other";

    public static TaperedLineSolution[] Solve(ReadOnlySpan<TaperedLineDiscretisation> discretisations, StageContext context)
    {
        var solutions = new TaperedLineSolution[discretisations.Length];
        for (var i = 0; i < solutions.Length; i++)
            solutions[i] = Solve(discretisations[i].Problem, discretisations[i].Plan, context);
        return solutions;
    }

    public static TaperedLineSolution Solve(TaperedLineProblem problem, TaperPlan plan, StageContext context)
    {
        var survey = problem.Wants(TaperedLineTables.Stations) ? StationSurvey.Of(plan.Taper, problem.Stations, context) : null;
        if (survey?.Spacings is [])
            return new(problem, plan, Assessment.Failed(Unsolvable));
        var wantsScattering = problem.Wants(TaperedLineTables.SParameters);
        var isLossy = wantsScattering && problem.Conductivity is not null;
        var profile = problem.Frequency is null ? null : LossProfile.Of(plan, isLossy, context);
        if (profile?.Fits is [])
            return new(problem, plan, Assessment.Failed(Unsolvable));
        var scattering = wantsScattering ? new LineEquations(problem, plan.Taper, profile!, context).Solve() : null;
        if (wantsScattering && scattering is null)
            return new(problem, plan, Assessment.Failed("the loss is too great to integrate: check `conductivity` and `loss_tangent`"));
        var assessment = Assessment.Exact(survey?.Error ?? 0, plan.Taper.Tolerance)
            .AtLeast(scattering?.Error ?? 0)
            .AtLeast(isLossy ? profile!.Error * Sensitivity(scattering!.Value.S) : 0);
        return new(problem, plan, profile is null ? assessment : Warn(assessment, problem, profile))
        {
            Survey = survey,
            Scattering = scattering?.S,
        };
    }

    /// <summary>How far S moves for a relative change in R: by no more than about the share of the power that is lost.</summary>
    private static double Sensitivity(TwoPort s) =>
        Math.Clamp(1 - Math.Pow(s.S21.Magnitude, 2) - Math.Pow(Math.Min(s.S11.Magnitude, s.S22.Magnitude), 2), 0, 1);

    /// <summary>The uniform line's warnings, at the worst section. Area over perimeter is least at an end, as a and b are linear.</summary>
    private static Assessment Warn(Assessment assessment, TaperedLineProblem problem, LossProfile profile)
    {
        const string Wide = "the conductors are further apart than a tenth of the wavelength, so the line is not quasi-TEM";
        return assessment
            .Warn(IsThin(problem.Start) ? "start" + ModelWarnings.ThinSkin : null)
            .Warn(IsThin(problem.End) ? "end" + ModelWarnings.ThinSkin : null)
            .Warn(profile.WidestGap * problem.Phase / problem.Length > Math.Tau / 10 ? Wide : null);

        bool IsThin(TaperEnd end) =>
            problem.Conductivity is { } conductivity
            && ModelWarnings.IsThin(new Shape.Ellipse(end.A, end.B), problem.Frequency!.Value, conductivity);
    }
}
