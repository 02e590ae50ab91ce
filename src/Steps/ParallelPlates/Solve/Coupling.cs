using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The Green's function G averaged over each pair of footprints, at one frequency. Times Z it is their impedance matrix.</summary>
/// <param name="Common">A term of every entry. It is kept apart since, near DC, it would drown the rest.</param>
/// <param name="Entries">The rest, as packed rows of the lower triangle. Entries between two points mean nothing.</param>
/// <param name="Scale">The size of the sums that made the entries, to which their rounding is relative.</param>
internal sealed record Coupling(Complex Common, Complex[] Entries, double Scale)
{
    /// <summary>The error that rounding leaves in an entry, relative to the scale.</summary>
    public const double Rounding = 2e-15;

    public Complex this[int i, int j] => Entries[i >= j ? LaneLdl.At(i, j) : LaneLdl.At(j, i)];

    /// <summary>Finishes the sums for one frequency. A lossless G is real, whatever rounding has left.</summary>
    public static Coupling Of(Complex common, Complex[] entries, Cavity cavity, Propagation wave, double scale = 0)
    {
        if (wave.IsLossless)
        {
            common = common.Real;
            foreach (ref var entry in entries.AsSpan())
                entry = entry.Real;
        }
        scale = Math.Max(scale, cavity.LineScale(wave.K2));
        for (var i = 0; i < cavity.Ports; i++)
            scale = Math.Max(scale, Math.Sqrt(entries[LaneLdl.At(i, i)].Norm()));
        return new(common, entries, scale);
    }
}
