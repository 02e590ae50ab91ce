using FieldPipe.Io;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Files;

public sealed class QuantityProperties
{
    [Theory]
    [InlineData("48 in", "m", 1.2192)]
    [InlineData("35µm", "m", 35e-6)]
    [InlineData("35 μm", "m", 35e-6)]
    [InlineData("35 um", "m", 35e-6)]
    [InlineData("25 mil", "m", 635e-6)]
    [InlineData("2 kft", "m", 609.6)]
    [InlineData("−2.5\u00A0ft", "m", -0.762)]
    [InlineData("3 MM", "m", 3e-3)]
    [InlineData("1,5 mm", "m", 1.5e-3)]
    [InlineData("1,200.5 m", "m", 1200.5)]
    [InlineData("40.68 MHz", "Hz", 40.68e6)]
    [InlineData("40.68 Mhz", "Hz", 40.68e6)]
    [InlineData("40.68 mHz", "Hz", 40.68e-3)]
    [InlineData("1e3KHZ", "Hz", 1e6)]
    [InlineData("50 ohms", "ohm", 50)]
    [InlineData("8 mohm", "ohm", 8e-3)]
    [InlineData("4.7k\u2126", "ohm", 4700)]
    [InlineData("100 Ω·m", "ohm*m", 100)]
    [InlineData("100 Ωm", "ohm*m", 100)]
    [InlineData("100 Ohm-m", "ohm*m", 100)]
    [InlineData("1.7 µΩ cm", "ohm*m", 1.7e-8)]
    [InlineData("1.609344 ohms per mile", "ohm/m", 1e-3)]
    [InlineData("0.3048 Ω/kft", "ohm/m", 1e-3)]
    [InlineData("58 MS/m", "S/m", 58e6)]
    [InlineData("inf", "S/m", double.PositiveInfinity)]
    [InlineData("100 pF/m", "F/m", 1e-10)]
    [InlineData("2 W/cm²", "W/m^2", 2e4)]
    [InlineData("17 ps/(nm km)", "s/m^2", 17e-6)]
    [InlineData("7 %", "", 0.07)]
    [InlineData("30°", "deg", 30)]
    public void UnitsAreReadAsTypedAndRoundedOnce(string text, string unit, double value) =>
        Assert.Equal(value, Quantity.Parse(text, unit, out _));

    [Theory]
    [InlineData("40 mhz", "Hz", "ambiguous")]
    [InlineData("1,200 m", "m", "ambiguous")]
    [InlineData("5 Hz", "m", "wrong dimension")]
    [InlineData("100 ohm/m", "ohm*m", "wrong dimension")]
    [InlineData("1 rad", "deg", "wrong dimension")]
    [InlineData("2 m", "", "no unit")]
    [InlineData("5 furlongs", "m", "not known")]
    [InlineData("1 200 m", "m", "not known")]
    [InlineData("1/2 in", "m", "not known")]
    [InlineData("5 1/2 in", "m", "not known")]
    [InlineData("2-1 m", "m", "not known")]
    [InlineData("1.2.3", "", "not a number")]
    [InlineData("nan", "", "must be a number")]
    public void WhatIsNotCertainIsRefused(string text, string unit, string word)
    {
        Assert.Null(Quantity.Parse(text, unit, out var cause));
        Assert.Contains(word, cause);
    }

    [Property]
    public Property EveryDoubleSurvivesItsText() => Draw.LogBetween(1e-300, 1e300).Always(value =>
    {
        Assert.Equal(-value, Quantity.Parse($"-{value} m", "m", out _));
        Close.Relative(value * 0.3048, Quantity.Parse($"{value}ft", "m", out _)!.Value, 4e-16);
    });

    [Property(MaxTest = 5000)]
    public Property AnyTextGivesAValueOrACause() =>
        Fuzz.Words(
                "1",
                "0",
                "99999999999999999",
                ".",
                ",",
                "e",
                "E-",
                "+",
                "-",
                " ",
                "/",
                "^",
                "^3",
                "^-3",
                "*",
                "m",
                "M",
                "mi",
                "ft",
                "in",
                "Ω",
                "ohm",
                "Hz",
                "inf",
                "(",
                "²",
                "\0")
            .Zip(Gen.Elements("m", "", "ohm/m", "m^3", "V/sqrt(m)"))
            .Always(typed =>
                Assert.True(Quantity.Parse(typed.Item1, typed.Item2, out var cause) is { } value ? !double.IsNaN(value) : cause.Length > 0)
            );
}
