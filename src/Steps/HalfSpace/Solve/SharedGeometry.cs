using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>Solves cases that have the same overhead conductors, eight at a time.</summary>
/// <remarks>Carson's series and the ray rule are both sums of (factor of the medium) × (factor of the pair). The pairs' factors are
/// tabulated once, so that each case costs one product of a real table with its own complex factors.</remarks>
internal sealed class SharedGeometry
{
    private const int LeastCases = 4, PairsAtOnce = 4;
    private const long MostTableEntries = 1 << 22;

    private readonly Arrangement arrangement;
    private readonly LaneReduction reduction;
    private readonly Spectrum? spectrum;
    private readonly DistinctPairs pairs;
    private readonly Lent table, factors, reflections, internals;
    private readonly int width;

    private SharedGeometry(Arrangement arrangement, RayPlan? plan, Scratch scratch)
    {
        (this.arrangement, pairs, reduction, width) = (arrangement, new(arrangement), new(arrangement.Wiring, scratch), Width(plan));
        (table, factors) = (scratch.Take((long)(pairs.Count + PairsAtOnce) * width), scratch.TakeComplex(width));
        (reflections, internals) = (scratch.TakeComplex(pairs.Count + PairsAtOnce), scratch.TakeComplex(arrangement.Slots.Length));
        table.Doubles[(pairs.Count * width)..].Clear();
        if (plan is null)
        {
            TabulateSeries();
            return;
        }
        var rule = new RayRule(plan, scratch);
        spectrum = new(rule, 0, 0, scratch);
        TabulateRule(rule, scratch.Take(rule.Vectors * Emission.Doubles));
    }

    /// <summary>Whether cases of one arrangement, rule and method gain by it, and are sure of their tolerance without a look at
    /// each pair.</summary>
    public static bool Suits(List<Workings> family)
    {
        var (first, plan) = (family[0], family[0].Discretisation.Rays);
        return family.Count >= LeastCases && first.Method == HalfSpaceMethod.Exact && first.Strata.IsLossy
            && !first.Arrangement.HasBuried && first.Arrangement.Slots.Length <= LaneReduction.MostConductors
            && (long)first.Arrangement.Mirror.Length * Width(plan) <= MostTableEntries
            && (plan is null || family.TrueForAll(one => one.Strata.IsLossy && 10 * Error(plan) < one.Discretisation.Problem.Accuracy));
    }

    public static void Solve(List<Workings> family, StageContext context)
    {
        using var scratch = new Scratch();
        var shared = new SharedGeometry(family[0].Arrangement, family[0].Discretisation.Rays, scratch);
        for (var first = 0; first < family.Count; first += Count)
        {
            context.StopIfCancelled();
            shared.Solve(family.GetRange(first, Math.Min(Count, family.Count - first)));
        }
    }

    private static int Width(RayPlan? plan) => plan is null ? CarsonSeries.MostTerms : 2 * plan.Nodes;

    /// <summary>The terms of a pair's integral cancel by at most about (r1/H)².</summary>
    private static double Error(RayPlan plan) => 4 * plan.PotentialError * plan.Obliquity * plan.Obliquity;

    private void Solve(List<Workings> cases)
    {
        Multiply(spectrum is null ? LoadSeries(cases) : LoadKernels(cases));
        var phaseCurrents = new Complex[]?[cases.Count];
        for (var lane = 0; lane < cases.Count; lane++)
        {
            phaseCurrents[lane] = cases[lane].PhaseCurrents;
            cases[lane].Error += Complex.IsFinite(LaneReduction.Get(reflections.Doubles, 0, lane)) ? 0 : double.NaN;
            if ((cases[lane].Needs & Needs.Coupling) != 0)
                cases[lane].Coupling = Extract(lane);
        }
        if ((cases[0].Needs & Needs.Reduction) == 0)
            return;
        Assemble(cases);
        var results = reduction.Reduce(phaseCurrents);
        for (var lane = 0; lane < cases.Count; lane++)
            cases[lane].Reduced = results[lane];
    }

    /// <summary>Lengths are in units of the arrangement's reach.</summary>
    private void TabulateSeries()
    {
        for (var pair = 0; pair < pairs.Count; pair++)
            CarsonSeries.GeometryFactors(
                pairs.X[pair] / arrangement.Reach, pairs.Height[pair] / arrangement.Reach, table.Doubles.Slice(pair * width, width));
    }

