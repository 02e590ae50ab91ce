namespace FieldPipe.Boss;

/// <summary>A problem's probes, Cartesian and then polar, by their position from 0.</summary>
internal sealed record ProbeList(Probes? Cartesian, PolarGrid? Polar)
{
    public int CartesianCount => Cartesian?.Count ?? 0;

    public int Count => CartesianCount + (Polar is null ? 0 : (int)(Polar.Radius.Count * Polar.AngleDeg.Count));

    public Point this[int index] =>
        index < CartesianCount ? Cartesian![index] : OnPolarGrid(PolarAt(index));

    public static ProbeList Of(BossProblem problem) => new(problem.Probes, problem.PolarProbes);

    public (double Radius, double AngleDeg) PolarAt(int index)
    {
        var (ring, spoke) = Math.DivRem(index - CartesianCount, Polar!.AngleDeg.Count);
        return (Polar.Radius[ring], Polar.AngleDeg[spoke]);
    }

    /// <summary>The positions of consecutive probes.</summary>
    public void CopyTo(int first, Span<double> x, Span<double> y)
    {
        var (listed, cartesian) = (Cartesian?.Points.Count ?? 0, CartesianCount);
        for (var i = 0; i < x.Length;)
        {
            (x[i], y[i]) = this[first + i];
            if (first + i++ < listed || first + i > cartesian)
                continue;
            // The rest of a row of the grid needs no division.
            var (axis, height) = (Cartesian!.X!, y[i - 1]);
            for (var column = (first + i - 1 - listed) % axis.Count + 1; column < axis.Count && i < x.Length; column++, i++)
                (x[i], y[i]) = (axis[column], height);
        }
    }

    /// <summary>The greatest distance from the origin, m.</summary>
    public double Farthest()
    {
        var farthest = Math.Max(double.Hypot(Largest(Cartesian?.X), Largest(Cartesian?.Y)), Largest(Polar?.Radius));
        foreach (var (x, y) in Cartesian is null ? default : Cartesian.Points.Span)
            farthest = Math.Max(farthest, double.Hypot(x, y));
        return farthest;
    }

    /// <summary>At most <paramref name="most"/> of the probes, spread evenly.</summary>
    public Point[] Sample(int most)
    {
        var sample = new Point[Math.Min(most, Count)];
        for (var i = 0; i < sample.Length; i++)
            sample[i] = this[(int)((long)i * (Count - 1) / Math.Max(sample.Length - 1, 1))];
        return sample;
    }

    private static Point OnPolarGrid((double Radius, double AngleDeg) at) => PolarGrid.PointAt(at.Radius, at.AngleDeg);

    private static double Largest(Axis? axis)
    {
        var largest = 0.0;
        for (var i = 0L; i < axis?.Count; i++)
            largest = Math.Max(largest, Math.Abs(axis[i]));
        return largest;
    }
}
