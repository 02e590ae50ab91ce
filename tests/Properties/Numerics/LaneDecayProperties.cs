using System.Numerics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Numerics;

public class LaneDecayProperties
{
    [Property(MaxTest = 500)]
    public Property ItMatchesThePlainFunctions() => Draw.Phasor(1e-20, 300).Always(z =>
    {
        ComplexVec[] fades = new ComplexVec[1], gaps = new ComplexVec[1];
        LaneDecay.Fill([ComplexVec.Of(z)], 1, fades, gaps);
        Close.Relative(Complex.Exp(-z), fades[0][3], 1e-15);
        Close.Relative(-ComplexMath.Expm1(-2 * z), gaps[0][5], 2e-15);
    });

    [Fact]
    public void WhatUnderflowsIsZero()
    {
        ComplexVec[] fades = new ComplexVec[1], gaps = new ComplexVec[1];
        LaneDecay.Fill([ComplexVec.Of(new(1e5, 1e9))], new(2, -1), fades, gaps);
        Assert.Equal((Complex.Zero, Complex.One), (fades[0][0], gaps[0][0]));
    }
}
