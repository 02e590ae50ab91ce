using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Sums <see cref="LineMode.Mean"/> between every pair of footprints over a run of terms, with a term in each lane.</summary>
/// <remarks>Direct waves that are not plain exponentials, near cut-off or where intervals overlap, are added one by one.</remarks>
internal sealed unsafe class TermBatch
{
    public const int MostTerms = 32;

    private readonly Band band;
    private readonly double[] cosines;
    private readonly LineMode[] lines = new LineMode[MostTerms];
    private readonly List<int> shortTerms = [];
    private readonly bool[] isFelt;
    private readonly Factors* factors;
    private readonly Row* rates, fades;
    private readonly LineSite* sites;
    private readonly double* across;

    /// <param name="band">The band.</param>
    /// <param name="cosines">The mean of cos βy, with a row of the band's terms for each footprint.</param>
    /// <param name="scratch">Lends the storage, and must outlast the batch.</param>
    public TermBatch(Band band, double[] cosines, Scratch scratch)
    {
        var footprints = band.Cavity.Footprints.Count;
        (this.band, this.cosines, isFelt) = (band, cosines, new bool[footprints]);
        factors = scratch.Take<Factors>(footprints);
        rates = scratch.Take<Row>(1);
        fades = scratch.Take<Row>(1);
        sites = scratch.Take<LineSite>(footprints * MostTerms);
        across = scratch.Take<double>(footprints * MostTerms);
    }

    /// <summary>Adds <paramref name="count"/> terms to the packed entries, and returns their common part.</summary>
    public Complex Add(Propagation wave, int first, int count, Complex[] entries)
    {
        Clear();
        var common = Complex.Zero;
        for (var term = 0; term < count; term++)
        {
            lines[term] = LineMode.Of(band, wave, first + term);
            common += lines[term].Common * band.Cavity.Norm(first + term);
            Tabulate(term, first + term);
        }
        var footprints = band.Cavity.Footprints.Span;
        for (var i = 0; i < footprints.Length; i++)
            for (var j = 0; j <= i && isFelt[i]; j++)
                if (isFelt[j])
                    entries[LaneLdl.At(i, j)] += Pair(i, j, footprints[i].X.GapTo(footprints[j].X), first, count);
        return common;
    }

    private void Clear()
    {
        for (var i = 0; i < isFelt.Length; i++)
            factors[i] = default;
        *rates = default;
        Array.Clear(isFelt);
        shortTerms.Clear();
    }

    private void Tabulate(int term, int n)
    {
        var (cavity, line, terms, norm) = (band.Cavity, lines[term], band.Terms, band.Cavity.Norm(n));
        var amplitude = (line as LongLine)?.HalfImpedance ?? 0;
        if (line is LongLine decaying)
            rates->Put(term, decaying.Gamma, 1);
        else
            shortTerms.Add(term);
        var footprints = cavity.Footprints.Span;
        for (var i = 0; i < footprints.Length; i++)
        {
            var site = sites[i * MostTerms + term] = line.Site(footprints[i].X);
            var cosine = across[i * MostTerms + term] = n < terms ? cosines[i * terms + n] : footprints[i].Y.MeanCosine(n, cavity.Width);
            // Far from the termination, its high terms have died.
            isFelt[i] |= n < terms || site.Far.Norm() >= 1e-36;
            factors[i].Near.Put(term, site.Near, cosine * norm);
            factors[i].Far.Put(term, site.Far, cosine * norm);
            factors[i].Spread.Put(term, site.Spread, cosine * norm);
            factors[i].NearWeight.Put(term, site.NearWeight, cosine);
            factors[i].FarWeight.Put(term, site.FarWeight, cosine);
            factors[i].DirectWeight.Put(term, site.Spread * amplitude, cosine);
        }
    }

    private Complex Pair(int i, int j, double gap, int first, int count)
    {
        var sum = Registers.AreWide
            ? InLanes<Register512>(factors + i, factors + j, gap, count)
            : InLanes<Register256>(factors + i, factors + j, gap, count);
        for (var k = 0; k < (gap < 0 ? count : shortTerms.Count); k++)
        {
            var term = gap < 0 ? k : shortTerms[k];
            var weight = across[i * MostTerms + term] * across[j * MostTerms + term] * band.Cavity.Norm(first + term);
            sum += weight * lines[term].Direct(sites[i * MostTerms + term], sites[j * MostTerms + term]).Value;
        }
        return sum;
    }

    /// <summary>The reflected waves and, across a gap, the direct ones that are exponentials.</summary>
    [MethodImpl(Lanes.Kernel)]
    private Complex InLanes<T>(Factors* observer, Factors* source, double gap, int count) where T : unmanaged, IRegister<T>
    {
        var registers = (count + T.Count - 1) / T.Count;
        if (gap >= 0)
            RegisterMath.Decay((ComplexRegister<T>*)rates, registers, gap, (ComplexRegister<T>*)fades);
        ComplexRegister<T> sum = default;
        for (var r = registers - 1; r >= 0; r--)
        {
            sum = sum.PlusProduct(Read(&observer->Near, r), Read(&source->NearWeight, r));
            sum = sum.PlusProduct(Read(&observer->Far, r), Read(&source->FarWeight, r));
            if (gap >= 0)
                sum = sum.PlusProduct(Read(&observer->Spread, r) * Read(fades, r), Read(&source->DirectWeight, r));
        }
        return new(T.Sum(sum.Re), T.Sum(sum.Im));

        [MethodImpl(Lanes.Inline)]
        static ComplexRegister<T> Read(Row* row, int register) => ((ComplexRegister<T>*)row)[register];
    }

    /// <summary>A complex number for each term, laid out as registers.</summary>
    private struct Row
    {
        private fixed double parts[2 * MostTerms];

        public void Put(int term, Complex value, double scale)
        {
            parts[Registers.PlaceOf(term)] = scale * value.Real;
            parts[Registers.PlaceOf(term) + Registers.Count] = scale * value.Imaginary;
        }
    }

    /// <summary>A footprint's <see cref="LineSite"/> in each term, times its cosine.</summary>
    private struct Factors
    {
        public Row Near, Far, Spread, NearWeight, FarWeight, DirectWeight;
    }
}
