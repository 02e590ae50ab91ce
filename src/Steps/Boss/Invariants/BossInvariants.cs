using System.Numerics;
using BossTrial = FieldPipe.Trial<FieldPipe.Boss.BossProblem, FieldPipe.Boss.BossSolution>;

namespace FieldPipe.Boss;

/// <summary>The laws that every solution obeys.</summary>
internal static class BossInvariants
{
    public static IReadOnlyList<Invariant<BossProblem, BossSolution>> All =>
    [
        new("method-agreement", MethodAgreement),
        new("boundary-condition", BoundaryCondition),
        new("continuity", Continuity),
        new("reciprocity", Reciprocity),
        new("far-field-reciprocity", PowerLaws.FarFieldReciprocity),
        new("superposition", Superposition),
        new("mirror-symmetry", MirrorSymmetry),
        new("scaling", Scaling),
        new("perfect-reflection", PerfectReflection),
        new("energy-balance", PowerLaws.EnergyBalance),
        new("optical-theorem", PowerLaws.OpticalTheorem),
    ];

    private static Finding MethodAgreement(BossTrial trial)
    {
        var problem = Variants.AtWitnesses(trial.Problem);
        var other = problem with { Method = problem.Method == BossMethod.Series ? BossMethod.BoundaryIntegral : BossMethod.Series };
        var theirs = Reading.Of(trial, other);
        return Reading.Of(trial, problem).Against(theirs);
    }

    /// <summary>On the boss, the tangential electric field is the surface impedance times the surface current.</summary>
    private static Finding BoundaryCondition(BossTrial trial)
    {
        var (problem, scene) = (Variants.AtWitnesses(trial.Problem), Scene.Of(trial.Problem));
        var angles = Axis.Of(23, 58, 101, 149)
            .Where(v => Variants.IsClear(scene, scene.Boss.OnSurface(double.CosPi(v / 180), double.SinPi(v / 180))))
            .ToArray();
        if (problem.Boss.HalfWidth == 0 || angles.Length == 0)
            return Finding.NotApplicable(angles.Length == 0 ? "sources cover the boss" : "a wall has no one field on it");
        var sites = angles.Select(v => scene.Outline.OnSurface(double.CosPi(v / 180), double.SinPi(v / 180))).ToArray();
        var results = trial.Tables(problem with
        {
            Probes = Probes.At([.. sites.Select(site => new Point(site.X, site.Y)), .. problem.Probes!.Points]),
            Surface = new() { VDeg = Axis.Of(angles) },
            Tables = [BossTables.Field.Name, BossTables.Surface.Name],
        });
        Complex[] Column(Table table, Column column) => Reading.Column(results[table], column);
        var (ex, ey) = (Column(BossTables.Field, BossTables.Ex), Column(BossTables.Field, BossTables.Ey));
        var (ez, normals) = (Column(BossTables.Field, BossTables.Ez), sites.Select(site => scene.Outline.Outward(site)));
        var tangential = normals.Select((normal, i) => ez[i] + (ex[i] * normal.Y - ey[i] * normal.X) / double.Hypot(normal.X, normal.Y));
        var driven = Column(BossTables.Surface, BossTables.Zs).Zip(Column(BossTables.Surface, BossTables.Js), Complex.Multiply);
        var reading = Reading.Of(results, scene.IsElectric);
        var impedance = Column(BossTables.Surface, BossTables.Zs).Max(zs => zs.Magnitude);
        var scale = scene.IsElectric
            ? Math.Max(reading.AxialSize, impedance * reading.AcrossSize)
            : Math.Max(reading.AcrossSize, impedance * reading.AxialSize);
        return Finding.Of(Residual.Between(driven, tangential, scale), Reading.Bound(10 * reading.Error));
    }

    /// <summary>
    /// A series that holds the source's own field changes form on the source's ellipse. The gradient jumps there if a mode is missing.
    /// </summary>
    private static Finding Continuity(BossTrial trial)
    {
        const double Gap = 1e-13;
        var (problem, scene) = (Variants.Bare(trial.Problem, BossTables.Field), Scene.Of(trial.Problem));
        if (scene.Gamma == 0 || scene.Sources[0].S < 1e-3)
            return Finding.NotApplicable("the field has one form everywhere");
        var s = scene.Sources[0].S;
        var angles = Axis.Of(0.01, 0.9, 1.6, 2.3, 3.13)
            .Where(v => Variants.IsClear(scene, new(0, 0, s, Math.Cos(v), Math.Sin(v))))
            .DefaultIfEmpty(1);
        Reading At(double side) =>
            Reading.Of(trial, problem with { Probes = Probes.At([.. angles.Select(v => Variants.PointAt(problem, side, v))]) });
        var inside = At(s - Gap);
        return inside.Against(At(s + Gap) with { Error = 2 * Gap * Window.FirstEvanescent(scene.Boss, scene.Sources[0]) });
    }

