using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>Long parallel currents over or in a flat conductor, after Mathews (1964).</summary>
internal sealed class HalfSpaceKind : Kind<HalfSpaceProblem, HalfSpaceDiscretisation, HalfSpaceSolution>
{
    public static readonly HalfSpaceKind Instance = new();

    public override string Name => "half-space";

    public override IReadOnlyList<Table> Tables => All;

    public override IReadOnlyList<Headline> Headlines =>
    [
        new(PhaseImpedance, PhaseZ),
        new(Loss, MediumLoss, ConductorLoss, TotalLoss),
        new(Field, BRms),
        new(Surface, Heating),
        new(SequenceImpedance, SequenceZ),
        new(Capacitance, C),
        new(Impedance, Z, ZReflected),
        new(Currents, ActualCurrent, VoltageDrop),
    ];

    public override IReadOnlyList<Invariant<HalfSpaceProblem, HalfSpaceSolution>> Invariants => HalfSpaceInvariants.All;

    public override void Validate(HalfSpaceProblem problem, HalfSpaceProblem? passed, Faults faults) =>
        HalfSpaceValidation.Validate(problem, passed, faults);

    public override HalfSpaceDiscretisation[] Discretise(ReadOnlySpan<HalfSpaceProblem> problems, StageContext context) =>
        Discretiser.Discretise(problems);

    public override HalfSpaceSolution[] Solve(ReadOnlySpan<HalfSpaceDiscretisation> discretisations, StageContext context) =>
        Solver.Solve(discretisations, context);

    public override void PostProcess(ReadOnlySpan<HalfSpaceSolution> solutions, BlockResults results, StageContext context) =>
        Tabulator.Tabulate(solutions, results, context);

    public override string? Lacks(HalfSpaceProblem problem, Table table) => HalfSpaceTables.Lacks(problem, table);

    /// <summary>A case that keeps its matrix, or is measured against a second one, is counted dear to keep its block small.</summary>
    public override Effort Estimate(HalfSpaceProblem problem)
    {
        double wires = problem.Conductors.Count, phases = Wiring.CountPhases(problem.Conductors), pairs = wires * wires;
        double probes = problem.Wants(Field) ? problem.Probes?.Count ?? 0 : 0;
        double points = problem.Wants(Surface) ? problem.Surface?.Count ?? 0 : 0;
        var perPair = problem.Method != HalfSpaceMethod.Exact || problem.Wants(Loss) ? 3e-8 : 5e-9;
        var seconds = 1e-6 * problem.Medium.Layers.Count + (perPair + 2e-11 * wires) * pairs + (probes + points) * (2e-7 + 2e-8 * wires);
        var ofPhases = (Cells(PhaseImpedance, 6) + Cells(Capacitance, 5) + Cells(SequenceImpedance, 8)) * phases * phases;
        var ofWires = (Cells(Currents, 6) + (problem.Method == HalfSpaceMethod.Multipole ? 11 * (problem.Terms ?? 20) : 0)) * wires;
        return new(seconds, Cells(Impedance, 10) * pairs + ofPhases + ofWires + 16 * probes + 8 * points + 8);

        int Cells(Table table, int inRow) => problem.Wants(table) ? inRow : 0;
    }

    public override Sketch Draw(HalfSpaceProblem problem)
    {
        var (figures, top) = (new List<Figure>(), 0.0);
        for (var i = 0; i < problem.Medium.Layers.Count; i++)
        {
            var layer = problem.Medium.Layers[i];
            var substance = layer.Conduction.IsPerfect ? Substance.Metal
                : layer.Conduction.Conductivity > 0 ? Substance.Lossy
                : Substance.Dielectric;
            figures.Add(new Figure.Band(problem.Medium.PathOf(i), substance, top - layer.Thickness, top));
            top -= layer.Thickness ?? 0;
        }
        for (var i = 0; i < problem.Conductors.Count; i++)
        {
            var (wire, radius) = (problem.Conductors[i], problem.Conductors[i].OuterRadius);
            figures.Add(new Figure.Ellipse(Faults.EntryName(i, wire.Name), Substance.Metal, wire.X, wire.Y, radius, radius));
            if (wire.Material is WireMaterial.Metal { InnerRadius: > 0 and var bore })
                figures.Add(new Figure.Ellipse(null, Substance.Void, wire.X, wire.Y, bore, bore));
        }
        return new(figures);
    }
}
