namespace FieldPipe.TransmissionLine;

/// <summary>
/// Solves on panels, refining them until the matrices meet the tolerance, and then further if the case's point values do not.
/// </summary>
/// <remarks>
/// The error is judged from a second solution without the highest polynomial of each panel, which needs no new integrals.
/// </remarks>
internal sealed class PanelSolver(PanelPlan plan, Focus? focus, StageContext context)
{
    private const int MostPasses = 12, MostSharpenings = 3, MostStalls = 2;

    /// <summary>Rounding keeps any tighter tolerance from being met.</summary>
    private const double Finest = 1e-13;

    /// <summary>Point values, and R and G at corners, may be this many times as far out as the estimate says; ten are allowed.</summary>
    private const double Allowance = 3;

    /// <summary>The refiner's point error at which, as a rule, the true one is near the tolerance; over the tolerance.</summary>
    private const double PointSlack = 20;

    private readonly double tolerance = Math.Max(plan.Tolerance / plan.Key.Tightening, Finest);

    /// <summary>The section, and the error of its point values at a problem's voltages. Null if the equations are singular.</summary>
    public static (PanelSection? Section, double PointError) Solve(PanelPlan plan, TransmissionLineProblem problem, StageContext context)
    {
        (PanelSection? Section, double PointError) best = (null, double.PositiveInfinity);
        for (var sharpening = 0; sharpening <= MostSharpenings; sharpening++)
        {
            var (coarser, before) = best;
            var key = new Key(plan.Key, sharpening);
            var section = context.Reuse(key, _ => new Kept(Sharpen(plan, coarser, context)), kept => kept.Bytes).Section;
            if (section is null || !plan.Key.Detail.IsWanted)
                return (section, 0);
            var error = section.PointChange(problem.SignalVoltages()) * Math.Max(0.5, section.Remainder) / Allowance;
            best = error < before || coarser is null ? (section, error) : best;
            if (error <= Math.Max(plan.Tolerance, Finest) || section.Error > plan.Tolerance || !(error < before))
                break;
        }
        return best;
    }

    private static PanelSection? Sharpen(PanelPlan plan, PanelSection? coarser, StageContext context)
    {
        var solver = new PanelSolver(plan, coarser?.Focus ?? (plan.Key.Detail.IsWanted ? new(plan) : null), context);
        if (coarser is null)
            return solver.Converge(plan.Panels, PointSlack * Math.Max(plan.Tolerance, Finest));
        var refiner = new Refiner(coarser.Mesh, coarser.Fine, coarser.Matrices, coarser.Focus);
        var panels = Finer(coarser.Mesh, refiner, refiner.Energy / 30, refiner.PointError / 30);
        return panels is null ? coarser : solver.Converge(panels, refiner.PointError / 8) ?? coarser;
    }

    /// <summary>The panels asked for, or the best that fit in memory; null if those would be hardly more than there are.</summary>
    private static Panel[]? Finer(PanelMesh mesh, Refiner refiner, double energy, double pointError)
    {
        var present = mesh.Unknowns - (mesh.HasGround ? 0 : 1);
        for (var easing = 1.0; easing < 1e20; easing *= 1.5)
        {
            var panels = refiner.Refine(energy * easing, pointError * easing);
            if (Mesher.Unknowns(panels) is var unknowns and <= PanelPlan.MostUnknowns)
                return unknowns > present * (easing > 1 ? 1.1 : 1) ? panels : null;
        }
        return null;
    }

    /// <summary>Refines until both aims are met, or rounding or memory stops the progress.</summary>
    private PanelSection? Converge(Panel[]? panels, double pointError)
    {
        var (best, leastExcess, stalls) = ((PanelSection?)null, double.PositiveInfinity, 0);
        for (var pass = 0; pass < MostPasses && stalls <= MostStalls && panels is not null; pass++)
        {
            if (SolveOnce(new(plan, panels)) is not var (section, refiner))
                break;
            var (energy, points) = (refiner.Energy, refiner.PointError);
            if (section.Error <= tolerance && points <= pointError)
                section = WithLoss(section);
            var excess = Math.Max(section.Error / tolerance, points / pointError);
            stalls += excess > leastExcess / 1.5 ? 1 : 0;
            if (!(excess >= leastExcess))
                (best, leastExcess) = (section, excess);
            var aim = energy * Math.Min(2, 0.5 * tolerance / section.Error) + 1e-300;
            panels = excess <= 1 ? null : Finer(section.Mesh, refiner, aim, pointError / 3);
        }
        return best is { HasLoss: false } ? WithLoss(best) : best;
    }

    /// <summary>
    /// That of the integrals. A contrast of permittivity magnifies errors in the flux; the first mesh only guides a fine one.
    /// </summary>
    private double Accuracy(PanelMesh mesh)
    {
        var (least, greatest) = Permittivity.Range(plan.Key.Problem);
        var aim = tolerance < 1e-7 && mesh.Sources.Sum(source => source.Order) == plan.Unknowns ? 1e-5 : tolerance;
        return Math.Clamp(0.02 * aim * least / greatest, 1e-16, 1e-6);
    }

    private (PanelSection Section, Refiner Refiner)? SolveOnce(PanelMesh mesh)
    {
        using var system = new PanelSystem(mesh, Accuracy(mesh), context);
        if (system.SolveCoarse() is not { } coarse || system.SolveFine() is not { } fine)
            return null;
        SectionMatrices matrices = PanelMatrices.Of(mesh, fine), rough = PanelMatrices.Of(mesh, coarse);
        var change = Math.Max(
            PanelMatrices.ModalChange(matrices, rough),
            PanelMatrices.Change(matrices.Dissipation, rough.Dissipation) / (plan.IsSmooth ? 1 : Allowance));
        if (!double.IsFinite(change))
            return null;
        var refiner = new Refiner(mesh, fine, matrices, focus);
        var error = Math.Max(refiner.Remainder * change, refiner.Energy) + Accuracy(mesh);
        PanelSection section = new(mesh, fine, coarse, focus, refiner.Remainder) { Matrices = matrices, Error = error };
        return (section, refiner);
    }

    private PanelSection WithLoss(PanelSection section)
    {
        if (plan.Key.Lossy.Count == 0)
            return section;
        var rough = PanelMatrices.Of(section.Mesh, section.Coarse);
        var matrices = section.Matrices with { Store = [.. section.Matrices.Store] };
        PanelLoss.Fill(section.Mesh, [(section.Fine.Vacuum, matrices), (section.Coarse.Vacuum, rough)], Accuracy(section.Mesh), context);
        var change = PanelMatrices.Change(PanelMatrices.Crowding(matrices, plan.Key.Lossy), PanelMatrices.Crowding(rough, plan.Key.Lossy));
        var error = Math.Max(section.Error, section.Remainder * change / (plan.IsSmooth ? 1 : Allowance));
        return section with { Matrices = matrices, Error = error, HasLoss = true };
    }

    private sealed record Key(PanelKey Plan, int Sharpening);

    private sealed record Kept(PanelSection? Section)
    {
        public long Bytes => Section?.Bytes ?? 0;
    }
}
