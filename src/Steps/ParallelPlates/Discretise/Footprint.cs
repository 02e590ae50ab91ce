using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A stretch of one axis; with no width, a point. It is kept by its centre so that a tiny width keeps its digits.</summary>
internal readonly record struct Interval(double Centre, double Width = 0)
{
    public double Low => Centre - Width / 2;

    public double High => Centre + Width / 2;

    /// <summary>The part of an interval that lies on a side of the plates.</summary>
    public static Interval Clipped(double centre, double width, double side, Plates plates)
    {
        var whole = new Interval(centre, width);
        var (low, high) = (plates.Snap(whole.Low, side), plates.Snap(whole.High, side));
        return low == whole.Low && high == whole.High ? whole : new((low + high) / 2, high - low);
    }

    /// <summary>The distance between two intervals; negative if they overlap.</summary>
    public double GapTo(Interval other) => Math.Abs(Centre - other.Centre) - (Width + other.Width) / 2;

    public bool Overlaps(Interval other, double slack) => Width + other.Width == 0 ? Centre == other.Centre : GapTo(other) < -slack;

    /// <summary>The mean of cos(π <paramref name="halfWaves"/> x/<paramref name="side"/>).</summary>
    public double MeanCosine(double halfWaves, double side) =>
        double.CosPi(halfWaves * (Centre / side)) * ComplexMath.Sinc(Math.PI * halfWaves * (Width / side) / 2);
}

/// <summary>The rectangle, line or point over which a current is spread and a voltage is averaged.</summary>
internal readonly record struct Footprint(Interval X, Interval Y)
{
    public Footprint Exchanged => new(Y, X);

    public static Footprint Of(Point point, Plates plates) =>
        new(new(plates.Snap(point.X, plates.Length)), new(plates.Snap(point.Y, plates.Width)));

    public static Footprint Of(PlatePort port, Plates plates)
    {
        if (port is Via via)
        {
            var alongX = Interval.Clipped(via.X, via.Size.AlongX, plates.Length, plates);
            return new(alongX, Interval.Clipped(via.Y, via.Size.AlongY, plates.Width, plates));
        }
        var feed = (EdgeFeed)port;
        var side = feed.FacesX ? plates.Width : plates.Length;
        var along = Interval.Clipped(feed.Position ?? side / 2, feed.Width, side, plates);
        var edge = new Interval(feed.Side is PlateSide.Left or PlateSide.Bottom ? 0 : feed.Depth(plates));
        return feed.FacesX ? new(edge, along) : new(along, edge);
    }
}
