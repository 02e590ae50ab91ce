using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// Compares the model with a measured map, after a least-squares fit of the one thing that a voltmeter cannot tell: the drive.
/// </summary>
internal static class MeasuredFit
{
    public static void Write(CaseRows one)
    {
        var readings = one.Problem.Measurements!;
        var (voltages, error) = one.Map().Voltages([.. readings.Select(reading => reading.At)]);
        var model = Array.ConvertAll(voltages, voltage => voltage.Magnitude);
        var scale = readings.Select((reading, i) => reading.Magnitude * model[i]).Sum() / model.Sum(value => value * value);
        // Where the model gives no voltage at all, no scale does better than another.
        var predicted = Array.ConvertAll(model, value => double.IsFinite(scale) ? scale * value : 0);
        one.Estimate(error);
        if (one.Wants(Comparison.Table))
            WriteComparison(one.Add(Comparison.Table, readings.Count), readings, predicted);
        if (one.Wants(Fit.Table))
            WriteFit(one.Add(Fit.Table, 1), readings, predicted, scale);
    }

    private static void WriteComparison(Rows rows, ValueList<VoltageReading> readings, double[] predicted)
    {
        for (var i = 0; i < readings.Count; i++)
        {
            var (at, measured) = readings[i];
            rows[Comparison.Reading][i] = readings[i].Number ?? i + 1;
            (rows[ProbeColumns.X][i], rows[ProbeColumns.Y][i]) = at;
            (rows[Comparison.Measured][i], rows[Comparison.Predicted][i]) = (measured, predicted[i]);
            rows[Comparison.Residual][i] = measured - predicted[i];
        }
    }

    private static void WriteFit(Rows row, ValueList<VoltageReading> readings, double[] predicted, double scale)
    {
        var residuals = readings.Select((reading, i) => reading.Magnitude - predicted[i]).ToArray();
        var rms = Math.Sqrt(residuals.Average(residual => residual * residual));
        (row[Fit.Samples][0], row[Fit.Scale][0]) = (readings.Count, Tabulator.OrNull(scale));
        (row[Fit.Rms][0], row[Fit.MaxResidual][0]) = (rms, residuals.Max(Math.Abs));
        var measuredRms = Math.Sqrt(readings.Average(reading => reading.Magnitude * reading.Magnitude));
        row[Fit.RmsPercent][0] = Tabulator.OrNull(100 * rms / measuredRms);
    }
}
