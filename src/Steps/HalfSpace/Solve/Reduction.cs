using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>A matrix of potential coefficients after bundling and grounding.</summary>
/// <param name="Phase">(Bᵀ G⁻¹ B)⁻¹, packed.</param>
/// <param name="Currents">The actual current of each conductor, if the phases' were given.</param>
/// <param name="Growth">The factor by which the reduction may have magnified errors.</param>
internal readonly record struct Reduced(Complex[] Phase, Complex[]? Currents, double Growth);

/// <summary>Kron reduction and bundling of one matrix, in plain arithmetic, which a small job need not wait to have compiled.</summary>
/// <remarks>The inductance and the resistance are both definite, so nothing is pivoted. <see cref="LaneReduction"/> does eight.</remarks>
internal static class Reduction
{
    /// <summary>Reduces packed matrices of one wiring, and destroys them.</summary>
    public static Reduced[] Of(Wiring wiring, Complex[][] matrices, Complex[]?[] phaseCurrents, StageContext context)
    {
        if (LaneReduction.Suits(wiring, matrices.Length))
            return LaneReduction.Of(wiring, matrices, phaseCurrents);
        var results = new Reduced[matrices.Length];
        for (var i = 0; i < results.Length; i++)
            results[i] = wiring.Eliminated == 0
                ? new(matrices[i], phaseCurrents[i], 1)
                : Of(wiring, matrices[i], phaseCurrents[i], context);
        return results;
    }

    /// <summary>The conductors' currents from those by slot, in which a leader's is still that of its whole phase.</summary>
    public static Complex[] Share(Wiring wiring, ReadOnlySpan<Complex> bySlot)
    {
        var currents = new Complex[wiring.Count];
        for (var slot = wiring.Count - 1; slot >= 0; slot--)
        {
            var wire = wiring.WireIn[slot];
            currents[wire] = bySlot[slot];
            if (slot < wiring.Eliminated && wiring.PhaseOf[wire] >= 0)
                currents[wiring.WireIn[wiring.Eliminated + wiring.PhaseOf[wire]]] -= bySlot[slot];
        }
        return currents;
    }

    private static Reduced Of(Wiring wiring, Complex[] matrix, Complex[]? phaseCurrents, StageContext context)
    {
        var (places, count, growth) = (wiring.Subtractions, wiring.Eliminated, 1.0);
        for (var i = 0; i < places.Length; i += 2)
            matrix[places[i]] -= matrix[places[i + 1]];
        for (var i = 0; i < wiring.Count; i++)
        {
            context.StopIfCancelled();
            growth = Math.Max(growth, EliminateRow(matrix, i, count));
        }
        var phase = new Complex[LaneLdl.Size(wiring.Phases)];
        for (var i = 0; i < wiring.Phases; i++)
            Array.Copy(matrix, LaneLdl.At(count + i, count), phase, LaneLdl.Size(i), i + 1);
        return new(phase, phaseCurrents is null ? null : Share(wiring, BackSubstitute(matrix, count, phaseCurrents)), growth);
    }

    /// <summary>One row of L D Lᵀ, stored as <see cref="LaneLdl"/> does. Returns by how much its diagonal cancelled or grew.</summary>
    private static double EliminateRow(Complex[] matrix, int i, int count)
    {
        var row = matrix.AsSpan(LaneLdl.Size(i), i + 1);
        for (var j = 1; j < i; j++)
            row[j] -= Dot(row, matrix.AsSpan(LaneLdl.Size(j), Math.Min(j, count)));
        double before = Potential.Length(row[i], 0), size = before;
        for (var j = 0; j < Math.Min(i, count); j++)
        {
            var factor = row[j] * matrix[LaneLdl.At(j, j)];
            var term = factor * row[j];
            (row[j], row[i], size) = (factor, row[i] - term, size + Potential.Length(term, 0));
        }
        var growth = size / Math.Min(before, Potential.Length(row[i], 0));
        row[i] = i < count ? 1 / row[i] : row[i];
        return growth;
    }

    private static Complex Dot(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        double re = 0, im = 0;
        for (var i = 0; i < right.Length; i++)
        {
            re += left[i].Real * right[i].Real - left[i].Imaginary * right[i].Imaginary;
            im += left[i].Real * right[i].Imaginary + left[i].Imaginary * right[i].Real;
        }
        return new(re, im);
    }

    private static Complex[] BackSubstitute(Complex[] matrix, int count, Complex[] phaseCurrents)
    {
        var currents = new Complex[count + phaseCurrents.Length];
        phaseCurrents.CopyTo(currents, count);
        for (var i = currents.Length - 1; i > 0; i--)
            for (var j = 0; j < Math.Min(i, count); j++)
                currents[j] -= matrix[LaneLdl.At(i, j)] * currents[i];
        return currents;
    }
}