    /// <summary>G does not change when source and probe change places.</summary>
    private static Finding Reciprocity(BossTrial trial)
    {
        var problem = Variants.AtWitnesses(trial.Problem);
        var (here, there) = (Variants.FirstSource(problem), problem.Probes!.Points[0]);
        Reading Between(Point source, Point probe) =>
            Reading.Of(trial, Variants.LitFrom(problem, source) with { Probes = Probes.At(probe) });
        var (forth, back) = (Between(here, there), Between(there, here));
        var residual = Residual.Between(forth.Axial, back.Axial, Math.Max(forth.AxialSize, back.AxialSize));
        return Finding.Of(residual, Reading.Bound(forth.Error + back.Error));
    }

    /// <summary>One more source adds its own field.</summary>
    private static Finding Superposition(BossTrial trial)
    {
        if (trial.Problem.Excitation is not LineSources { Sources: var sources })
            return Finding.NotApplicable("a plane wave cannot be given together with another source");
        var problem = Variants.AtWitnesses(trial.Problem);
        var current = sources.MaxBy(source => source.Current.Magnitude)!.Current * new Complex(0.6, -0.3);
        LineSource[] own = [.. sources.Take(BossValidation.MostSources - 1).Select(source => source with { Name = null })];
        var extra = own[0] with { Position = Variants.PointAt(problem, 0.55, 1.27), Current = current };
        Reading Of(params LineSource[] lit) => Reading.Of(trial, problem with { Excitation = new LineSources(lit) });
        return Of([.. own, extra]).Against(Of(own).Plus(Of(extra)));
    }

    private static Finding MirrorSymmetry(BossTrial trial)
    {
        var problem = Variants.AtWitnesses(trial.Problem);
        var mirrored = Variants.Moved(problem, at => new(-at.X, at.Y));
        if (problem.Excitation is PlaneWave wave)
            mirrored = mirrored with { Excitation = wave with { AngleDeg = 180 - wave.AngleDeg } };
        var image = Reading.Of(trial, mirrored);
        return Reading.Of(trial, problem).Against(image with { Y = Array.ConvertAll(image.Y, Complex.Negate) });
    }

    /// <summary>Lengths matter only through k × length.</summary>
    private static Finding Scaling(BossTrial trial)
    {
        const double Times = 3;
        var problem = Variants.AtWitnesses(trial.Problem);
        var surface = problem.Boss.Surface is ConductingSurface earth
            ? earth with { Conductivity = earth.Conductivity / Times }
            : problem.Boss.Surface;
        var larger = Variants.Moved(problem, at => new(Times * at.X, Times * at.Y)) with
        {
            Wave = Wave.OfWavelength(Times * problem.Wave.Wavelength),
            Boss = new() { HalfWidth = Times * problem.Boss.HalfWidth, Height = Times * problem.Boss.Height, Surface = surface },
        };
        return Reading.Of(trial, problem).Against(Reading.Of(trial, larger).Times(problem.Excitation is PlaneWave ? 1 : Times));
    }

    /// <summary>
    /// A perfect strip of the same size is just more ground. With a slot in it, the Mathieu series must add up to a Hankel function.
    /// </summary>
    private static Finding PerfectReflection(BossTrial trial)
    {
        var size = trial.Problem.Boss.Ellipse.Size;
        var strip = Variants.AtWitnesses(new BossProblem
        {
            Wave = trial.Problem.Wave,
            Boss = new() { HalfWidth = size, Height = 0 },
            Excitation = new LineSources([new() { Position = (0.37 * size, 0) }]),
        });
        var results = trial.Tables(strip);
        var factors = Reading.Column(results[BossTables.Field], BossTables.RidgeFactor);
        return Finding.Of(Residual.Between(factors.Select(_ => Complex.One), factors), Reading.Bound(results.ErrorEstimate));
    }
}
