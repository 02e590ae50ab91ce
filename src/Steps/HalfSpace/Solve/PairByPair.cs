using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Solves cases of one wiring and method whose geometries differ. A pair that has not moved is copied from the last.</summary>
internal static class PairByPair
{
    public static void Solve(List<Workings> cases, StageContext context)
    {
        var atOnce = LaneReduction.Suits(cases[0].Arrangement.Wiring, cases.Count) ? Lanes.Count : 1;
        var waiting = new List<Workings>();
        var (matrices, last) = (new Complex[atOnce][], default(Coupling));
        for (var i = 0; i < cases.Count; i++)
        {
            var one = cases[i];
            last = i > 0 && SameMedium(one, cases[i - 1]) ? Couple(one, cases[i - 1], last, context) : Couple(one, null, null, context);
            one.Coupling = (one.Needs & Needs.Coupling) == 0 ? null : last;
            if ((one.Needs & Needs.Reduction) != 0)
            {
                matrices[waiting.Count] = Assemble(one, last, one.Arrangement.Wiring.Eliminated > 0 ? matrices[waiting.Count] : null);
                waiting.Add(one);
            }
            if (waiting.Count == atOnce || (i == cases.Count - 1 && waiting.Count > 0))
                Reduce(waiting, matrices[..waiting.Count], context);
        }
    }

    /// <summary>A doubtful case is not copied from, since its error would be passed on with it.</summary>
    private static bool SameMedium(Workings one, Workings earlier) => one.Strata == earlier.Strata
        && one.Discretisation.Problem.Terms == earlier.Discretisation.Problem.Terms
        && 100 * earlier.Error < one.Discretisation.Problem.Accuracy;

    private static Coupling Couple(Workings one, Workings? earlier, Coupling? known, StageContext context)
    {
        var (wires, unmoved) = (one.Arrangement.Slots, one.Arrangement.Unmoved(earlier?.Arrangement));
        var reflected = known is null ? new Complex[one.Arrangement.Mirror.Length] : (Complex[])known.Reflected.Clone();
        var buried = one.Arrangement.HasBuried && one.Method == HalfSpaceMethod.Exact ? new Complex[reflected.Length] : null;
        using var pairs = new PairCoefficients(one.Discretisation, one.Method);
        for (int i = 0, at = 0; i < wires.Length; i++)
        {
            context.StopIfCancelled();
            for (var j = 0; j <= i; j++, at++)
                if (!(unmoved[i] && unmoved[j]) || wires[i].Y < 0 || wires[j].Y < 0)
                {
                    reflected[at] = pairs.Of(wires[i], wires[j], i == j, out var direct);
                    buried?[at] = direct;
                }
        }
        one.Error = Math.Max(one.Error, Math.Max(pairs.Error, earlier?.Error ?? 0));
        return new(reflected, buried);
    }

    /// <summary>Z over jωμ0/2π.</summary>
    private static Complex[] Assemble(Workings one, Coupling coupling, Complex[]? spare)
    {
        var (matrix, makeIn) = (spare ?? new Complex[coupling.Reflected.Length], one.Arrangement.Internal.MakeIn);
        for (var at = 0; at < matrix.Length; at++)
            matrix[at] = coupling.Total(one.Arrangement, at);
        for (var slot = 0; slot < makeIn.Length; slot++)
            matrix[LaneLdl.At(slot, slot)] += one.InternalCoefficient(makeIn[slot]);
        return matrix;
    }

    private static void Reduce(List<Workings> waiting, Complex[][] matrices, StageContext context)
    {
        var currents = new Complex[]?[waiting.Count];
        for (var i = 0; i < currents.Length; i++)
            currents[i] = waiting[i].PhaseCurrents;
        var results = Reduction.Of(waiting[0].Arrangement.Wiring, matrices, currents, context);
        for (var i = 0; i < results.Length; i++)
            waiting[i].Reduced = results[i];
        waiting.Clear();
    }
}
