using System.Globalization;
using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Tests.Numerics;

/// <summary>Every row of the high-precision tables that Reference/bessel.md describes.</summary>
public class BesselTableTests
{
    private static readonly Complex J = Complex.ImaginaryOne;

    private sealed record Row(string Function, int Order, Complex Argument, Complex Value, int Exponent10);

    [Theory]
    [InlineData("bessel.csv", 132)]
    [InlineData("bessel-wide.csv", 200)]
    public void RealArguments(string file, int atLeast)
    {
        var rows = Read(file).Where(row => row.Argument.Imaginary == 0 && row.Function != "zero").ToList();
        Assert.True(rows.Count >= atLeast, $"{rows.Count} rows");
        Assert.All(rows, row =>
        {
            var (n, x) = (row.Order, row.Argument.Real);
            var scale = row.Function is "J" or "Y" && x > n ? double.Hypot(Bessel.J(n, x), Bessel.Y(n, x)) : row.Value.Magnitude;
            Close.Absolute(row.Value, row.Exponent10 == 0 ? Plain(row) : Rescaled(row), 2e-15 * Math.Sqrt(1 + n) * scale);
        });
    }

    [Theory]
    [InlineData("bessel.csv")]
    [InlineData("bessel-wide.csv")]
    public void ComplexArguments(string file)
    {
        var rows = Read(file).Where(row => row.Argument.Imaginary != 0).ToList();
        Assert.True(rows.Count >= 72);
        Assert.All(rows, row => Close.Relative(row.Value, Continued(row.Function, row.Order, row.Argument), 4e-15));
    }

    [Fact]
    public void Zeros()
    {
        var rows = Read("bessel-wide.csv").Where(row => row.Function == "zero").ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Close.Relative(row.Value, Bessel.ZeroOfJ(row.Order, (int)row.Argument.Real), 1e-15));
    }

    private static double Plain(Row row) => row.Function switch
    {
        "J" => Bessel.J(row.Order, row.Argument.Real),
        "Y" => Bessel.Y(row.Order, row.Argument.Real),
        "I" => Bessel.ScaledI(row.Order, row.Argument.Real),
        _ => Bessel.ScaledK(row.Order, row.Argument.Real),
    };

    /// <summary>A value beyond the range of a double, over the row's power of ten. Big integers keep the scaling exact.</summary>
    private static double Rescaled(Row row)
    {
        var (mantissas, exponents, x) = (new double[row.Order + 1], new int[row.Order + 1], row.Argument.Real);
        switch (row.Function)
        {
            case "J": BesselOrders.J(x, mantissas, exponents); break;
            case "Y": BesselOrders.Y(x, mantissas, exponents); break;
            case "I": BesselOrders.ScaledI(x, mantissas, exponents); break;
            default: BesselOrders.ScaledK(x, mantissas, exponents); break;
        }
        var power = BigInteger.Pow(10, Math.Abs(row.Exponent10));
        var shift = (int)power.GetBitLength() - 64;
        var leading = (double)(power >> shift);
        return row.Exponent10 > 0
            ? Math.ScaleB(mantissas[^1] / leading, exponents[^1] - shift)
            : Math.ScaleB(mantissas[^1] * leading, exponents[^1] + shift);
    }

    /// <summary>Any of the four functions in the whole plane, from I and K in its right half (DLMF 10.27.6, 10.27.11, 10.34).</summary>
    private static Complex Continued(string function, int n, Complex z)
    {
        if (z.Imaginary < 0)
            return Complex.Conjugate(Continued(function, n, Complex.Conjugate(z)));
        var turned = function is "J" or "Y" ? -J * z : z.Real < 0 ? -z : z;
        var all = BesselComplex.Scaled(turned);
        var (i, k, sign) = n == 0 ? (all.I0, all.K0, 1) : (all.I1, all.K1, -1);
        var (quarter, phase) = (n == 0 ? 1 : J, Complex.Exp(J * turned.Imaginary));
        return function switch
        {
            "J" => quarter * i * phase,
            "Y" => J * quarter * i * phase - 2 / Math.PI / quarter * k / phase * Math.Exp(-2 * turned.Real),
            "I" => z.Real < 0 ? sign * i * Complex.Exp(-2 * z) : i,
            _ => z.Real < 0 ? sign * k * Complex.Exp(2 * z) - J * Math.PI * i : k,
        };
    }

    private static IEnumerable<Row> Read(string file) =>
        from line in File.ReadLines(Repository.PathOf($"tests/Golden/Reference/{file}")).Skip(1)
        let cells = line.Split(',')
        let number = (Func<int, double>)(i => double.Parse(cells[i], CultureInfo.InvariantCulture))
        select new Row(cells[0], (int)number(1), new(number(2), number(3)), new(number(5), number(6)), (int)number(7));
}