    /// <summary>A row holds the real and imaginary parts of the pair's emission, which meet K and jK.</summary>
    [MethodImpl(Kernel)]
    private void TabulateRule(RayRule rule, Lent storage)
    {
        var emissions = storage.Row<Emission>(0, rule.Vectors);
        for (var pair = 0; pair < pairs.Count; pair++)
        {
            rule.Emit(pairs.X[pair], pairs.Height[pair], 0, default, emissions);
            var row = table.Row<ComplexVec>(pair, rule.Vectors);
            for (var n = 0; n < row.Length; n++)
                row[n] = emissions[n].Even;
        }
    }

    /// <summary>Returns the number of terms. Spare lanes repeat the last case.</summary>
    private int LoadSeries(List<Workings> cases)
    {
        var terms = 0;
        foreach (var one in cases)
        {
            var size = one.Strata.Layers[0].K * arrangement.Reach;
            (terms, one.Error) = (Math.Max(terms, CarsonSeries.TermsFor(size)), Math.Max(one.Error, CarsonSeries.Error(size)));
        }
        Span<Complex> medium = stackalloc Complex[terms];
        var lanes = factors.Doubles;
        for (var lane = 0; lane < Count; lane++)
        {
            CarsonSeries.MediumFactors(cases[Math.Min(lane, cases.Count - 1)].Strata.Layers[0].M * arrangement.Reach, medium);
            for (var term = 0; term < terms; term++)
                LaneReduction.Put(lanes, term, lane, medium[term]);
        }
        return terms;
    }

    [MethodImpl(Kernel)]
    private int LoadKernels(List<Workings> cases)
    {
        var lanes = factors.Doubles;
        for (var lane = 0; lane < Count; lane++)
        {
            var one = cases[Math.Min(lane, cases.Count - 1)];
            one.Error = Math.Max(one.Error, Error(one.Discretisation.Rays!));
            var responses = spectrum!.AtSurface(one.Strata);
            for (var node = 0; node < width / 2; node++)
            {
                var (kernel, term) = (responses[node / Count].Value[node % Count], node / Count * 2 * Count + node % Count);
                LaneReduction.Put(lanes, term, lane, kernel);
                LaneReduction.Put(lanes, term + Count, lane, kernel.TimesJ());
            }
        }
        return width;
    }

    /// <summary>g_r of every pair. Four pairs at a time keep eight sums going, which hides the latency of the multipliers.</summary>
    [MethodImpl(Kernel)]
    private void Multiply(int terms)
    {
        Span<ComplexVec> found = reflections.Vectors, medium = factors.Vectors[..terms];
        var rows = table.Doubles;
        for (nint pair = 0, count = pairs.Count, stride = width; pair < count; pair += PairsAtOnce)
        {
            ComplexVec sum0 = default, sum1 = default, sum2 = default, sum3 = default;
            ref var row = ref rows[(int)(pair * stride)];
            foreach (ref readonly var factor in medium)
            {
                sum0 = sum0.PlusProduct(factor, Of(row));
                sum1 = sum1.PlusProduct(factor, Of(Unsafe.Add(ref row, stride)));
                sum2 = sum2.PlusProduct(factor, Of(Unsafe.Add(ref row, 2 * stride)));
                sum3 = sum3.PlusProduct(factor, Of(Unsafe.Add(ref row, 3 * stride)));
                row = ref Unsafe.Add(ref row, 1);
            }
            var sums = found.Slice((int)pair, PairsAtOnce);
            (sums[0], sums[1], sums[2], sums[3]) = (sum0, sum1, sum2, sum3);
        }
    }

    private Coupling Extract(int lane)
    {
        var reflected = new Complex[pairs.IndexOf.Length];
        var found = reflections.Doubles;
        for (var at = 0; at < reflected.Length; at++)
            reflected[at] = LaneReduction.Get(found, pairs.IndexOf[at], lane);
        return new(reflected, null);
    }

    /// <summary>Z over jωμ0/2π.</summary>
    [MethodImpl(Kernel)]
    private void Assemble(List<Workings> cases)
    {
        var (mirror, indexOf, makeIn) = (arrangement.Mirror, pairs.IndexOf, arrangement.Internal.MakeIn);
        Span<ComplexVec> matrix = reduction.Matrix.Vectors, found = reflections.Vectors, own = internals.Vectors;
        for (var at = 0; at < mirror.Length; at++)
            matrix[at] = found[indexOf[at]] + Of(mirror[at]);
        for (var make = 0; make < cases[0].Internal!.Length; make++)
            for (var lane = 0; lane < Count; lane++)
                LaneReduction.Put(internals.Doubles, make, lane, cases[Math.Min(lane, cases.Count - 1)].InternalCoefficient(make));
        for (var slot = 0; slot < makeIn.Length; slot++)
            matrix[LaneLdl.At(slot, slot)] += own[makeIn[slot]];
    }
}
