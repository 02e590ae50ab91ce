using System.Numerics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Numerics;

/// <summary>Both widths are tested on any processor, since the runtime emulates the one that it lacks.</summary>
public sealed class RegisterProperties
{
    [Property(MaxTest = 500)]
    public Property DecayMatchesThePlainFunctions() => Draw.Phasor(1e-20, 300).Always(z =>
        Assert.All([Decay<Register512>(z, 1), Decay<Register256>(z, 1)], found =>
        {
            Close.Relative(Complex.Exp(-z), found.Fade, 1e-15);
            Close.Relative(-ComplexMath.Expm1(-2 * z), found.Gap, 2e-15);
        }));

    [Fact]
    public void WhatUnderflowsIsZero() => Assert.All(
        [Decay<Register512>(new(1e5, 1e9), new(2, -1)), Decay<Register256>(new(1e5, 1e9), new(2, -1))],
        found => Assert.Equal((Complex.Zero, Complex.One), found));

    [Property(MaxTest = 500)]
    public Property RealFunctionsMatchThePlainOnes() =>
        Gen.OneOf(Draw.LogBetween(1e-300, 1e300), Draw.Between(0.5, 2), Draw.Between(2, 3000)).Always(x =>
        {
            CheckReal<Register512>(x);
            CheckReal<Register256>(x);
        });

    [Fact]
    public void TheLogarithmOfEachLaneIsItsOwn()
    {
        double[] values = [0, 1, 5e-324, -1, double.PositiveInfinity, double.MaxValue, double.NaN, 2];
        var logs = LaneLog.Of(System.Runtime.Intrinsics.Vector512.Create(values));
        Assert.Equal(values.Select(value => Math.Log(value)), values.Select((_, lane) => logs[lane]));
    }

    [Property]
    public Property ComplexRootsAndReciprocalsMatchThePlainOnes() => Draw.Phasor(1e-140, 1e140).Always(z =>
    {
        CheckComplex<Register512>(z);
        CheckComplex<Register256>(z);
    });

    /// <summary>The sum of q^k (q^k)^n is 1/(1 − q^(n+1)).</summary>
    [Property]
    public Property TheGeometricRuleSumsPolynomials() => Draw.LogBetween(1e-6, 0.5).Always(step =>
    {
        double[] nodes = new double[8], shares = new double[8];
        GeometricRule.Fill(step, nodes, shares);
        for (var power = 0; power < 16; power++)
        {
            var expected = ComplexMath.Expm1(-step) / ComplexMath.Expm1(-(power + 1) * step);
            Close.Relative(expected, nodes.Zip(shares, (x, share) => share * Math.Pow(x, power)).Sum(), 2e-15 * (1 + power));
        }
    });

    private static void CheckReal<T>(double x) where T : unmanaged, IRegister<T>
    {
        Close.Relative(Math.Log(x), Last(RegisterMath.Log<T>(x)), 4e-16);
        Close.Relative(Math.Exp(-(x % 700)), Last(RegisterMath.Exp<T>(-(x % 700))), 4e-16);
        RegisterMath.SinCos<T>(x % 1e6, out var sin, out var cos);
        Close.Absolute(Complex.FromPolarCoordinates(1, x % 1e6), new(Last(cos), Last(sin)), 7e-16);
    }

    private static void CheckComplex<T>(Complex z) where T : unmanaged, IRegister<T>
    {
        Close.Relative(Complex.Sqrt(z), Last(ComplexRegister<T>.Of(z).Sqrt()), 5e-16);
        Close.Relative(1 / z, Last(ComplexRegister<T>.Of(z).Reciprocal()), 5e-16);
    }

    private static unsafe (Complex Fade, Complex Gap) Decay<T>(Complex rate, Complex distance) where T : unmanaged, IRegister<T>
    {
        ComplexRegister<T> rates = ComplexRegister<T>.Of(rate), fade, gap;
        RegisterMath.Decay(&rates, 1, distance, &fade, &gap);
        return (Last(fade), Last(gap));
    }

    private static double Last<T>(T register) where T : unmanaged, IRegister<T> => Registers.Lane(ref register, T.Count - 1);

    private static Complex Last<T>(ComplexRegister<T> z) where T : unmanaged, IRegister<T> => new(Last(z.Re), Last(z.Im));
}
