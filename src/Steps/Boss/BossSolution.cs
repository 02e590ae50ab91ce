using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The solved field of a boss problem. It answers for any point, whichever tables were asked for.</summary>
public sealed record BossSolution : Solution<BossProblem>
{
    internal BossSolution(BossProblem problem, Assessment assessment, FieldModel field) : base(problem, assessment) => Field = field;

    internal FieldModel Field { get; init; }

    /// <summary>Null where no system was solved.</summary>
    internal Rival? Rival { get; init; }

    /// <summary>The field at a point, m. Null below the ground, inside the boss, on a source, and on a wall below its top.</summary>
    /// <remarks>For many points, the table <c>field</c> is far quicker.</remarks>
    public BossField? FieldAt(Point point)
    {
        if (!double.IsFinite(point.X * point.X + point.Y * point.Y) || Field.Scene.SiteAt(point) is not { } site)
            return null;
        // A window that was sized for other probes may be too short for this one.
        var solution = Field.ErrorAt([site]) > Problem.Accuracy ? SolveFor(BossTables.Field, Probes.At(point)) : this;
        return solution.FieldAt(site);
    }

    /// <summary>
    /// The limit of √ρ e^{jkρ} E, V/√m: of the whole field of line sources, or of what the boss scatters of a plane wave.
    /// </summary>
    /// <param name="angleDeg">The direction in degrees from +x, 0 to 180.</param>
    /// <exception cref="ArgumentOutOfRangeException">The angle is outside its range.</exception>
    public Complex FarFieldAt(double angleDeg)
    {
        if (!(angleDeg is >= 0 and <= 180))
            throw new ArgumentOutOfRangeException(nameof(angleDeg), angleDeg, "The angle must be from 0 to 180.");
        var (cos, sin) = PolarGrid.PointAt(1, angleDeg);
        return Field.Scene.FarScale * Field.Far(cos, sin);
    }

    /// <summary>Where the power goes.</summary>
    public BossPower Power()
    {
        var solution = Problem.Wants(BossTables.Power) || (!Field.IsTotal && Rival is null) ? this : SolveFor(BossTables.Power, null);
        var error = solution.Rival is { } rival ? rival.Share * Rivalry.OfPowers(solution.Field.Powers, rival.Field.Powers) : 0;
        return new(solution.Field.Powers, Field.Scene.PowerScale, error);
    }

    /// <summary>The separation constants λ of the first angular modes, in the order of the table <c>modes</c>; no unit.</summary>
    /// <param name="count">From 1 to 10,000.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is outside its range.</exception>
    public MathNet.Numerics.LinearAlgebra.Vector<Complex> Eigenvalues(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, BossValidation.MostModeRows);
        var modes = AngularMode.First(count, Field.Scene, StageContext.Alone());
        return MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(count, m => modes[m].Eigenvalue);
    }

    private BossSolution SolveFor(Table table, Probes? probes)
    {
        var plan = Discretiser.Discretise(Problem with { Tables = [table.Name], Probes = probes, PolarProbes = null });
        return Solver.Solve(plan, StageContext.Alone());
    }

    private BossField FieldAt(Site site)
    {
        var (scene, context) = (Field.Scene, StageContext.Alone());
        var (total, flat) = Field.Sample([site], context)[0];
        var isEdge = scene.Boss.Outward(site) == (0, 0);
        Complex? x = isEdge ? null : scene.Transverse * total.Dy, y = isEdge ? null : -scene.Transverse * total.Dx;
        var error = Math.Max(Field.ErrorAt([site]), Rival is null ? 0 : Rival.Share * Rivalry.AtSites(Field, Rival.Field, [site], context));
        var field = new BossField
        {
            Green = scene.Sources.Length == 1 ? total.Value : null,
            RidgeFactor = flat.Value == 0 || scene.Amplitude == 0 ? null : total.Value / flat.Value,
            ErrorEstimate = Math.Max(error, Field.Error + ComplexMath.Rounding * double.Hypot(site.X, site.Y)),
        };
        return scene.IsElectric
            ? field with { Ez = scene.Amplitude * total.Value, Hx = x, Hy = y }
            : field with { Hz = scene.Amplitude * total.Value, Ex = x, Ey = y };
    }
}
