using System.Numerics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>The laws of the exact field: its conditions at interfaces, and where its energy goes.</summary>
internal static class FieldLaws
{
    /// <summary>A, b_y and b_x/μr do not jump at an interface. The lower side is extrapolated from two probes just below it.</summary>
    public static Finding Continuity(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(1).Exactly().Driven(Variants.Unbalanced);
        var (layers, wire) = (new Strata(problem.Medium, problem.Frequency).Layers, problem.Conductors[0]);
        if (layers.Length == 0)
            return Finding.NotApplicable("no field enters a perfect medium");
        return Finding.Worst(Survey.Spread(layers.Length, 4).Select(number =>
        {
            var (below, above) = (layers[number], number == 0 ? 1 : layers[number - 1].Permeability);
            var depth = layers.Take((int)number).Sum(layer => layer.Thickness);
            var length = Math.Min(Math.Min(Math.Abs(wire.Y), below.Thickness), 1 / below.K);
            var step = Math.Max(3e-7 * length, 1e-11 * depth);
            var probes = Probes.Grid(wire.X + 1.5 * wire.Y, [-depth, -depth - step, -depth - 2 * step]);
            var tables = trial.Tables(problem with { Probes = probes });
            var (flux, potential) = (tables.Read(Field, BRms).Max(value => value!.Value.Real), tables.Read(Field, Az)[0]!.Value.Magnitude);
            var residual = Math.Max(
                Math.Max(Jump(tables.Read(Field, Az), 1, 1, potential + length * flux), Jump(tables.Read(Field, By), 1, 1, flux)),
                Jump(tables.Read(Field, Bx), above, below.Permeability, flux / Math.Min(above, below.Permeability)));
            return Finding.Of(
                residual, 1e-11 + 4 * Variants.Noise(problem, tables) + 10 * Math.Pow(step / length, 2) + 1e-14 * depth / length);
        }));
    }

    /// <summary>No set of overhead currents draws power from the medium: Re Z is positive semi-definite.</summary>
    public static Finding Passivity(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned().Exactly();
        if (problem.HasBuried())
            return Finding.NotApplicable(Variants.NeedsOverhead);
        var solution = trial.Solve(problem);
        var reflected = solution.ReflectedImpedance!;
        var least = reflected.Map(z => z.Real).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
        return Finding.Of(least >= 0 ? 0 : -least / reflected.L1Norm(), 1e-13 + 10 * solution.Assessment.ErrorEstimate);
    }

    /// <summary>The power that crosses the surface, the heat made below it, and the loss that the impedances give all agree.</summary>
    public static Finding EnergyBalance(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(2).Exactly().Driven(Variants.Unbalanced);
        var strata = new Strata(problem.Medium, problem.Frequency);
        var whyNot = problem.HasBuried() ? Variants.NeedsOverhead
            : !strata.IsLossy ? "the medium has no loss"
            : strata.LossAngle < 1 ? "waves run too far through a layer of little loss for its heat to be summed"
            : null;
        if (whyNot is not null)
            return Finding.NotApplicable(whyNot);
        var across = Across(problem, 3e3 * Math.Max(problem.Reach(), 1 / strata.FinestScale()));
        var down = Down(strata, problem.Nearest());
        var x = Axis.Of([.. across.Select(node => node.At)]);
        var sumsVolume = (double)across.Count * down.Count < 3e5;
        var volume = sumsVolume ? Probes.Grid(x, [.. down.Select(node => -node.At)]) : null;
        var tables = trial.Tables(problem with { Surface = x, Probes = volume });

        // A nearly lossless medium leaves the loss a small part of the complex power, to which errors are relative.
        var loss = tables.Read(Loss, MediumLoss)[0]!.Value.Real;
        var current = tables.Read(Currents, ActualCurrent).Sum(actual => actual!.Value.Magnitude);
        var scale = tables.Read(Impedance, ZReflected).Max(z => z!.Value.Magnitude) * current * current;
        var bound = 1e-9 + Math.Min(Variants.Noise(problem, tables), 1e-10) * scale / Math.Abs(loss);
        var entering = tables.Read(Surface, Heating).Select((heating, i) => heating!.Value.Real * across[i].Weight).Sum();
        var made = !sumsVolume ? entering : tables.Read(Field, LossDensity)
            .Select((density, i) => density!.Value.Real * across[i % across.Count].Weight * down[i / across.Count].Weight).Sum();
        return Finding.Of(Math.Max(Residual.Between(loss, entering), Residual.Between(loss, made)), bound);
    }

    private static double Jump(Complex?[] values, double above, double below, double scale) =>
        Residual.Between(values[0]!.Value / above, (2 * values[1]!.Value - values[2]!.Value) / below, Math.Max(scale, 1e-280));

    /// <summary>Panels that grow with their distance from the nearest conductor, out to where the tails in 1/x⁴ are spent.</summary>
    private static List<(double At, double Weight)> Across(HalfSpaceProblem problem, double extent)
    {
        var (nodes, rule, centre) = (new List<(double, double)>(), GaussRule.Of(12), problem.Conductors[0].X);
        for (var x = centre - extent; x < centre + extent;)
            x = AddPanel(nodes, rule, x, problem.Conductors.Min(wire => (x > wire.X ? 1.4 : 0.6) * double.Hypot(x - wire.X, wire.Y)));
        return nodes;
    }

    /// <summary>Panels through the conducting layers that grow with depth but resolve the skin, down to where the heat is spent.</summary>
    private static List<(double At, double Weight)> Down(Strata strata, double height)
    {
        const double SpentNepers = 14;
        var (nodes, rule, top, nepers) = (new List<(double, double)>(), GaussRule.Of(12), 0.0, 0.0);
        foreach (var layer in strata.Layers)
        {
            var (bottom, depth) = (top + layer.Thickness, top);
            while (layer.K > 0 && depth < bottom && nepers + (depth - top) * layer.M.Real < SpentNepers)
                depth = AddPanel(nodes, rule, depth, Math.Min(Math.Min(1.5 * (height + depth), 5 / layer.K), bottom - depth));
            (top, nepers) = (bottom, nepers + (depth - top) * layer.M.Real);
        }
        return nodes;
    }

    private static double AddPanel(List<(double, double)> nodes, GaussRule rule, double from, double width)
    {
        nodes.AddRange(Enumerable.Range(0, rule.Order).Select(i => rule.On(from, from + width, i)));
        return Math.Max(from + width, Math.BitIncrement(from));
    }
}
