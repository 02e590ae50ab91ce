using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The maps of the problem's own sources.</summary>
internal static class MapTables
{
    public static void WriteField(CaseRows one)
    {
        var (problem, map, y) = (one.Problem, one.Map(), one.Solution.Discretisation.Medium.Y);
        var (rows, (reference, atReference)) = (one.Add(Field.Table, problem.Probes!.Count), map.At(problem.Reference));
        ProbeColumns.Label(rows, problem.Probes);
        // A reference on a node of the map is nothing but rounding.
        Complex? percent = atReference.Voltage > atReference.VoltageNoise ? 100 / reference.Voltage : null;
        var heat = one.Solution.Discretisation.HeatPerVoltSquared;
        var meter = Math.Sqrt(2) * y.Magnitude * problem.VoltmeterDiameter * problem.VoltmeterDiameter / 4;
        var sizes = map.Probe(problem.Probes, (int probe, in FieldSample field) =>
        {
            Set(rows[Field.V], probe, field.Voltage);
            Set(rows[Field.VPercent], probe, field.Voltage * percent);
            Set(rows[Field.Jx], probe, field.Jx);
            Set(rows[Field.Jy], probe, field.Jy);
            rows[Field.LossDensity][probe] = heat * field.Voltage.Norm();
            if (meter is { } perVolt)
                rows[Field.MeterCurrent][probe] = perVolt * field.Voltage.Magnitude;
        });
        one.Estimate(Math.Max(sizes.VoltageError + (percent is null ? 0 : atReference.VoltageError), sizes.CurrentError));
        if (one.Solution.Parts.Exact is { } exact)
            one.Estimate(DifferenceFrom(exact, rows, one.Context));
    }

    public static void WriteHeating(CaseRows one)
    {
        var (region, plates) = (one.Problem.Heating!, one.Problem.Plates);
        var (xs, ys) = region.Samples(plates);
        var (voltages, error) = one.Map().Voltages(xs, ys);
        var (squares, row) = (SquareStatistics.Of(voltages.Length, i => voltages[i].Norm()), one.Add(Heating.Table, 1));
        var heat = one.Solution.Discretisation.HeatPerVoltSquared;
        (row[Heating.VMin][0], row[Heating.DensityMin][0]) = (Math.Sqrt(squares.Least), heat * squares.Least);
        (row[Heating.VMax][0], row[Heating.DensityMax][0]) = (Math.Sqrt(squares.Greatest), heat * squares.Greatest);
        (row[Heating.VRms][0], row[Heating.DensityMean][0]) = (Math.Sqrt(squares.Mean), heat * squares.Mean);
        row[Heating.Power][0] = heat * squares.Mean * region.Area(plates) * plates.Separation;
        row[Heating.Nonuniformity][0] = Tabulator.OrNull(squares.Nonuniformity);
        one.Estimate(error);
    }

    private static void Set(ComplexSpan column, int row, Complex? value) => column[row] = value ?? Cell.NullComplex;

    /// <summary>The error of the principal mode's voltages, relative to the largest exact one.</summary>
    private static double DifferenceFrom(ParallelPlatesSolution exact, Rows rows, StageContext context)
    {
        if (exact.Driven(context) is not { } driven)
            return 1;
        var differences = new double[rows.Count];
        var sizes = new FieldMap(exact.Discretisation, driven.Value, context).Probe(exact.Problem.Probes!, Compare);
        return differences.Max() is > 0 and var largest ? largest / sizes.Voltage : 0;

        void Compare(int probe, in FieldSample field) => differences[probe] = (field.Voltage - rows[Field.V][probe]).Magnitude;
    }
}

/// <summary>Of the squared voltage over the samples, to which the heat is proportional.</summary>
internal readonly record struct SquareStatistics(double Least, double Greatest, double Mean, double Nonuniformity)
{
    public static SquareStatistics Of(int count, Func<int, double> square)
    {
        var (least, greatest, sum, deviations) = (double.PositiveInfinity, 0.0, 0.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            var value = square(i);
            (least, greatest, sum) = (Math.Min(least, value), Math.Max(greatest, value), sum + value);
        }
        var mean = sum / count;
        for (var i = 0; i < count; i++)
        {
            var deviation = square(i) - mean;
            deviations += deviation * deviation;
        }
        return new(least, greatest, mean, Math.Sqrt(deviations / count) / mean);
    }
}
