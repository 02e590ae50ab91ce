using System.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>One solution of a block, with the place where its rows go.</summary>
internal readonly record struct CaseRows(ParallelPlatesSolution Solution, int Index, BlockResults Results, StageContext Context)
{
    public ParallelPlatesProblem Problem => Solution.Problem;

    public bool Wants(Table table) => Results.Wants(table) && Problem.Wants(table);

    public Rows Add(Table table, int rows) => Results.Add(table, Index, rows);

    public void Estimate(double error) => Results.Estimate(Index, error);

    public void Warn(string warning) => Results.Warn(Index, warning);

    public FieldMap Map(PortState state) => new(Solution.Discretisation, state, Context);

    /// <summary>The map of the problem's own sources.</summary>
    public FieldMap Map() => Map(Solution.Driven(Context)!.Value);

    /// <summary>The states for 1 A in each feed alone, without their loads; or null, after failing the case.</summary>
    public PortState[]? Feed(CheckedCircuit circuit, int[] feeds)
    {
        var fed = circuit.Feed(feeds, Context);
        if (fed is null)
            Results.Fail(Index, Solver.Singular);
        else
            Estimate(fed.Error);
        return fed?.Value;
    }
}

/// <summary>Writes the tables wanted.</summary>
internal static class Tabulator
{
    public static void Tabulate(ReadOnlySpan<ParallelPlatesSolution> solutions, BlockResults results, StageContext context)
    {
        if (results.Wants(SParameters.Table))
            NetworkTables.WriteScattering(solutions, results);
        (Table Table, Action<CaseRows> Write)[] writers =
        [
            (Constants.Table, NetworkTables.WriteConstants), (Impedance.Table, NetworkTables.WriteImpedance),
            (Ports.Table, NetworkTables.WritePorts), (Thevenin.Table, NetworkTables.WriteThevenin), (Modes.Table, Resonances.Write),
            (Field.Table, FieldTable.Write), (Heating.Table, HeatingTable.Write),
            (results.Wants(Fit.Table) ? Fit.Table : Comparison.Table, MeasuredFit.Write),
            (Design.Table, EvenHeating.WriteDesign), (Swap.Table, EvenHeating.WriteSwap), (Recovery.Table, RecoveredDrives.Write),
        ];
        foreach (var (table, write) in writers)
            for (var i = 0; i < solutions.Length && results.Wants(table); i++)
                if (solutions[i].Problem.Wants(table))
                    write(new(solutions[i], i, results, context));
    }

    /// <summary>Null for what does not exist, such as a quotient by 0.</summary>
    public static double OrNull(double value) => double.IsFinite(value) ? value : Cell.Null;

    public static Complex OrNull(Complex value) => Complex.IsFinite(value) ? value : Cell.NullComplex;

    /// <summary>In (−180, 180]; a phase within rounding of the cut is 180.</summary>
    public static double Degrees(Complex value) => double.RadiansToDegrees(value.Phase) is var phase && phase < -180 + 1e-11 ? 180 : phase;
}
