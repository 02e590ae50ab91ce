using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>Solves cases that have the same overhead conductors, eight at a time.</summary>
/// <remarks>Carson's series and the ray rule are both sums of (factor of the medium) × (factor of the pair). The pairs' factors are
/// tabulated once, so that each case costs one product of a real table with its own complex factors.</remarks>
internal sealed unsafe class SharedGeometry
{
    private const int LeastCases = 4, PairsAtOnce = 4;
    private const long MostTableEntries = 1 << 23;

    private readonly Arrangement arrangement;
    private readonly LaneReduction reduction;
    private readonly Spectrum? spectrum;
    private readonly DistinctPairs pairs;
    private readonly double* table;
    private readonly ComplexVec* factors, reflections, internals;
    private readonly int width;
    private readonly Complex[]?[] phaseCurrents = new Complex[Count][];
    private readonly Reduced[] reduced = new Reduced[Count];

    private SharedGeometry(Arrangement arrangement, RayPlan? plan, Scratch scratch)
    {
        (this.arrangement, pairs, reduction, width) = (arrangement, new(arrangement), new(arrangement.Wiring, scratch), Width(plan));
        table = scratch.Take<double>((long)(pairs.Count + PairsAtOnce) * width);
        factors = scratch.Take<ComplexVec>(width);
        reflections = scratch.Take<ComplexVec>(pairs.Count + PairsAtOnce);
        internals = scratch.Take<ComplexVec>(arrangement.Slots.Length);
        new Span<double>(table + pairs.Count * width, PairsAtOnce * width).Clear();
        if (plan is null)
        {
            TabulateSeries();
            return;
        }
        var rule = new RayRule(plan, scratch);
        spectrum = Spectrum.For(rule, heights: 0, kept: 0, scratch);
        TabulateRule(rule, rule.Rows(scratch, RayRule.EmissionDoubles));
    }

