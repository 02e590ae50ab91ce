using FieldPipe.TaperedLine;
using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.TaperedLine;

/// <summary>Generators of tapered lines.</summary>
internal static class Tapers
{
    /// <summary>The paper's flat section at 50 Ω, opening into its round wires.</summary>
    public static readonly TaperedLineProblem FlatToRound = new()
    {
        Length = 1,
        Start = new(1.746e-2, 0.16e-2, 50),
        End = new(1e-2, 1e-2, 115.4),
        Frequency = 2e8,
        Conductivity = 58e6,
    };

    /// <summary>Flat, round and upright ends of any size, from a thousandth of a radian long to thirty radians.</summary>
    public static Gen<TaperedLineProblem> Any =>
        from size in Draw.LogBetween(1e-5, 1)
        from arrangement in Gen.Elements(Enum.GetValues<TaperArrangement>())
        from profile in Gen.Elements(Enum.GetValues<TaperProfile>())
        from permittivity in Draw.LogBetween(1, 80)
        let impedance = (arrangement == TaperArrangement.Pair ? 2 : 1) / Math.Sqrt(permittivity)
        from start in End(size, impedance)
        from end in End(size, impedance)
        from length in Draw.LogBetween(10 * size, 1e4 * size)
        from phase in Maybe(Draw.LogBetween(1e-3, 30))
        from conductivity in Maybe(Draw.LogBetween(1e3, 6e7))
        from lossTangent in Maybe(Draw.LogBetween(1e-5, 0.3))
        from stations in Gen.Elements(2, 5, 40)
        select new TaperedLineProblem
        {
            Length = length,
            Start = start,
            End = end,
            Arrangement = arrangement,
            Profile = profile,
            Stations = stations,
            Frequency = phase * Vacuum.LightSpeed / (Math.Tau * length * Math.Sqrt(permittivity)),
            Conductivity = conductivity,
            RelativePermittivity = permittivity,
            LossTangent = lossTangent ?? 0,
        };

    private static Gen<TaperEnd> End(double size, double impedanceScale) =>
        from a in Draw.LogBetween(size / 5, size * 5)
        from aspect in Draw.LogBetween(0.05, 1.5)
        from impedance in Draw.LogBetween(45 * impedanceScale, 400 * impedanceScale)
        from port in Maybe(Draw.LogBetween(5, 500))
        select new TaperEnd(a, a * aspect, impedance) { PortImpedance = port };

    private static Gen<double?> Maybe(Gen<double> values) =>
        Gen.Frequency((1, Gen.Constant<double?>(null)), (3, values.Select(value => (double?)value)));
}
