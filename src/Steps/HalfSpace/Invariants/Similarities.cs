using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>Changes to a problem that must leave its impedances as they are.</summary>
internal static class Similarities
{
    /// <summary>Mirroring and shifting x changes nothing in Z, and mirrors the field.</summary>
    public static Finding MirrorSymmetry(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned().Driven(Variants.Unbalanced);
        var (shift, height) = (0.37 * problem.Reach(), problem.Nearest());
        var x = problem.Conductors.Max(wire => wire.X + wire.OuterRadius) + height;
        var one = trial.Tables(problem with { Probes = Probes.At((x, height)) });
        var mirrored = problem.WithWires(wire => wire with { X = shift - wire.X });
        var other = trial.Tables(mirrored with { Probes = Probes.At((shift - x, height)) });
        var bound = Variants.Noise(problem, one, other) + 1e-14 * problem.Sensitivity();
        var flux = Residual.Between(
            [one.Read(Field, Bx)[0], one.Read(Field, By)[0]], [other.Read(Field, Bx)[0], -other.Read(Field, By)[0]]);
        return Finding.Worst(
            Finding.Of(Variants.Entrywise(one.Impedances(), other.Impedances()), bound),
            Finding.Of(flux, 10 * problem.Conductors.Count * bound));
    }

    /// <summary>With lengths times s, ω over s², and εr − 1 times s², every g is unchanged.</summary>
    public static Finding Scaling(HalfSpaceTrial trial)
    {
        const double S = 3;
        var problem = trial.Problem.Thinned();
        var layers = problem.Medium.Layers.Select(layer =>
            layer with { Thickness = S * layer.Thickness, RelativePermittivity = 1 + S * S * (layer.RelativePermittivity - 1) });
        var scaled = problem.WithWires(wire => wire with
        {
            X = S * wire.X,
            Y = S * wire.Y,
            Radius = S * wire.Radius,
            Material = wire.Material switch
            {
                WireMaterial.Datasheet sheet => sheet with { Gmr = S * sheet.Gmr, Resistance = sheet.Resistance / (S * S) },
                WireMaterial.Metal metal => metal with { InnerRadius = S * metal.InnerRadius },
                _ => null,
            },
        });
        var one = trial.Tables(problem);
        var other = trial.Tables(scaled with { Frequency = problem.Frequency / (S * S), Medium = LayeredMedium.Of([.. layers]) });
        var residual = Variants.Entrywise(one.Impedances(), other.Impedances().Select(z => z * (S * S)));
        return Finding.Of(residual, Variants.Noise(problem, one, other) + 1e-14 * problem.Sensitivity());
    }

    /// <summary>An interface inside the top layer changes nothing. Over plain earth this holds the series against the ray rule.</summary>
    public static Finding LayerSplitting(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(16).Exactly();
        var top = problem.Medium.Layers[0];
        if (problem.HasBuried() || top.Conduction.IsPerfect)
            return Finding.NotApplicable(problem.HasBuried() ? Variants.NeedsOverhead : "the medium is perfect");
        var part = 0.3 * (top.Thickness ?? new Strata(problem.Medium, problem.Frequency).Depth.Magnitude / top.RelativePermeability);
        var split = LayeredMedium.Of(
            [top with { Thickness = part }, top with { Thickness = top.Thickness - part }, .. problem.Medium.Layers.Skip(1)]);
        Results one = trial.Tables(problem), other = trial.Tables(problem with { Medium = split });
        var residual = Variants.Entrywise(one.Read(Impedance, ZReflected), other.Read(Impedance, ZReflected));
        return Finding.Of(residual, Variants.Noise(problem, one, other));
    }

    /// <summary>A top layer of air is the same as raising every conductor by its thickness.</summary>
    public static Finding AirLayer(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(16).Exactly();
        if (problem.HasBuried())
            return Finding.NotApplicable(Variants.NeedsOverhead);
        var lift = 0.6 * problem.Nearest();
        var raised = trial.Tables(problem.WithWires(wire => wire with { Y = wire.Y + lift }));
        var withAir = LayeredMedium.Of([MediumLayer.OfConductivity(0, lift), .. problem.Medium.Layers]);
        var covered = trial.Tables(problem with { Medium = withAir });

        // A filament has no z, but its z_reflected gains what its mirror term loses.
        var (wires, reactance) = (problem.Conductors, new Strata(problem.Medium, problem.Frequency).Reactance);
        var expected = raised.Impedances();
        for (var i = 0; i < wires.Count; i++)
            expected[i * wires.Count + i] += wires[i].IsFilament ? reactance * Numerics.ComplexMath.Log1p(lift / wires[i].Y) : 0;
        var bound = Variants.Noise(problem, raised, covered) + 1e-14 * problem.Sensitivity();
        return Finding.Of(Variants.Entrywise(expected, covered.Impedances()), bound);
    }
}