    /// <summary>Whether cases of one arrangement, rule and method gain by it, and meet their tolerance in every pair.</summary>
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
            shared.Solve(CollectionsMarshal.AsSpan(family).Slice(first, Math.Min(Count, family.Count - first)));
        }
    }

    private static int Width(RayPlan? plan) => plan is null ? CarsonSeries.MostTerms : 2 * plan.Nodes;

    /// <summary>The terms of a pair's integral cancel by at most about (r1/H)².</summary>
    private static double Error(RayPlan plan) => 4 * plan.PotentialError * plan.Obliquity * plan.Obliquity;

    private void Solve(ReadOnlySpan<Workings> cases)
    {
        var terms = spectrum is null ? LoadSeries(cases) : LoadKernels(cases);
        if (Registers.AreWide)
            Multiply<Register512>(terms);
        else
            Multiply<Register256>(terms);
        for (var lane = 0; lane < cases.Length; lane++)
        {
            phaseCurrents[lane] = cases[lane].PhaseCurrents;
            cases[lane].Error += Complex.IsFinite(LaneReduction.Get(reflections, lane)) ? 0 : double.NaN;
            if ((cases[lane].Needs & Needs.Coupling) != 0)
                cases[lane].Coupling = Extract(lane);
        }
        if ((cases[0].Needs & Needs.Reduction) == 0)
            return;
        Assemble(cases);
        reduction.Reduce(new(phaseCurrents, 0, cases.Length), reduced);
        for (var lane = 0; lane < cases.Length; lane++)
            cases[lane].Reduced = reduced[lane];
    }

    /// <summary>Lengths are in units of the arrangement's reach.</summary>
    private void TabulateSeries()
    {
        var unit = arrangement.Reach;
        for (var pair = 0; pair < pairs.Count; pair++)
            CarsonSeries.GeometryFactors(pairs.X[pair] / unit, pairs.Height[pair] / unit, new(table + pair * width, width));
    }

    /// <summary>A row holds the real and imaginary parts of the pair's emission, which meet K and jK.</summary>
    [MethodImpl(Kernel)]
    private void TabulateRule(RayRule rule, double* emissions)
    {
        for (var pair = 0; pair < pairs.Count; pair++)
        {
            rule.Emit(pairs.X[pair], pairs.Height[pair], 0, null, emissions);
            var row = (Complex*)(table + pair * width);
            for (var node = 0; node < rule.Count; node++)
                row[node] = RayRule.Leading(emissions, RayRule.EmissionDoubles, node);
        }
    }

    /// <summary>Returns the number of terms. Spare lanes repeat the last case.</summary>
    [MethodImpl(Kernel)]
    private int LoadSeries(ReadOnlySpan<Workings> cases)
    {
        var terms = 0;
        foreach (var one in cases)
        {
            var size = one.Strata.Layers[0].K * arrangement.Reach;
            (terms, one.Error) = (Math.Max(terms, CarsonSeries.TermsFor(size)), Math.Max(one.Error, CarsonSeries.Error(size)));
        }
        Span<Complex> medium = stackalloc Complex[terms];
        for (var lane = 0; lane < Count; lane++)
        {
            CarsonSeries.MediumFactors(cases[Math.Min(lane, cases.Length - 1)].Strata.Layers[0].M * arrangement.Reach, medium);
            for (var term = 0; term < terms; term++)
                LaneReduction.Put(factors + term, lane, medium[term]);
        }
        return terms;
    }

    [MethodImpl(Kernel)]
    private int LoadKernels(ReadOnlySpan<Workings> cases)
    {
        for (var lane = 0; lane < Count; lane++)
        {
            var one = cases[Math.Min(lane, cases.Length - 1)];
            one.Error = Math.Max(one.Error, Error(one.Discretisation.Rays!));
            var responses = spectrum!.AtSurface(one.Strata);
            for (var node = 0; node < width / 2; node++)
            {
                var kernel = RayRule.Leading(responses, RayRule.ResponseDoubles, node);
                LaneReduction.Put(factors + 2 * node, lane, kernel);
                LaneReduction.Put(factors + 2 * node + 1, lane, kernel.TimesJ());
            }
        }
        return width;
    }

    /// <summary>g_r of every pair. Four pairs at a time keep eight sums going, which hides the latency of the multipliers.</summary>
    [MethodImpl(Kernel)]
    private void Multiply<T>(int terms) where T : unmanaged, IRegister<T>
    {
        for (nint pair = 0, count = pairs.Count, stride = width; pair < count; pair += PairsAtOnce)
            for (var lane = 0; lane < Count; lane += T.Count)
            {
                ComplexRegister<T> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                ComplexVec* medium = ComplexVec.From(factors, lane), sums = ComplexVec.From(reflections + pair, lane);
                for (double* row = table + pair * stride, third = row + 2 * stride, end = row + terms; row < end; row++, third++)
                {
                    var factor = ComplexRegister<T>.Load(medium++);
                    sum0 = sum0.PlusProduct(factor, row[0]);
                    sum1 = sum1.PlusProduct(factor, row[stride]);
                    sum2 = sum2.PlusProduct(factor, third[0]);
                    sum3 = sum3.PlusProduct(factor, third[stride]);
                }
                sum0.Store(sums);
                sum1.Store(sums + 1);
                sum2.Store(sums + 2);
                sum3.Store(sums + 3);
            }
    }

    private Coupling Extract(int lane)
    {
        var reflected = new Complex[pairs.IndexOf.Length];
        for (var at = 0; at < reflected.Length; at++)
            reflected[at] = LaneReduction.Get(reflections + pairs.IndexOf[at], lane);
        return new(reflected, null);
    }

    /// <summary>Z over jωμ0/2π.</summary>
    [MethodImpl(Kernel)]
    private void Assemble(ReadOnlySpan<Workings> cases)
    {
        var (mirror, indexOf, makeIn) = (arrangement.Mirror, pairs.IndexOf, arrangement.Internal.MakeIn);
        ComplexVec* matrix = reduction.Matrix, found = reflections;
        for (var at = 0; at < mirror.Length; at++)
            matrix[at] = found[indexOf[at]] + Of(mirror[at]);
        for (var make = 0; make < cases[0].Internal!.Length; make++)
            for (var lane = 0; lane < Count; lane++)
                LaneReduction.Put(internals + make, lane, cases[Math.Min(lane, cases.Length - 1)].InternalCoefficient(make));
        for (var slot = 0; slot < makeIn.Length; slot++)
            matrix[LaneLdl.At(slot, slot)] += internals[makeIn[slot]];
    }
}
