using System.Buffers;
using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Σ I G and its gradient on a small grid, in the cavity's own axes, without the common term.</summary>
/// <remarks>Each term of the series, and each node of its tail, is a real function of y times a complex one of x. So the map is a
/// matrix product, whose right-hand rows hold four blocks of columns: the value and its x-derivative, real and imaginary.</remarks>
internal sealed class FieldTile : IDisposable
{
    public const int LongestSide = 128;

    private const int TermsAtOnce = 64;
    private const double Rounding = 2 * ComplexMath.Rounding;

    private readonly Band band;
    private readonly Propagation wave;
    private readonly double[] xs, ys, sums, crossSlopes, valueNoise, slopeNoise;
    private readonly (Footprint At, Complex Current)[] sources;

    /// <summary>cos βy and its derivative, with a row of the band's terms for each y.</summary>
    private readonly double[] cosines, sines;

    public FieldTile(Band band, Propagation wave, (Footprint At, Complex Current)[] sources, double[] xs, double[] ys, StageContext context)
    {
        (this.band, this.wave, this.sources, this.xs, this.ys) = (band, wave, sources, xs, ys);
        (sums, crossSlopes) = (Zeros(4 * xs.Length * ys.Length), Zeros(2 * xs.Length * ys.Length));
        (valueNoise, slopeNoise) = (new double[xs.Length], new double[xs.Length]);
        (cosines, sines) = Across(0, band.Terms);
        AddTerms(0, band.Terms, cosines, sines);
        var echo = DirectSum.Clearance(band.Cavity, band.Cavity.Ports) + band.Cavity.Length - xs.Max();
        for (int first = band.Terms, end = band.TermsReaching(echo); first < end; first += TermsAtOnce)
        {
            context.StopIfCancelled();
            var (values, slopes) = Across(first, TermsAtOnce);
            AddTerms(first, TermsAtOnce, values, slopes);
        }
        LeftOut = band.LeftOut(echo, 0, wave);
        if (!band.Cavity.IsPrincipal)
            AddTails(context);
    }

    /// <summary>The relative size of the terms that a limit has left out.</summary>
    public double LeftOut { get; }

    /// <summary>The most points along a side of a tile, so that its tables stay small.</summary>
    public static int SideFor(Band band) => Math.Clamp((1 << 19) / band.Terms, 4, LongestSide);

    public (Complex Value, Complex AlongX, Complex AlongY) this[int column, int row]
    {
        get
        {
            var (block, at, across) = (xs.Length, 4 * xs.Length * row + column, 2 * xs.Length * row + column);
            Complex value = new(sums[at], sums[at + block]), alongX = new(sums[at + 2 * block], sums[at + 3 * block]);
            return (value, alongX, new(crossSlopes[across], crossSlopes[across + block]));
        }
    }

    /// <summary>What rounding may have left in the values and slopes of a column.</summary>
    public (double Value, double Slope) Noise(int column) => (Rounding * valueNoise[column], Rounding * slopeNoise[column]);

    public void Dispose() => Release(sums, crossSlopes);

    /// <summary>Pooled, since the collector would stop every thread for arrays this large.</summary>
    private static double[] Zeros(int length)
    {
        var array = ArrayPool<double>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        return array;
    }

    private static void Release(params ReadOnlySpan<double[]> arrays)
    {
        foreach (var array in arrays)
            ArrayPool<double>.Shared.Return(array);
    }

    private static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private (double[] Values, double[] Slopes) Across(int first, int count)
    {
        var (values, slopes) = (new double[ys.Length * count], new double[ys.Length * count]);
        for (var row = 0; row < ys.Length; row++)
            for (var n = first; n < first + count; n++)
            {
                var (sin, cos) = double.SinCosPi(n * (ys[row] / band.Cavity.Width));
                (values[row * count + n - first], slopes[row * count + n - first]) = (cos, -band.Cavity.Beta(n) * sin);
            }
        return (values, slopes);
    }

    private void AddTerms(int first, int count, double[] values, double[] slopes)
    {
        var along = Zeros(count * 4 * xs.Length);
        for (var n = first; n < first + count; n++)
            FillTerm(n, along.AsSpan((n - first) * 4 * xs.Length));
        Accumulate(values, slopes, along, count);
        Release(along);
    }

