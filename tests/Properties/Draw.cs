using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

[assembly: Properties(Replay = "(20261221,7919)", QuietOnSuccess = true)]

namespace FieldPipe.Tests;

/// <summary>Generators of numbers over wide ranges. The assembly's fixed seed makes every run the same.</summary>
internal static class Draw
{
    private const int Steps = 1 << 30;

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, Steps).Select(step => low + (high - low) * step / Steps);

    public static Gen<double> LogBetween(double low, double high) => Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    public static Gen<Complex> Phasor(double low, double high) =>
        from size in LogBetween(low, high)
        from angle in Between(-Math.PI, Math.PI)
        select Complex.FromPolarCoordinates(size, angle);

    /// <summary>The property that <paramref name="assertions"/> pass on every generated value.</summary>
    public static Property Always<T>(this Gen<T> values, Action<T> assertions) => Prop.ForAll(values.ToArbitrary(), assertions);
}
