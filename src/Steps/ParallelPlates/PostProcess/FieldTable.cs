using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>Writes the table <c>field</c> of one case in slabs. Its error is relative to the largest values of all of them.</summary>
internal sealed class FieldTable
{
    private const int FewestRows = 1 << 14, MostRows = 1 << 18;

    /// <summary>With fewer slabs than this, the threads share the tiles of each.</summary>
    private const int SlabsSideBySide = 8;

    private readonly ParallelPlatesSolution solution;
    private readonly Probes probes;
    private readonly Complex? toPercent;
    private readonly double referenceError;
    private readonly Lock gathering = new();
    private MapSizes sizes;
    private double largestExact, largestDifference;

    private FieldTable(CaseRows one)
    {
        (solution, probes) = (one.Solution, one.Problem.Probes!);
        var (reference, atReference) = one.Map().At(one.Problem.Reference);
        // A reference on a node of the map is nothing but rounding.
        if (atReference.Voltage > atReference.VoltageNoise)
            (toPercent, referenceError) = (100 / reference.Voltage, atReference.VoltageError);
    }

    public static void Write(CaseRows one)
    {
        var table = new FieldTable(one);
        var (count, rowsEach) = (table.probes.Count, SlabRows(table.probes));
        var slabs = new Slabs(Field.Table, count, rowsEach, table.Fill) { GoSideBySide = count > (SlabsSideBySide - 1) * rowsEach };
        one.Results.Add(slabs, one.Index, one.Context);
        one.Estimate(Math.Max(table.sizes.VoltageError + table.referenceError, table.sizes.CurrentError));
        if (table.largestDifference > 0)
            one.Estimate(table.largestDifference / table.largestExact);
    }

    /// <summary>Whole lines of the grid, and a tile's height of them if there is room.</summary>
    private static int SlabRows(Probes probes)
    {
        var line = (int)Math.Min(probes.X?.Count ?? 1, MostRows);
        return line * Math.Clamp(FieldTile.LongestSide, FewestRows / line, MostRows / line);
    }

    private static void Set(ComplexSpan column, int row, Complex? value) => column[row] = value ?? Cell.NullComplex;

    private double Fill(int first, Rows rows, StageContext context)
    {
        var (discretisation, diameter) = (solution.Discretisation, solution.Problem.VoltmeterDiameter);
        var heat = discretisation.HeatPerVoltSquared;
        var meter = Math.Sqrt(2) * discretisation.Medium.Y.Magnitude * diameter * diameter / 4;
        ProbeColumns.LabelFrom(rows, probes, first);
        var found = new FieldMap(discretisation, solution.Driven(context)!.Value, context).Probe(probes, first, rows.Count, Put);
        lock (gathering)
            sizes = sizes.With(found);
        return solution.Parts.Exact is { } exact ? Compare(exact, first, rows, context) : 0;

        void Put(int row, in FieldSample field)
        {
            Set(rows[Field.V], row, field.Voltage);
            Set(rows[Field.VPercent], row, field.Voltage * toPercent);
            Set(rows[Field.Jx], row, field.Jx);
            Set(rows[Field.Jy], row, field.Jy);
            rows[Field.LossDensity][row] = heat * field.Voltage.Norm();
            if (meter is { } perVolt)
                rows[Field.MeterCurrent][row] = perVolt * field.Voltage.Magnitude;
        }
    }

    /// <summary>Gathers the principal mode's difference from the exact voltages. Returns an error of 1 if there are none.</summary>
    private double Compare(ParallelPlatesSolution exact, int first, Rows rows, StageContext context)
    {
        if (exact.Driven(context) is not { } driven)
            return 1;
        var differences = new double[rows.Count];
        var found = new FieldMap(exact.Discretisation, driven.Value, context).Probe(probes, first, rows.Count, Subtract);
        lock (gathering)
            (largestExact, largestDifference) = (Math.Max(largestExact, found.Voltage), Math.Max(largestDifference, differences.Max()));
        return 0;

        void Subtract(int row, in FieldSample field) => differences[row] = (field.Voltage - rows[Field.V][row]).Magnitude;
    }
}
