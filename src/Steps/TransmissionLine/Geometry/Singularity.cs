namespace FieldPipe.TransmissionLine;

/// <summary>The least power ν for which r^ν f(θ) is a potential round a junction of wedges (Meixner, 1972).</summary>
internal static class Singularity
{
    /// <summary>Beyond this a junction is as good as smooth.</summary>
    private const double Greatest = 1.5, Least = 0.005;

    /// <summary>The lesser of the powers with the dielectrics and in vacuum, to about one per cent.</summary>
    public static double Exponent(Vertex vertex, bool isOnGround)
    {
        var wedges = Wedges(vertex, isOnGround);
        if (!wedges.Exists(wedge => wedge.StartsOnMetal))
            return Floating(wedges);
        var least = Greatest;
        for (var first = 0; first < wedges.Count; first++)
        {
            if (!wedges[first].StartsOnMetal || wedges[first].Permittivity == 0)
                continue;
            List<Wedge> run = [wedges[first]];
            while (wedges[(first + run.Count) % wedges.Count] is { StartsOnMetal: false } next)
                run.Add(next);
            least = Math.Min(least, Math.Min(BetweenMetal(run), Math.PI / run.Sum(wedge => wedge.Angle)));
        }
        return least;
    }

    /// <summary>The wedges in counter-clockwise order. Directions are taken a little way out, which puts tangent curves in order.</summary>
    private static List<Wedge> Wedges(Vertex vertex, bool isOnGround)
    {
        var step = 1e-6 * vertex.Pieces.Min(piece => piece.RoughLength);
        List<Wedge> rays = [];
        for (var i = 0; i < vertex.Pieces.Count; i++)
        {
            var piece = vertex.Pieces[i];
            var fromEnd = piece.Start != vertex || vertex.Pieces.IndexOf(piece) < i;
            var direction = piece.Offset(fromEnd, step / piece.RoughLength).Phase;
            rays.Add(new(isOnGround ? Math.Abs(direction) : direction, (fromEnd ? piece.Right : piece.Left).Magnitude, piece.IsMetal)
            {
                Behind = (fromEnd ? piece.Left : piece.Right).Magnitude,
            });
        }
        rays.Sort((a, b) => a.Angle.CompareTo(b.Angle));
        if (isOnGround)
            rays = [new(0, rays[0].Behind, true), .. rays, new(Math.PI, 0, true)];
        List<Wedge> wedges = [];
        for (var i = 0; i < rays.Count; i++)
            wedges.Add(rays[i] with { Angle = (i + 1 < rays.Count ? rays[i + 1].Angle : rays[0].Angle + Math.Tau) - rays[i].Angle });
        return wedges;
    }

    /// <summary>By Sturm's theorem, f starts at zero and stays positive across the wedges for all lesser powers.</summary>
    private static double BetweenMetal(List<Wedge> run)
    {
        var (low, high) = (Least, Greatest);
        while (high > 1.01 * low)
        {
            var (power, value, flux, isPositive) = (Math.Sqrt(low * high), 0.0, 1.0, true);
            foreach (var wedge in run)
            {
                (value, flux) = wedge.Carry(power, value, flux);
                isPositive &= value >= 0 && power * wedge.Angle < Math.PI;
            }
            (low, high) = isPositive ? (power, high) : (low, power);
        }
        return high;
    }

    /// <summary>With no metal f is periodic, so the transfer matrix of a whole turn has the trace 2.</summary>
    private static double Floating(List<Wedge> wedges)
    {
        for (var power = Least; power < 1; power = Math.Min(1.15 * power, power + 0.03))
        {
            (double Value, double Flux) first = (1, 0), second = (0, 1);
            foreach (var wedge in wedges)
                (first, second) = (wedge.Carry(power, first.Value, first.Flux), wedge.Carry(power, second.Value, second.Flux));
            if (first.Value + second.Flux >= 2)
                return power;
        }
        return 1;
    }

    /// <summary>A wedge; or, with its direction for an angle, the ray that starts one.</summary>
    private sealed record Wedge(double Angle, double Permittivity, bool StartsOnMetal)
    {
        /// <summary>The permittivity on the clockwise side of the ray.</summary>
        public double Behind { get; init; }

        /// <summary>Carries f and ε f′/ν across the wedge.</summary>
        public (double Value, double Flux) Carry(double power, double value, double flux)
        {
            var (sin, cos) = Math.SinCos(power * Angle);
            return (value * cos + flux * sin / Permittivity, flux * cos - Permittivity * value * sin);
        }
    }
}
