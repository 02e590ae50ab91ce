namespace FieldPipe.TransmissionLine;

/// <summary>Lagrange's cubic through four evenly spaced nodes.</summary>
/// <param name="First">The number of the first node.</param>
/// <param name="Offset">The position wanted, in steps from that node.</param>
internal readonly record struct Cubic(int First, double Offset)
{
    public const int Nodes = 4;

    /// <summary>The nodes round a position, kept between <paramref name="least"/> and <paramref name="most"/>.</summary>
    public static Cubic Round(double position, int least, int most)
    {
        var first = Math.Clamp((int)Math.Floor(position) - 1, least, most - Nodes + 1);
        return new(first, position - first);
    }

    /// <summary>The weights of one node in the value and in the slope.</summary>
    public (double Value, double Slope) Weights(int node)
    {
        var (p, q, r) = (Offset - (node + 1) % Nodes, Offset - (node + 2) % Nodes, Offset - (node + 3) % Nodes);
        var scale = node switch { 0 => -1.0 / 6, 1 => 0.5, 2 => -0.5, _ => 1.0 / 6 };
        return (scale * p * q * r, scale * (p * q + q * r + r * p));
    }

    /// <summary>The value of a function of two node numbers, and its slopes along each.</summary>
    public static (double Value, double AlongFirst, double AlongSecond) Patch(Cubic first, Cubic second, Func<int, int, double> function)
    {
        double value = 0, alongFirst = 0, alongSecond = 0;
        for (var j = 0; j < Nodes; j++)
        {
            double row = 0, rowSlope = 0;
            for (var i = 0; i < Nodes; i++)
            {
                var (weights, node) = (first.Weights(i), function(first.First + i, second.First + j));
                (row, rowSlope) = (row + weights.Value * node, rowSlope + weights.Slope * node);
            }
            var (weight, slope) = second.Weights(j);
            (value, alongFirst, alongSecond) = (value + weight * row, alongFirst + weight * rowSlope, alongSecond + slope * row);
        }
        return (value, alongFirst, alongSecond);
    }
}
