namespace FieldPipe.Boss;

/// <summary>Solves a boss problem by its method, and estimates the error.</summary>
internal static class Solver
{
    public static BossSolution Solve(BossDiscretisation plan, StageContext context)
    {
        var (problem, rival) = (plan.Problem, default(Rival));
        FieldModel field;
        var error = 0.0;
        if (plan.Unknowns == 0)
            field = ForSize(plan, context)(plan.Modes);
        else
            (field, rival, error) = SolveCoupled(plan, context);
        var assessment = Assessment.Exact(Math.Max(error, field.Error), problem.Accuracy).Warn(LeontovichWarning(problem));
        return new(problem, assessment, field) { Rival = rival };
    }

    /// <summary>Doubles the unknowns for as long as the tolerance is missed and doubling helps.</summary>
    private static (FieldModel Field, Rival Rival, double Error) SolveCoupled(BossDiscretisation plan, StageContext context)
    {
        var (rivalry, solve) = (new Rivalry(plan, context), ForSize(plan, context));
        var (coarse, previous) = (solve(plan.RivalUnknowns), double.PositiveInfinity);
        while (true)
        {
            var fine = solve(plan.Unknowns);
            // A thin boss's error falls at least as the square of the number of modes.
            var rival = new Rival(coarse, plan.IsAlgebraic ? 1 / (Math.Pow((double)plan.Unknowns / plan.RivalUnknowns, 2) - 1) : 1);
            var error = rival.Share * rivalry.Between(fine, coarse, context);
            var isRounding = !plan.IsAlgebraic && (error < 100 * fine.Error || (error < 1e-9 && error > previous / 2));
            if (!(error > Math.Max(plan.Problem.Accuracy, fine.Error)) || isRounding || plan.Unknowns == Discretiser.MostUnknowns)
                return (fine, rival, error);
            var more = Math.Min(2 * plan.Unknowns, Discretiser.MostUnknowns);
            plan = plan with { RivalUnknowns = plan.Unknowns, Unknowns = more, Modes = Math.Max(plan.Modes, more) };
            (coarse, previous, solve) = (fine, error, ForSize(plan, context));
        }
    }

    /// <summary>Gives the field for a number of unknowns, which is at most the plan's.</summary>
    private static Func<int, FieldModel> ForSize(BossDiscretisation plan, StageContext context)
    {
        if (plan.Problem.Method == BossMethod.BoundaryIntegral)
            return nodes => new BoundaryField(plan.Scene, nodes, context);
        var basis = new ModalBasis(plan.Scene, plan.Modes, plan.IsWindowed ? plan.Scene.Sources.Max(source => source.S) : 0, context);
        return plan.IsWindowed
            ? unknowns => new WindowedField(basis, unknowns, context)
            : unknowns => new ModalField(basis, unknowns, context);
    }

    /// <summary>An impedance describes a body only if the wave turns sharply into it, and dies within its sharpest radius.</summary>
    private static string? LeontovichWarning(BossProblem problem)
    {
        if (problem.Boss.Surface is not ConductingSurface surface)
            return null;
        var (permittivity, b, a) = (surface.ComplexPermittivity(problem.Wave), problem.Boss.HalfWidth, problem.Boss.Height);
        var depth = 1 / (problem.Wave.Wavenumber * Math.Abs(System.Numerics.Complex.Sqrt(permittivity).Imaginary));
        var radius = a <= b ? b : b * (b / a);
        const string Doubt = "the Leontovich impedance boundary may not hold";
        if (permittivity.Magnitude < 10)
            return $"{Doubt}: the boss's complex permittivity has the magnitude {permittivity.Magnitude:G3}, under 10";
        return depth > 0.1 * radius
            ? $"{Doubt}: the skin depth, {depth:G3} m, is over a tenth of the boss's width or top radius, {radius:G3} m"
            : null;
    }
}

/// <summary>A coarser field, and the share of a difference from it that is taken for the error.</summary>
internal sealed record Rival(FieldModel Field, double Share);
