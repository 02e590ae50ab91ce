using System.Globalization;
using FieldPipe.Numerics;

namespace FieldPipe.Tests.Numerics;

public class MathieuReference
{
    [Fact]
    public void EveryRowOfTheTableIsMatched()
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests/Golden/Reference/mathieu.csv"))[1..];
        Assert.Equal(153, lines.Length);
        Assert.All(lines, line =>
        {
            var row = line.Split(',')[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
            var (order, q, characteristic, v, u) = ((int)row[0], row[1], row[2], row[3], row[6]);
            var function = line.StartsWith("even", StringComparison.Ordinal)
                ? MathieuFunction.Even(order, q)
                : MathieuFunction.Odd(order, q);
            Close.Absolute(characteristic, function.CharacteristicValue, 1e-14 * Math.Max(Math.Abs(characteristic), q));
            Close.Absolute(row[4], function.Angular(v).Value, 1e-13);
            Close.Absolute(row[5], function.Angular(v).Derivative, 1e-13 * Math.Sqrt(1 + Math.Abs(characteristic) + 2 * q));
            var rate = Math.Sqrt(1 + Math.Abs(characteristic - 2 * q * Math.Cosh(2 * u)));
            Radial(row[7], row[8], function.RadialFirstKind(u), rate);
            Radial(row[9], row[10], function.RadialSecondKind(u), rate);
        });
    }

    /// <summary>As q falls with √q e^u held, the radial functions become Bessel's, here MathNet's.</summary>
    [Theory]
    [InlineData(0, 0.7)]
    [InlineData(1, 31)]
    [InlineData(40, 12)]
    [InlineData(75, 900)]
    public void RadialFunctionsTendToBessels(int order, double x)
    {
        var (function, u) = (MathieuFunction.Even(order, 1e-24), Math.Log(x * 1e12));
        Close.Relative(MathNet.Numerics.SpecialFunctions.BesselJ(order, x), function.RadialFirstKind(u).Value, 1e-10);
        Close.Relative(MathNet.Numerics.SpecialFunctions.BesselY(order, x), function.RadialSecondKind(u).Value, 1e-10);
    }

    private static void Radial(double value, double derivative, MathieuValue actual, double rate)
    {
        var allowed = 1e-12 * double.Hypot(value, derivative / rate);
        Close.Absolute(value, actual.Value, allowed);
        Close.Absolute(derivative, actual.Derivative, allowed * rate);
    }
}
