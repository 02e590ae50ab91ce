using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>How evenly the problem's own sources heat the samples.</summary>
internal static class HeatingTable
{
    public static void Write(CaseRows one)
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
