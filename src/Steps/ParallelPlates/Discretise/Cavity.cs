using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The geometry alone, which is all that most of the work depends on. Waves run along its x; the series is across its y.</summary>
/// <param name="Length">The extent along its x.</param>
/// <param name="Width">The extent along its y.</param>
/// <param name="End">The side x = length.</param>
/// <param name="IsExchanged">Whether its x is the problem's y.</param>
/// <param name="IsPrincipal">Whether the series stops at its first term.</param>
/// <param name="Footprints">The ports in order, then each point whose voltage a port holds.</param>
/// <param name="Loaded">For each port, whether it has a load.</param>
internal sealed record Cavity(
    double Length, double Width, FarEnd End, bool IsExchanged, bool IsPrincipal, ValueList<Footprint> Footprints, ValueList<bool> Loaded)
{
    /// <summary>The number of terms grows with width over length, so open plates wider than this are turned round.</summary>
    private const double WidestUnturned = 4;

    public int Ports => Loaded.Count;

    /// <summary>For a terminated far side, that of the open one.</summary>
    public Spectrum Spectrum => new(Length, Width, End == FarEnd.Short);

    public static Cavity Of(ParallelPlatesProblem problem)
    {
        var (plates, ports, isPrincipal) = (problem.Plates, problem.Ports, problem.Method == ParallelPlatesMethod.PrincipalMode);
        var isExchanged = plates.FarSide.End == FarEnd.Open
            && (isPrincipal ? ports[0] is EdgeFeed { FacesX: false } : plates.Width > WidestUnturned * plates.Length);
        var (footprints, loaded) = (new Footprint[ports.Count], new bool[ports.Count]);
        for (var i = 0; i < ports.Count; i++)
            (footprints[i], loaded[i]) = (Footprint.Of(ports[i], plates), ports[i].IsLoaded);
        foreach (var port in ports.Span)
            if (port.Source is RegulatedSource held)
                footprints = [.. footprints, Footprint.Of(held.At, plates)];
        for (var i = 0; i < footprints.Length && isExchanged; i++)
            footprints[i] = footprints[i].Exchanged;
        var (length, width) = isExchanged ? (plates.Width, plates.Length) : (plates.Length, plates.Width);
        return new(length, width, plates.FarSide.End, isExchanged, isPrincipal, new(footprints), new(loaded));
    }

    /// <summary>The ports with loads, or those without.</summary>
    public int[] PortsThatAre(bool loaded)
    {
        var ports = new int[Loaded.Span.Count(loaded)];
        for (int i = 0, found = 0; i < Ports; i++)
            if (Loaded[i] == loaded)
                ports[found++] = i;
        return ports;
    }

    /// <summary>The wavenumber of term n across the plates.</summary>
    public double Beta(int n) => Math.PI * n / Width;

    /// <summary>What makes the square of cos βy integrate to 1.</summary>
    public double Norm(int n) => (n == 0 ? 1 : 2) / Width;

    /// <summary>The size of G along the plates as a line, to which rounding is relative even where G is small.</summary>
    public double LineScale(Complex k2) => Math.Min(Length, 1 / Math.Sqrt(Math.Sqrt(k2.Norm()))) / Width;
}
