using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The solve stage: the impedance matrix, its reduction to phases, the actual currents and the capacitance.</summary>
internal static class Solver
{
    /// <summary>Solves as much of each case as its tables need, and <paramref name="besides"/>.</summary>
    public static HalfSpaceSolution[] Solve(
        ReadOnlySpan<HalfSpaceDiscretisation> block, StageContext context, Needs besides = Needs.Nothing)
    {
        var (cases, coupled, needs) = (new Workings[block.Length], new List<Workings>(block.Length), Needs.Nothing);
        for (var i = 0; i < block.Length; i++)
        {
            if (i == 0 || block[i].Problem.Tables != block[i - 1].Problem.Tables
                || block[i].Arrangement.Wiring != block[i - 1].Arrangement.Wiring)
                needs = NeedsOf(block[i]) | besides;
            cases[i] = Begin(block[i], needs, i > 0 ? cases[i - 1] : null);
            if ((cases[i].Needs & (Needs.Coupling | Needs.Reduction)) != 0)
                coupled.Add(cases[i]);
            if (cases[i].Exact is { } exact)
                coupled.Add(exact);
        }
        FindInternalImpedances(coupled);
        Couple(coupled, context);
        Capacitances.Find(cases, context);
        var solutions = new HalfSpaceSolution[cases.Length];
        var cautions = new Cautions();
        for (var i = 0; i < cases.Length; i++)
            solutions[i] = Finish(cases[i], cautions);
        return solutions;
    }

    private static Needs NeedsOf(HalfSpaceDiscretisation discretisation)
    {
        if (discretisation.Problem.Tables is not { } tables)
            return Needs.Everything;
        var (needs, ofCurrents) = (Needs.Nothing, discretisation.Unknowns > 0 ? Needs.Reduction : Needs.Nothing);
        foreach (var name in tables.Span)
            needs |= name switch
            {
                "impedance" => Needs.Coupling,
                "phase_impedance" or "currents" => Needs.Reduction,
                "capacitance" => Needs.Capacitance,
                "sequence_impedance" => Needs.Reduction | Needs.Capacitance,
                "loss" => Needs.Coupling | ofCurrents,
                "field" or "surface" => ofCurrents,
                _ => Needs.Nothing,
            };
        return needs;
    }

    private static Workings Begin(HalfSpaceDiscretisation discretisation, Needs needs, Workings? earlier)
    {
        var problem = discretisation.Problem;
        var currents = ReferenceEquals(problem.Conductors, earlier?.Discretisation.Problem.Conductors)
            ? earlier.PhaseCurrents
            : SumCurrents(problem.Conductors, discretisation.Arrangement.Wiring);
        if (problem.Method == HalfSpaceMethod.Exact)
            return new(discretisation, problem.Method, needs) { PhaseCurrents = currents };
        var exactNeeds = Needs.Coupling | (currents is null ? Needs.Nothing : needs & Needs.Reduction);
        return new(discretisation, problem.Method, needs | Needs.Coupling)
        {
            PhaseCurrents = currents,
            Exact = new(discretisation, HalfSpaceMethod.Exact, exactNeeds) { PhaseCurrents = currents },
        };
    }

    private static Complex[]? SumCurrents(ValueList<Wire> wires, Wiring wiring)
    {
        Complex[]? sums = null;
        for (var i = 0; i < wires.Count; i++)
            if (wires[i].Current is { } current)
                (sums ??= new Complex[wiring.Phases])[wiring.PhaseOf[i]] += current;
        return sums;
    }

    /// <summary>Once for each arrangement and frequency.</summary>
    private static void FindInternalImpedances(List<Workings> cases)
    {
        var known = new HashSet<Workings>(EqualityComparer<Workings>.Create(
            (one, other) => one!.Arrangement == other!.Arrangement && one.Strata.Omega == other.Strata.Omega,
            one => RuntimeHelpers.GetHashCode(one.Arrangement) + one.Strata.Omega.GetHashCode()));
        foreach (var one in cases)
            if (known.TryGetValue(one, out var earlier))
                (one.Internal, one.Error) = (earlier.Internal, earlier.Error);
            else
            {
                (one.Internal, one.Error) = (one.Arrangement.Internal.At(one.Strata.Omega, out var error), error);
                known.Add(one);
            }
    }

