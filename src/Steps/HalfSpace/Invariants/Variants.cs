using System.Numerics;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>The cheap relatives of a user's problem on which the invariants are judged, and how they are compared.</summary>
internal static class Variants
{
    public const string NeedsOverhead = "a conductor is buried";

    private const int MostConductors = 64;

    /// <summary>The problem without probes, and with at most so many conductors, named so that each keeps its phase.</summary>
    public static HalfSpaceProblem Thinned(this HalfSpaceProblem problem, int most = MostConductors)
    {
        var wires = Survey.Spread(problem.Conductors.Count, most)
            .Select(i => problem.Conductors[(int)i] with { Name = Faults.EntryName((int)i, problem.Conductors[(int)i].Name) }).ToArray();
        if (wires.All(wire => wire.Grounded))
            wires[0] = wires[0] with { Grounded = false };
        return problem with { Conductors = wires, Probes = null, Surface = null };
    }

    /// <summary>For laws of the model itself, which an approximate method need not obey.</summary>
    public static HalfSpaceProblem Exactly(this HalfSpaceProblem problem) =>
        problem with { Method = HalfSpaceMethod.Exact, Tolerance = Math.Min(problem.Accuracy, Problem.DefaultTolerance) };

    public static HalfSpaceProblem WithWires(this HalfSpaceProblem problem, Func<Wire, Wire> change) =>
        problem with { Conductors = problem.Conductors.Select(change).ToValueList() };

    /// <summary>The problem with a current, by position, in every conductor that may have one.</summary>
    public static HalfSpaceProblem Driven(this HalfSpaceProblem problem, Func<int, Complex> current) => problem with
    {
        Conductors = problem.Conductors.Select((wire, i) => wire.Grounded ? wire : wire with { Current = current(i) }).ToValueList(),
    };

    /// <summary>Unequal currents that neither balance nor share a phase angle.</summary>
    public static Complex Unbalanced(int position) => Complex.FromPolarCoordinates(1 + position % 3, 0.7 * position % 2);

    public static bool HasBuried(this HalfSpaceProblem problem) => problem.Conductors.Any(wire => wire.Y < 0);

    public static double Nearest(this HalfSpaceProblem problem) => problem.Conductors.Min(wire => Math.Abs(wire.Y));

    /// <summary>No conductor is farther than this from any image.</summary>
    public static double Reach(this HalfSpaceProblem problem) => double.Hypot(
        problem.Conductors.Max(wire => wire.X) - problem.Conductors.Min(wire => wire.X),
        2 * problem.Conductors.Max(wire => Math.Abs(wire.Y)));

    /// <summary>A case that fails in post-processing has no rows, and then no invariant applies.</summary>
    public static Complex?[] Read(this Results results, Table table, Column column) =>
        results[CasesTable.Table].Text("status")[0] == "failed"
        ? throw new UnsolvableVariantException($"the problem that it compares with fails ({results[CasesTable.Table].Text("message")[0]})")
        : results[table].Complex(column.Name);

    /// <summary>z, or z_reflected on a filament's diagonal.</summary>
    public static Complex?[] Impedances(this Results results) =>
        [.. results.Read(Impedance, Z).Zip(results.Read(Impedance, ZReflected), (z, reflected) => z ?? reflected)];

    /// <summary>The largest relative difference of any one entry.</summary>
    public static double Entrywise(IEnumerable<Complex?> expected, IEnumerable<Complex?> actual) =>
        expected.Zip(actual, (one, other) => Residual.Between([one], [other], 1e-280)).Max();

    /// <summary>The numerical error of a problem's results. For an approximate method that is not its own estimate.</summary>
    public static double Noise(HalfSpaceProblem problem, params Results[] results) => problem.Method == HalfSpaceMethod.Exact
        ? 1e-12 + 10 * results.Sum(result => result.ErrorEstimate)
        : 1e-11 * Math.Max(1, results.Max(result => result.ErrorEstimate)) + 1e-14 * problem.Reach() / problem.Nearest();

    /// <summary>How much a relative change in the coordinates can change an impedance, since separations are their differences.</summary>
    public static double Sensitivity(this HalfSpaceProblem problem)
    {
        var (wires, closest) = (problem.Conductors, problem.Nearest());
        for (var i = 0; i < wires.Count; i++)
            for (var j = 0; j < i; j++)
                closest = Math.Min(closest, double.Hypot(wires[i].X - wires[j].X, wires[i].Y - wires[j].Y));
        return (wires.Max(wire => Math.Abs(wire.X)) + problem.Reach()) / closest;
    }
}
