using System.Numerics;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics;

namespace FieldPipe.Tests.Numerics;

public class BesselProperties
{
    private static Gen<double> Arguments => Gen.OneOf(Draw.Between(1e-3, 25), Draw.LogBetween(1e-12, 1e12));

    [Property(MaxTest = 300)]
    public Property LanesAgreeWithTheScalarFunctions() => Arguments.ArrayOf(Lanes.Count).Always(arguments =>
    {
        var x = Vector512.Create(arguments);
        BesselLanes.J(x, out var j0, out var j1);
        BesselLanes.Hankel2(x, out var h0, out var h1);
        var ratio = BesselLanes.KRatio(x, Vector512.Log(x));
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var (low, k) = (BesselLow.JY(x[lane]), BesselLow.ScaledK(x[lane]));
            Close.Relative(new(low.J0, -low.Y0), h0[lane], 3e-15);
            Close.Relative(new(low.J1, -low.Y1), h1[lane], 3e-15);
            Close.Absolute(low.J0, j0[lane], 1e-15);
            Close.Absolute(low.J1, j1[lane], 1e-15 * Math.Min(1, x[lane]));
            Close.Relative(k.K0 / (x[lane] * k.K1), ratio[lane], 2e-15);
        }
    });

    [Property(MaxTest = 300)]
    public Property RealFunctionsAgreeWithMathNet() => Gen.Choose(0, 60).Zip(Draw.LogBetween(0.01, 300)).Always(point =>
    {
        var (n, x) = point;
        var (j, y) = (SpecialFunctions.BesselJ(n, x), SpecialFunctions.BesselY(n, x));
        Close.Absolute(j, Bessel.J(n, x), 5e-13 * (x > n ? double.Hypot(j, y) : j));
        Close.Absolute(y, Bessel.Y(n, x), 5e-13 * double.Hypot(j, y));
        Close.Relative(SpecialFunctions.BesselIScaled(n, x), Bessel.ScaledI(n, x), 5e-13);
        Close.Relative(SpecialFunctions.BesselKScaled(n, x), Bessel.ScaledK(n, x), 5e-13);
    });

    [Property(MaxTest = 300)]
    public Property ComplexFunctionsAgreeWithMathNet() => Draw.LogBetween(0.01, 100).Zip(Draw.Between(-1.55, 1.55)).Always(polar =>
    {
        var z = Complex.FromPolarCoordinates(polar.Item1, polar.Item2);
        var (i0, i1, k0, k1) = BesselComplex.Scaled(z);
        Close.Relative(SpecialFunctions.BesselI(0, z), i0 * Complex.Exp(z), 1e-13);
        Close.Relative(SpecialFunctions.BesselI(1, z), i1 * Complex.Exp(z), 1e-13);
        Close.Relative(SpecialFunctions.BesselKScaled(0, z), k0, 1e-14);
        Close.Relative(SpecialFunctions.BesselKScaled(1, z), k1, 1e-14);
    });

    [Property(MaxTest = 30)]
    public Property TheWronskianHoldsAtEveryOrder() => Draw.LogBetween(1e-3, 3e4).Always(x =>
    {
        const int Count = 20_001;
        var (j, y, jExponents, yExponents) = (new double[Count], new double[Count], new int[Count], new int[Count]);
        BesselOrders.J(x, j, jExponents);
        BesselOrders.Y(x, y, yExponents);
        double Product(int a, int b) => Math.ScaleB(j[a] * y[b], jExponents[a] + yExponents[b]);
        double Error(int n) => Math.Abs((Product(n, n - 1) - Product(n - 1, n)) * Math.PI * x / 2 - 1);
        Assert.InRange(Enumerable.Range(1, Count - 1).Max(Error), 0, 1e-12);
    });

    /// <summary>Jn has as many zeros below x as the sequence Jn(x), J(n+1)(x), … has changes of sign.</summary>
    [Property]
    public Property ZerosAreCountedRightly() => Draw.LogBetween(0.5, 20_000).Zip(Draw.LogBetween(1, 1000)).Always(point =>
    {
        var (order, index) = ((int)point.Item1, (int)point.Item2);
        var zero = Bessel.ZeroOfJ(order, index);
        int ZerosBelow(double x)
        {
            var j = new double[(int)x + 2];
            BesselOrders.J(x, j);
            return Enumerable.Range(order + 1, j.Length - order - 1).Count(n => j[n] * j[n - 1] < 0);
        }
        Assert.Equal((index - 1, index), (ZerosBelow(zero * (1 - 1e-14)), ZerosBelow(zero * (1 + 1e-14))));
    });

    [Fact]
    public void TheEdgesOfTheRangeAreExactOrRefused()
    {
        Assert.Equal([1, 0, 1, 0], [Bessel.J(0, 0), Bessel.J(3, 0), Bessel.ScaledI(0, 0), Bessel.ScaledI(1, 0)]);
        Assert.Equal([0, double.NegativeInfinity, double.PositiveInfinity], [Bessel.J(500, 1), Bessel.Y(500, 1), Bessel.ScaledK(500, 1)]);
        Close.Relative(Math.Sqrt(Math.PI / 2) * 1e-150, Bessel.ScaledK(9, 1e300), 2e-15);
        Func<double>[] outside =
        [
            () => Bessel.J(-1, 1), () => Bessel.J(20_001, 0), () => Bessel.J(0, -1), () => Bessel.Y(0, 0), () => Bessel.Y(0, double.NaN),
            () => Bessel.ScaledI(0, 2e300), () => Bessel.ScaledK(0, double.PositiveInfinity), () => Bessel.ZeroOfJ(0, 0),
        ];
        Assert.All(outside, call => Assert.Throws<ArgumentOutOfRangeException>(() => call()));
    }
}
