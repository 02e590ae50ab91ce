using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The five-point equations on a square box (Cox et al., 1993, eq. 1), with 1 V on the ellipse and 0 V on the plane.</summary>
/// <remarks>
/// Lengths are in cells. Node (i, j) is at x = i, y = j. Only the few nodes by the ellipse, the axis and the walls keep weights.
/// </remarks>
internal sealed class BoxEquations : IRelaxable
{
    /// <summary>A node that is on the ellipse to rounding is held to it by an arm of this length.</summary>
    private const double ShortestArm = 1e-14;

    private readonly RaisedEllipse body;
    private readonly GridBoundary outer;
    private readonly int cells, stride;
    private readonly Row[] rows;

    public BoxEquations(GridPlan plan)
    {
        (cells, stride, outer) = (plan.Cells, plan.Cells + 1, plan.Settings.Outer);
        var density = cells / plan.Settings.Extent;
        body = new(plan.Body.A * density, plan.Body.B * density, plan.Body.H * density);
        // A spare row lets the top one read a neighbour, to which it gives no weight.
        Potential = new double[stride * (cells + 2)];
        rows = [.. Enumerable.Range(1, outer == GridBoundary.Grounded ? cells - 1 : cells).Select(PlanRow)];
    }

    /// <summary>By rows from the plane; 1 within the metal.</summary>
    public double[] Potential { get; }

    /// <summary>The best factor for the bare box, whose slowest mode is a quarter wave from the plane to the top.</summary>
    public double BestFactor => 2 / (1 + Math.PI / (2 * cells));

    public void Restart()
    {
        Array.Clear(Potential);
        for (var j = 1; j <= rows.Length; j++)
            Potential.AsSpan(j * stride, FirstFree(j)).Fill(1);
    }

    public double Sweep(double factor)
    {
        var change = 0.0;
        foreach (var row in rows)
        {
            change = Math.Max(change, Relax(row.Inner, factor));
            change = Math.Max(change, Relax(row.PlainStart, row.PlainCount, factor));
            change = Math.Max(change, Relax(row.Wall, factor));
        }
        return change;
    }

    /// <summary>Q/ε of the whole ellipse, from the flux into the plane and through cell faces a few cells clear of the metal.</summary>
    /// <remarks>The paper sums along the plane alone, which misses what leaves an open box.</remarks>
    public double Charge()
    {
        const int Clearance = 3;
        var (right, top) = (Math.Min((int)body.A + Clearance, cells - 1), Math.Min((int)(body.H + body.B) + Clearance, cells - 1));
        var flux = 0.0;
        for (var i = 0; i <= right; i++)
        {
            var down = Cut(body.H - body.HalfHeight(i)) is { } arm ? 1 / arm : Potential[stride + i];
            flux += (i == 0 ? 1 : 2) * (down + Potential[top * stride + i] - Potential[(top + 1) * stride + i]);
        }
        for (var j = 1; j <= top; j++)
            flux += 2 * (Potential[j * stride + right] - Potential[j * stride + right + 1]);
        return flux;
    }

    /// <summary>The length of an arm that meets the ellipse at a distance; null if it reaches the next node first.</summary>
    private static double? Cut(double distance) => distance <= 1 ? Math.Max(distance, ShortestArm) : null;

    private int FirstFree(int j) => body.HalfWidth(j) is var width and >= 0 ? (int)width + 1 : 0;

    private Row PlanRow(int j)
    {
        var first = FirstFree(j);
        var reach = body.HalfWidth(Math.Clamp(body.H, j - 1, j + 1));
        var plain = j == cells ? cells : Math.Min(reach >= 0 ? (int)reach + 2 : 1, cells);
        return new(
            [.. Enumerable.Range(first, plain - first).Select(i => Weigh(i, j))],
            j * stride + plain,
            cells - plain,
            outer == GridBoundary.Grounded ? [] : [Weigh(cells, j)]);
    }

    /// <summary>Unequal arms where a grid line cuts the ellipse (Shortley and Weller, 1938), and mirrored nodes beyond the box.</summary>
    private Node Weigh(int i, int j)
    {
        var half = body.HalfHeight(i);
        double? westCut = Cut(i - body.HalfWidth(j)), northCut = j < body.H ? Cut(body.H - half - j) : null;
        var southCut = j >= body.H ? Cut(j - body.H - half) : null;
        var (west, east) = Arms(westCut ?? 1, 1);
        var (south, north) = Arms(southCut ?? 1, northCut ?? 1);
        // An open wall gives the potential the normal derivative of y/r², that of a line dipole.
        var leak = outer == GridBoundary.Open ? 2.0 / (i * i + j * j) : 0;
        var total = west + east + south + north + (i == cells ? 2 * i * leak : 0) + (j == cells ? (j * j - i * i) * leak / j : 0);
        (west, east) = i == 0 ? (0, west + east) : i == cells ? (west + east, 0) : (west, east);
        (south, north) = j == cells ? (south + north, 0) : (south, north);
        var metal = Held(ref west, westCut) + Held(ref south, southCut) + Held(ref north, northCut);
        return new(j * stride + i, west / total, east / total, south / total, north / total, metal / total);

        static (double, double) Arms(double back, double ahead) => (2 / (back * (back + ahead)), 2 / (ahead * (back + ahead)));

        static double Held(ref double weight, double? cut)
        {
            (var held, weight) = cut is null ? (0, weight) : (weight, 0.0);
            return held;
        }
    }

    private double Relax(Node[] nodes, double factor)
    {
        var (v, change) = (Potential, 0.0);
        foreach (var (at, west, east, south, north, metal) in nodes)
        {
            var step = factor * (west * v[at - 1] + east * v[at + 1] + south * v[at - stride] + north * v[at + stride] + metal - v[at]);
            v[at] += step;
            change = Math.Max(change, Math.Abs(step));
        }
        return change;
    }

    /// <summary>Eq. 1, arranged so that each node waits on the last for one multiplication and addition only.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Relax(int start, int count, double factor)
    {
        Span<double> here = Potential.AsSpan(start, count), east = Potential.AsSpan(start + 1, count);
        Span<double> south = Potential.AsSpan(start - stride, count), north = Potential.AsSpan(start + stride, count);
        var (west, quarter, keep, change) = (Potential[start - 1], factor / 4, 1 - factor, 0.0);
        for (var i = 0; i < here.Length; i++)
        {
            west = double.MultiplyAddEstimate(quarter, west, keep * here[i] + quarter * (east[i] + south[i] + north[i]));
            change = double.MaxNative(change, Math.Abs(west - here[i]));
            here[i] = west;
        }
        return change;
    }

    private readonly record struct Node(int At, double West, double East, double South, double North, double Metal);

    /// <summary>In order: the nodes by the axis or the ellipse, those with four equal arms, and that on the wall.</summary>
    private readonly record struct Row(Node[] Inner, int PlainStart, int PlainCount, Node[] Wall);
}
