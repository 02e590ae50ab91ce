using System.Numerics;
using FieldPipe.Cli;

namespace FieldPipe.Tests;

public sealed class EngineeringTests
{
    [Theory]
    [InlineData(9.63512e-11, "F/m", "96.351 pF/m")]
    [InlineData(2.1531e-4, "ohm/m", "0.21531 Ω/km")]
    [InlineData(12.5, "ohm/m", "12.5 Ω/m")]
    [InlineData(100, "ohm*m", "100 Ω·m")]
    [InlineData(-0.0025, "m", "-2.5 mm")]
    [InlineData(4e7, "m", "40000 km")]
    [InlineData(999_999.9999, "Hz", "1 MHz")]
    [InlineData(3e4, "W/m^3", "30 kW/m³")]
    [InlineData(2e-4, "dB/m", "0.2 dB/km")]
    [InlineData(1.7e-5, "s/m^2", "17 ps/(nm·km)")]
    [InlineData(2500, "1/m", "2500 1/m")]
    [InlineData(45, "deg", "45°")]
    [InlineData(1.25e-30, "V", "1.25e-30 V")]
    [InlineData(-0.0, "A", "0 A")]
    [InlineData(double.PositiveInfinity, "S/m", "∞ S/m")]
    [InlineData(120_000, "", "120000")]
    public void AQuantityIsWrittenAsEngineersDo(double value, string unit, string text) =>
        Assert.Equal(text, Engineering.Quantity(value, unit));

    [Fact]
    public void ThePartsOfAComplexValueShareAUnit() => Assert.Equal("0.05 - j1.2 kΩ", Engineering.Quantity(new Complex(50, -1200), "ohm"));
}
