using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>The laws of a linear, reciprocal circuit.</summary>
internal static class CircuitLaws
{
    /// <summary>The matrices are filled from one triangle, so they are held against the reversed list and against the fields.</summary>
    public static Finding Reciprocity(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned();
        var first = problem.Conductors[0];
        if (problem.Conductors.Count == 1)
        {
            var second = first with { Name = $"{first.Name}'", Phase = null, X = first.X + 3 * first.Y, Y = 2 * first.Y };
            problem = problem with { Conductors = [first, second] };
        }
        var forward = trial.Tables(problem);
        var backward = trial.Tables(problem with { Conductors = problem.Conductors.Reverse().ToValueList() });
        var reversal = Finding.Of(
            Variants.Entrywise(forward.Impedances(), backward.Impedances().Reverse()), Variants.Noise(problem, forward, backward));
        var last = problem.Conductors.Count - 1;
        return problem.Method == HalfSpaceMethod.ModifiedCarson
            ? reversal
            : Finding.Worst(reversal, Induction(trial, problem, forward, 0, last), Induction(trial, problem, forward, last, 0));
    }

    /// <summary>Fields and drops of two sets of currents add up to those of their sum.</summary>
    public static Finding Superposition(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(16);
        var (x, height) = (problem.Conductors.Min(wire => wire.X - 2 * wire.OuterRadius), problem.Nearest());
        Point[] points = [(x - height, height / 2), (x - height, -height / 20), .. trial.Problem.Probes?.Sample(6) ?? []];
        problem = problem with { Probes = Probes.At(points) };
        Func<int, Complex> one = Variants.Unbalanced, other = i => new(0.5 - i % 2, 2);
        Results[] sets = [.. new[] { one, other, i => one(i) + other(i) }.Select(currents => trial.Tables(problem.Driven(currents)))];
        (Table Table, Column[] Columns)[] linear =
            [(Field, [Az]), (Field, [Bx, By]), (Currents, [ActualCurrent]), (Currents, [VoltageDrop])];
        return Finding.Worst(linear.Select(quantity =>
        {
            var values = Array.ConvertAll(sets, set => quantity.Columns.SelectMany(column => set.Read(quantity.Table, column)).ToArray());
            var scale = values[0].Zip(values[1], (a, b) => a?.Magnitude + b?.Magnitude ?? 0).Max();
            var residual = Residual.Between([.. values[0].Zip(values[1], (a, b) => a + b)], values[2], scale);
            return Finding.Of(residual, problem.Conductors.Count * Variants.Noise(problem, sets));
        }));
    }

    /// <summary>The drops are Z I, each phase carries what it was given, and Z_p and C_p follow from their definitions.</summary>
    public static Finding Kirchhoff(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned().Driven(Variants.Unbalanced);
        if (problem.Conductors.Any(wire => wire.IsFilament))
            return Finding.NotApplicable("a filament has no self impedance");
        var (solution, wires) = (trial.Solve(problem), problem.Conductors);
        var (z, currents) = (solution.Impedance!, solution.Currents!);
        var incidence = CreateMatrix.Dense<Complex>(wires.Count, solution.PhaseNames.Count, (i, phase) =>
            !wires[i].Grounded && wires[i].PhaseName(i) == solution.PhaseNames[phase] ? 1 : 0);
        var given = CreateVector.Dense(wires.Count, i => wires[i].Current ?? 0);
        var inverse = z.Inverse();
        var bound = 1e-13 * z.L1Norm() * inverse.L1Norm();
        var drops = wires.Select((_, i) => solution.VoltageDrop(i)!.Value);
        var reduced = (incidence.Transpose() * inverse * incidence).Inverse();
        return Finding.Worst(
            Finding.Of(Residual.Between(z * currents, drops, z.L1Norm() * currents.InfinityNorm()), bound),
            Finding.Of(Residual.Between(given * incidence, currents * incidence), bound),
            Finding.Of(Residual.Between(reduced.Enumerate(), solution.PhaseImpedance!.Enumerate()), bound),
            Charges(solution, incidence.Map(entry => entry.Real)));
    }

    private static Finding Charges(HalfSpaceSolution solution, Matrix<double> incidence)
    {
        if (solution.Capacitance is not { } capacitance)
            return Finding.NotApplicable("there is no capacitance");
        var wires = solution.Problem.Conductors;
        var potentials = CreateMatrix.Dense(wires.Count, wires.Count, (i, j) => Math.Log(
            double.Hypot(wires[i].X - wires[j].X, wires[i].Y + wires[j].Y)
            / (i == j ? wires[i].OuterRadius : double.Hypot(wires[i].X - wires[j].X, wires[i].Y - wires[j].Y))));
        var inverse = potentials.Inverse();
        var expected = Math.Tau * Vacuum.Epsilon0 * incidence.Transpose() * inverse * incidence;
        return Finding.Of(Residual.Between(expected.Enumerate(), capacitance.Enumerate()), 1e-13 * potentials.L1Norm() * inverse.L1Norm());
    }

    /// <summary>jω a_z, where conductor i would be, of a unit current in conductor j alone is z_ij.</summary>
    private static Finding Induction(HalfSpaceTrial trial, HalfSpaceProblem problem, Results whole, int i, int j)
    {
        var (target, source) = (problem.Conductors[i], problem.Conductors[j] with { Current = 1, Grounded = false, Phase = null });
        var alone = trial.Tables(problem with { Conductors = [source], Probes = Probes.At((target.X, target.Y)) });
        var row = i * problem.Conductors.Count + j;
        var residual = Residual.Between([whole.Read(Impedance, Z)[row]], [-alone.Read(Field, Ez)[0]], 1e-280);
        return Finding.Of(residual, Variants.Noise(problem, whole, alone));
    }
}