    /// <summary>Cases of one geometry are coupled and reduced side by side; the others pair by pair, then reduced side by side.</summary>
    private static void Couple(List<Workings> cases, StageContext context)
    {
        var singles = new List<Workings>();
        foreach (var family in Groups.Of(cases, FamilyHash, SameFamily))
            if (SharedGeometry.Suits(family))
                SharedGeometry.Solve(family, context);
            else
                singles.AddRange(family);
        if (singles.Count > 1)
            singles = cases.FindAll(new HashSet<Workings>(singles).Contains);
        foreach (var wired in Groups.Of(singles, WiringHash, SameWiring))
            PairByPair.Solve(wired, context);
    }

    private static int WiringHash(Workings one) => RuntimeHelpers.GetHashCode(one.Arrangement.Wiring) + (int)one.Method;

    private static bool SameWiring(Workings? one, Workings? other) =>
        one!.Arrangement.Wiring == other!.Arrangement.Wiring && one.Method == other.Method;

    private static int FamilyHash(Workings one) =>
        RuntimeHelpers.GetHashCode((object?)one.Discretisation.Rays ?? one.Arrangement) + (int)one.Method;

    private static bool SameFamily(Workings? one, Workings? other) => one!.Arrangement == other!.Arrangement
        && one.Discretisation.Rays == other.Discretisation.Rays && one.Method == other.Method && one.Needs == other.Needs
        && one.Strata.IsMirror == other.Strata.IsMirror;

    private static HalfSpaceSolution Finish(Workings one, Cautions cautions)
    {
        return new(one.Discretisation, cautions.Add(Assess(one), one))
        {
            Method = one.Method,
            Exact = one.Exact is null ? null : Finish(one.Exact, cautions),
            Internal = one.Internal,
            Coupling = one.Coupling,
            Phase = one.Reduced.Phase,
            PhaseCurrents = one.PhaseCurrents,
            Actual = one.Arrangement.Wiring.Eliminated == 0 ? one.PhaseCurrents : one.Reduced.Currents,
            Maxwell = one.Capacitance?.Matrix,
        };
    }

    private static Assessment Assess(Workings one)
    {
        var error = Math.Max(one.Error, 2 * ComplexMath.Rounding) * one.Reduced.Growth;
        if (one.Exact is not null && double.IsFinite(error))
            error = ApproximationError(one, one.Exact);
        if (!double.IsFinite(error))
            return Assessment.Failed(one.Method == HalfSpaceMethod.Multipole
                ? "the multipole series diverges beyond the range of the arithmetic: use fewer `terms`"
                : "the impedances are beyond the range of the arithmetic");
        return one.Exact is null
            ? Assessment.Exact(Math.Max(error, one.Capacitance?.Error ?? 0), one.Discretisation.Problem.Accuracy)
            : Assessment.Approximate(Math.Max(error, one.Exact.Error));
    }

    /// <summary>The largest |z − z_exact|/|z_exact|, of z_reflected on a filament's diagonal.</summary>
    private static double ApproximationError(Workings one, Workings exact)
    {
        var (arrangement, worst) = (one.Arrangement, 0.0);
        for (int i = 0, at = 0; i < arrangement.Slots.Length; i++)
            for (var j = 0; j <= i; j++, at++)
            {
                var wanted = exact.Coupling!.Total(arrangement, at);
                var difference = one.Coupling!.Reflected[at] - exact.Coupling.Reflected[at] - (exact.Coupling.Buried?[at] ?? 0);
                if (i == j && !arrangement.Slots[i].IsFilament)
                    wanted += exact.InternalCoefficient(arrangement.Internal.MakeIn[i]);
                worst = Math.Max(worst, Potential.Relative(Potential.Length(difference, 0), Math.Max(Potential.Length(wanted, 0), 1e-300)));
            }
        return worst;
    }
}
