using System.Numerics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Numerics;

public class MathieuProperties
{
    private static Gen<MathieuFunction> Functions(double highestOrder, double greatestQ) =>
        from order in Draw.LogBetween(0.5, highestOrder)
        from q in Draw.LogBetween(1e-6, greatestQ)
        from isOdd in Gen.Elements(false, true)
        select Of(isOdd, (int)order + (isOdd ? 1 : 0), q);

    private static MathieuFunction Of(bool isOdd, int order, double q) =>
        isOdd ? MathieuFunction.Odd(order, q) : MathieuFunction.Even(order, q);

    [Property(MaxTest = 300)]
    public Property TheWronskianIsTwoOverPi() => Functions(3000, 1e6).Zip(Draw.Between(0, 5)).Always(drawn =>
    {
        var (first, second) = (drawn.Item1.RadialFirstKind(drawn.Item2), drawn.Item1.RadialSecondKind(drawn.Item2));
        if (Math.Abs(second.Derivative) < 1e290)
            Close.Relative(2 / Math.PI, first.Value * second.Derivative - first.Derivative * second.Value, 2e-12);
        else
            Assert.True(Math.Abs(first.Value) < 1e-280);
    });

    /// <summary>This ties the phase at infinity to the characteristic value, which are found independently.</summary>
    [Property(MaxTest = 200)]
    public Property TheFirstKindHasItsParityAtZero() => Functions(2000, 1e6).Always(function =>
    {
        var (first, rate) = (function.RadialFirstKind(0), Math.Sqrt(1 + Math.Abs(function.CharacteristicValue - 2 * function.Q)));
        var vanishing = function.IsOdd ? first.Value : first.Derivative / rate;
        Close.Absolute(0, vanishing, (1e-12 + 1e-14 * Math.Sqrt(function.Q)) * double.Hypot(first.Value, first.Derivative / rate));
    });

    [Property(MaxTest = 60)]
    public Property AngularFunctionsAreOrthogonal() => Functions(300, 1e5).Zip(Gen.Choose(0, 4)).Always(drawn =>
    {
        var (first, second) = (drawn.Item1, Of(drawn.Item1.IsOdd, drawn.Item1.Order + drawn.Item2, drawn.Item1.Q));
        var steps = 2 * second.FourierCoefficients().Length + 20;
        var sum = Enumerable.Range(0, steps).Select(i => Math.Tau * i / steps).Sum(v => first.Angular(v).Value * second.Angular(v).Value);
        Close.Absolute(drawn.Item2 == 0 ? Math.PI : 0, sum * Math.Tau / steps, 1e-12);
    });

    [Property(MaxTest = 20)]
    public Property CharacteristicValuesInterlace() => Draw.LogBetween(1e-3, 1e6).Always(q =>
    {
        var (even, odd) = (MathieuFunction.EvenOrders(60, q), MathieuFunction.OddOrders(60, q));
        for (var m = 1; m <= 60; m++)
        {
            var (below, b, a) = (even[m - 1].CharacteristicValue, odd[m - 1].CharacteristicValue, even[m].CharacteristicValue);
            var rounding = 1e-14 * (q + m * m);
            Assert.True(below <= b + rounding && b <= a + rounding && a - below > 0.9, $"a{m - 1} = {below}, b{m} = {b}, a{m} = {a}");
        }
    });

    /// <summary>By Hellmann and Feynman's theorem no characteristic value moves faster than 2q, and no sign may jump.</summary>
    [Property(MaxTest = 200)]
    public Property NothingJumpsWithQ() => Functions(9000, 9e5).Zip(Gen.Elements(-1, 1)).Always(drawn =>
    {
        var (isOdd, order, q) = (drawn.Item1.IsOdd, drawn.Item1.Order, drawn.Item1.Q * drawn.Item2);
        var step = 0.02 * (1 + Math.Sqrt(Math.Abs(q)));
        var (here, there) = (Of(isOdd, order, q), Of(isOdd, order, q + step));
        Close.Absolute(here.CharacteristicValue, there.CharacteristicValue, 2 * step);
        Assert.InRange(here.FourierCoefficients().Zip(there.FourierCoefficients(), (a, b) => a * b).Sum(), 0.45, 1 + 1e-12);
    });

    /// <summary>DLMF 28.2.34 to 28.2.37.</summary>
    [Property]
    public Property NegativeQIsAQuarterTurn() => Functions(500, 1e5).Zip(Draw.Between(-7, 7)).Always(drawn =>
    {
        var (function, v) = drawn;
        var turned = Of(function.IsOdd ^ (function.Order % 2 == 1), function.Order, -function.Q);
        var half = (function.Order - (function.IsOdd ? 1 : 0)) / 2;
        Close.Absolute(function.Angular(Math.PI / 2 - v).Value * (half % 2 == 0 ? 1 : -1), turned.Angular(v).Value, 2e-12);
    });

    [Fact]
    public void WithoutQTheyAreSinesAndCosines()
    {
        Assert.Equal([Math.Sqrt(0.5)], MathieuFunction.Even(0, 0).FourierCoefficients());
        Assert.Equal([0, 0, 0, 1], MathieuFunction.Odd(3, 0).FourierCoefficients());
        Assert.Equal(1e8, MathieuFunction.Even(10_000, 0).CharacteristicValue);
    }

    [Fact]
    public void ArgumentsOutsideTheRangeAreRefused() => Assert.All(
        new Func<object>[]
        {
            () => MathieuFunction.Even(-1, 1), () => MathieuFunction.Odd(0, 1), () => MathieuFunction.EvenOrders(10_001, 1),
            () => MathieuFunction.Even(0, 1.1e6), () => MathieuFunction.OddOrders(3, double.NaN),
            () => MathieuFunction.Even(0, 1).Angular(double.PositiveInfinity), () => MathieuFunction.Even(0, -1).RadialFirstKind(1),
            () => MathieuFunction.Even(0, 0).RadialSecondKind(1), () => MathieuFunction.Even(0, 1).RadialSecondKind(-0.1),
            () => MathieuFunction.Even(0, 1).RadialFirstKind(14), () => MathieuFunction.Even(0, 1).RadialFirstKind(double.NaN),
        },
        call => Assert.Throws<ArgumentOutOfRangeException>(call));

    [Property(MaxTest = 20)]
    public Property TheFourierTransformIsMathNets() =>
        Gen.Choose(0, 9)
            .SelectMany(power => Draw.Phasor(0.1, 1).ArrayOf(1 << power))
            .Always(values =>
            {
                Complex[] expected = [.. values], actual = [.. values];
                MathNet.Numerics.IntegralTransforms.Fourier.Inverse(expected, MathNet.Numerics.IntegralTransforms.FourierOptions.NoScaling);
                Fft.Synthesise(actual);
                Close.Absolute(0, Residual.Between(expected, actual), 1e-14);
            });
}
