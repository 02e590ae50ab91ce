namespace FieldPipe.Boss;

/// <summary>A problem's probes, Cartesian and then polar, by their position from 0.</summary>
internal sealed record ProbeList(Probes? Cartesian, PolarGrid? Polar)
{
    public int CartesianCount => Cartesian?.Count ?? 0;

    public int Count => CartesianCount + (Polar is null ? 0 : (int)(Polar.Radius.Count * Polar.AngleDeg.Count));

    public Point this[int index] =>
        index < CartesianCount ? Cartesian![index] : PolarGrid.PointAt(PolarAt(index).Radius, PolarAt(index).AngleDeg);

    public static ProbeList Of(BossProblem problem) => new(problem.Probes, problem.PolarProbes);

    public (double Radius, double AngleDeg) PolarAt(int index)
    {
        var (ring, spoke) = Math.DivRem(index - CartesianCount, Polar!.AngleDeg.Count);
        return (Polar.Radius[ring], Polar.AngleDeg[spoke]);
    }

    /// <summary>At most <paramref name="most"/> of the probes, spread evenly.</summary>
    public Point[] Sample(int most)
    {
        var sample = new Point[Math.Min(most, Count)];
        for (var i = 0; i < sample.Length; i++)
            sample[i] = this[(int)((long)i * (Count - 1) / Math.Max(sample.Length - 1, 1))];
        return sample;
    }
}
