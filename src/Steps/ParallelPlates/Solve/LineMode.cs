using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>An interval along a <see cref="LineMode"/>. As an observer it has two shapes, and as a source it gives each a weight.</summary>
internal readonly record struct LineSite(Interval At, Complex Spread, Complex Near, Complex Far, Complex NearWeight, Complex FarWeight);

/// <summary>
/// One term of the single series (thesis, 2-17, 2-21, 2-24): the Green's function g of a line along x, with γ² = β² − k².
/// </summary>
/// <remarks>g is the observer's shapes times the source's weights, plus a direct wave that depends on their distance alone.</remarks>
internal abstract class LineMode
{
    /// <summary>What is left out of g because it is the same everywhere, and dwarfs the rest at low frequency.</summary>
    public Complex Common { get; protected init; }

    /// <summary>Roughly how many times a relative error in k², or in the termination, is magnified in g.</summary>
    public double Sensitivity { get; protected init; }

    /// <summary>Term n. From the band's last term on, it is only the change that a termination makes.</summary>
    public static LineMode Of(Band band, Propagation wave, int n) =>
        n < band.Terms
            ? Of(band.Cavity.Length, band.Cavity.Beta(n), wave)
            : new TerminationChange(band.Cavity.Length, band.Cavity.Beta(n), wave);

    public static LineMode Of(double length, double beta, Propagation wave) =>
        ShortLine.Suits(beta * beta - wave.K2, length) ? new ShortLine(length, beta, wave) : new LongLine(length, beta, wave);

    public abstract LineSite Site(Interval at);

    /// <summary>The derivatives of a point's two shapes.</summary>
    public abstract (Complex Near, Complex Far) Slopes(in LineSite point);

    /// <summary>The mean of g over two intervals, less <see cref="Common"/>.</summary>
    public Complex Mean(in LineSite observer, in LineSite source) =>
        observer.Near * source.NearWeight + observer.Far * source.FarWeight + Direct(observer, source).Value;

    /// <summary>
    /// The mean of the direct wave, and its derivative if the observer is a point. On a wall that is the limit from inside.
    /// </summary>
    public (Complex Value, Complex Slope) Direct(in LineSite observer, in LineSite source)
    {
        var (offset, gap) = (observer.At.Centre - source.At.Centre, observer.At.GapTo(source.At));
        if (gap < 0)
            return Overlapping(offset, observer.At.Width, source.At.Width);
        var (value, slope) = Apart(gap, Math.Abs(offset), offset > 0 || (offset == 0 && observer.At.Centre == 0));
        var spread = observer.Spread * source.Spread;
        return (value * spread, slope * spread);
    }

    /// <summary>What averaging over a width does to the direct wave.</summary>
    protected abstract Complex Spread(double width);

    /// <summary>The direct wave between intervals that do not overlap, without their spreads.</summary>
    /// <param name="gap">The distance between their near ends.</param>
    /// <param name="distance">The distance between their centres.</param>
    /// <param name="isBeyond">Whether the observer has the larger x.</param>
    protected abstract (Complex Value, Complex Slope) Apart(double gap, double distance, bool isBeyond);

    /// <summary>The mean of the direct wave over an interval with itself.</summary>
    protected abstract Complex Self(double width);

    /// <summary>Cuts the two intervals into what they share, and what sticks out below and above.</summary>
    private (Complex Value, Complex Slope) Overlapping(double offset, double observer, double source)
    {
        var (below, above) = (offset - (observer - source) / 2, offset + (observer - source) / 2);
        var shared = Math.Min(Math.Min(observer, source), (observer + source) / 2 - Math.Abs(offset));
        var sum = (Value: Share(shared, observer) * Share(shared, source) * Self(shared), Slope: Complex.Zero);
        Add(below, isObservers: below < 0, shared, 0);
        Add(above, isObservers: above > 0, shared, 0);
        if (Math.Sign(below) == Math.Sign(above))
            Add(below, isObservers: below < 0, Math.Abs(above), shared);
        return sum;

        // A piece that sticks out, against a piece of the other interval.
        void Add(double stub, bool isObservers, double other, double gap)
        {
            if (stub == 0)
                return;
            var length = Math.Abs(stub);
            var (own, others) = isObservers ? (observer, source) : (source, observer);
            var weight = Share(length, own) * Share(other, others) * Spread(length) * Spread(other);
            var (value, slope) = Apart(gap, gap + (length + other) / 2, isBeyond: stub > 0);
            sum = (sum.Value + weight * value, sum.Slope + weight * slope);
        }

        static double Share(double part, double whole) => whole == 0 ? 1 : part / whole;
    }
}
