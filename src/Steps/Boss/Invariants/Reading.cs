using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>
/// A table <c>field</c>: the component along the ridge, the two across it, the sizes that errors are relative to, and the error.
/// </summary>
internal sealed record Reading(Complex[] Axial, Complex[] X, Complex[] Y, double AxialSize, double AcrossSize, double Error)
{
    public static Reading Of(Trial<BossProblem, BossSolution> trial, BossProblem variant) =>
        Of(trial.Tables(variant), variant.Excitation.IsElectric);

    public static Reading Of(Results results, bool isElectric)
    {
        var table = results[BossTables.Field];
        var (axial, ridge) = (Column(table, isElectric ? BossTables.Ez : BossTables.Hz), Column(table, BossTables.RidgeFactor));
        var (x, y) = (Column(table, isElectric ? BossTables.Hx : BossTables.Ex), Column(table, isElectric ? BossTables.Hy : BossTables.Ey));
        // In a shadow, errors are relative to the flat-ground field.
        var flat = axial.Select((value, i) => ridge[i] == 0 ? 0 : (value / ridge[i]).Magnitude).Max();
        var across = Math.Max(x.Concat(y).Max(value => value.Magnitude), flat * (isElectric ? 1 / Vacuum.Eta0 : Vacuum.Eta0));
        return new(axial, x, y, Math.Max(axial.Max(value => value.Magnitude), flat), across, results.ErrorEstimate);
    }

    /// <summary>A column, with 0 for null.</summary>
    public static Complex[] Column(ResultTable table, Column column) => Array.ConvertAll(table.Complex(column.Name), value => value ?? 0);

    /// <summary>The largest residual that error estimates of this sum allow.</summary>
    public static double Bound(double error) => Math.Max(10 * error, 1e-11);

    public Reading Times(double factor) =>
        new(Scaled(Axial, factor), Scaled(X, factor), Scaled(Y, factor), AxialSize * factor, AcrossSize * factor, Error);

    public Reading Plus(Reading other) => new(
        Sum(Axial, other.Axial), Sum(X, other.X), Sum(Y, other.Y),
        AxialSize + other.AxialSize, AcrossSize + other.AcrossSize, Error + other.Error);

    public Finding Against(Reading other)
    {
        var axial = Residual.Between(Axial, other.Axial, other.AxialSize);
        var across = Residual.Between([.. X, .. Y], [.. other.X, .. other.Y], other.AcrossSize);
        return Finding.Of(Math.Max(axial, across), Bound(Error + other.Error));
    }

    private static Complex[] Scaled(Complex[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    private static Complex[] Sum(Complex[] first, Complex[] second) => [.. first.Zip(second, Complex.Add)];
}