    private void FillTerm(int n, Span<double> along)
    {
        var (cavity, line) = (band.Cavity, LineMode.Of(band, wave, n));
        var (sites, shares) = (new LineSite[sources.Length], new Complex[sources.Length]);
        var (near, far, nearSize, farSize) = (Complex.Zero, Complex.Zero, 0.0, 0.0);
        for (var j = 0; j < sources.Length; j++)
        {
            sites[j] = line.Site(sources[j].At.X);
            shares[j] = sources[j].Current * (cavity.Norm(n) * sources[j].At.Y.MeanCosine(n, cavity.Width));
            var (toNear, toFar) = (shares[j] * sites[j].NearWeight, shares[j] * sites[j].FarWeight);
            (near, far, nearSize, farSize) = (near + toNear, far + toFar, nearSize + Size(toNear), farSize + Size(toFar));
        }
        // Rounding acts on each source's share, but an error in k² only on their sum, in which a resonance may be cancelled.
        var detuning = line.Sensitivity * Shake.WavenumberRounding / Rounding;
        (nearSize, farSize) = (2 * nearSize + detuning * Size(near), 2 * farSize + detuning * Size(far));
        for (var column = 0; column < xs.Length; column++)
        {
            var point = line.Site(new(xs[column]));
            var slopes = line.Slopes(point);
            Complex value = point.Near * near + point.Far * far, slope = slopes.Near * near + slopes.Far * far;
            double valueSize = 0, slopeSize = 0;
            for (var j = 0; j < sources.Length; j++)
            {
                var direct = line.Direct(point, sites[j]);
                value += shares[j] * direct.Value;
                slope += shares[j] * direct.Slope;
                valueSize += Size(shares[j]) * Size(direct.Value);
                slopeSize += Size(shares[j]) * Size(direct.Slope);
            }
            Put(along, column, value, slope);
            valueSize = 2 * valueSize + Size(point.Near) * nearSize + Size(point.Far) * farSize;
            valueNoise[column] += valueSize;
            slopeNoise[column] += 2 * slopeSize + Size(slopes.Near) * nearSize + Size(slopes.Far) * farSize + cavity.Beta(n) * valueSize;
        }
    }

    private void AddTails(StageContext context)
    {
        var rule = new TailRule(band, Math.Min(
            TailRule.Detail([.. xs, .. DirectSum.Edges(band.Cavity, footprint => footprint.X)], band.Cavity.Length),
            TailRule.Detail([.. ys, .. DirectSum.Edges(band.Cavity, footprint => footprint.Y)], band.Cavity.Width)));
        var weights = rule.Weights(wave.K2);
        foreach (var (at, current) in sources)
        {
            context.StopIfCancelled();
            var nodes = rule.Crossing(xs.Min(x => at.X.GapTo(new(x))));
            if (nodes == 0)
                continue;
            var (values, slopes) = TailAcross(rule, nodes, at.Y);
            var along = TailAlong(rule, nodes, at.X, weights, current);
            Accumulate(values, slopes, along, nodes);
            Release(values, slopes, along);
        }
    }

    /// <summary>Hy and its derivative, less the terms already taken, with a row of nodes for each y.</summary>
    private (double[] Values, double[] Slopes) TailAcross(TailRule rule, int nodes, Interval source)
    {
        var (terms, width) = (band.Terms, band.Cavity.Width);
        var (values, slopes, taken) = (Zeros(ys.Length * nodes), Zeros(ys.Length * nodes), Zeros(terms * nodes));
        for (var row = 0; row < ys.Length; row++)
        {
            var (point, at) = (new Interval(ys[row]), row * nodes);
            for (int q = 0, end = Math.Min(nodes, rule.Crossing(source.GapTo(point))); q < end; q++)
                (values[at + q], slopes[at + q]) = HeatKernel.BetweenWalls(point, source, width, isShorted: false, rule.Nodes[q]);
        }
        for (var n = 0; n < terms; n++)
        {
            var cosine = source.MeanCosine(n, width);
            for (var q = 0; q < nodes; q++)
                taken[n * nodes + q] = cosine * rule.Fading[q * terms + n];
        }
        MatrixProduct.Subtract(new MatrixSpan(values, ys.Length, nodes), new(cosines, ys.Length, terms), new(taken, terms, nodes));
        MatrixProduct.Subtract(new MatrixSpan(slopes, ys.Length, nodes), new(sines, ys.Length, terms), new(taken, terms, nodes));
        Release(taken);
        return (values, slopes);
    }

    private double[] TailAlong(TailRule rule, int nodes, Interval source, Complex[] weights, Complex current)
    {
        var (cavity, along) = (band.Cavity, Zeros(nodes * 4 * xs.Length));
        var (highest, allTerms) = (cavity.Beta(band.Terms), 2 * band.Terms / cavity.Width);
        for (var column = 0; column < xs.Length; column++)
            for (int q = 0, end = rule.Crossing(source.GapTo(new(xs[column]))); q < end; q++)
            {
                var (s, share) = (rule.Nodes[q], current * weights[q]);
                var (value, slope) = HeatKernel.BetweenWalls(new(xs[column]), source, cavity.Length, cavity.End == FarEnd.Short, s);
                Put(along.AsSpan(q * 4 * xs.Length), column, share * value, share * slope);
                var size = Size(share) * Math.Min(allTerms, 1 / s);
                valueNoise[column] += size * Math.Abs(value);
                slopeNoise[column] += size * (Math.Abs(slope) + Math.Abs(value) * Math.Min(highest, 1 / s));
            }
        return along;
    }

    private void Put(Span<double> along, int column, Complex value, Complex slope) =>
        (along[column], along[xs.Length + column], along[2 * xs.Length + column], along[3 * xs.Length + column]) =
            (value.Real, value.Imaginary, slope.Real, slope.Imaginary);

    private void Accumulate(double[] values, double[] slopes, double[] along, int count)
    {
        var right = new MatrixSpan(along, count, 4 * xs.Length);
        MatrixProduct.Add(new MatrixSpan(sums, ys.Length, 4 * xs.Length), new(values, ys.Length, count), right);
        var withoutSlopes = right.Slice(0, count, 0, 2 * xs.Length);
        MatrixProduct.Add(new MatrixSpan(crossSlopes, ys.Length, 2 * xs.Length), new(slopes, ys.Length, count), withoutSlopes);
    }
}
