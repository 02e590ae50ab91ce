using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary><see cref="Reduction"/> of up to eight matrices of one wiring at once, one in each lane. One thread may use it.</summary>
internal sealed class LaneReduction(Wiring wiring, Scratch scratch)
{
    /// <summary>With more conductors eight matrices take tens of megabytes.</summary>
    public const int MostConductors = 512;

    /// <summary>Doubles in a <see cref="ComplexVec"/>.</summary>
    private const int Stride = 2 * Count;

    private readonly Lent currents = scratch.TakeComplex(wiring.Count), sizes = scratch.Take((wiring.Count + 1) * Count);

    /// <summary>The packed matrices.</summary>
    public Lent Matrix { get; } = scratch.TakeComplex(LaneLdl.Size(wiring.Count));

    /// <summary>Small matrices take longer to put into lanes than to reduce.</summary>
    public static bool Suits(Wiring wiring, int matrices) => matrices >= 3 && wiring.Eliminated > 3 && wiring.Count <= MostConductors;

    public static Reduced[] Of(Wiring wiring, Complex[][] matrices, Complex[]?[] phaseCurrents)
    {
        using var scratch = new Scratch();
        var lanes = new LaneReduction(wiring, scratch);
        var packed = lanes.Matrix.Doubles;
        for (var at = 0; at < matrices[0].Length; at++)
            for (var lane = 0; lane < Count; lane++)
                Put(packed, at, lane, matrices[Math.Min(lane, matrices.Length - 1)][at]);
        return lanes.Reduce(phaseCurrents);
    }

    [MethodImpl(Inline)]
    public static void Put(Span<double> vectors, int at, int lane, Complex value) =>
        (vectors[at * Stride + lane], vectors[at * Stride + Count + lane]) = (value.Real, value.Imaginary);

    [MethodImpl(Inline)]
    public static Complex Get(ReadOnlySpan<double> vectors, int at, int lane) =>
        new(vectors[at * Stride + lane], vectors[at * Stride + Count + lane]);

    /// <summary>Reduces <see cref="Matrix"/>, and returns a result for each entry of <paramref name="phaseCurrents"/>.</summary>
    public Reduced[] Reduce(Complex[]?[] phaseCurrents)
    {
        var (count, isDriven) = (wiring.Eliminated, false);
        currents.Doubles.Clear();
        for (var lane = 0; lane < phaseCurrents.Length; lane++)
            for (var i = 0; i < phaseCurrents[lane]?.Length; i++, isDriven = true)
                Put(currents.Doubles, count + i, lane, phaseCurrents[lane]![i]);
        Eliminate(isDriven);
        var (results, bySlot) = (new Reduced[phaseCurrents.Length], new Complex[isDriven ? wiring.Count : 0]);
        for (var lane = 0; lane < results.Length; lane++)
        {
            var phase = new Complex[LaneLdl.Size(wiring.Phases)];
            for (var i = 0; i < wiring.Phases; i++)
                Extract(Matrix.Doubles, LaneLdl.At(count + i, count), lane, phase.AsSpan(LaneLdl.Size(i), i + 1));
            Extract(currents.Doubles, 0, lane, bySlot);
            results[lane] = new(phase, phaseCurrents[lane] is null
                ? null
                : Reduction.Share(wiring, bySlot), sizes.Doubles[wiring.Count * Count + lane]);
        }
        return results;
    }

    /// <summary>Copies one lane of consecutive vectors.</summary>
    private static void Extract(ReadOnlySpan<double> vectors, int first, int lane, Span<Complex> values)
    {
        for (var i = 0; i < values.Length; i++)
            values[i] = Get(vectors, first + i, lane);
    }

    /// <summary>Leaves the growth of each lane after the sizes of the rows.</summary>
    [MethodImpl(Kernel)]
    private void Eliminate(bool isDriven)
    {
        var matrix = Matrix.Vectors;
        var rowSizes = MemoryMarshal.Cast<double, Vec>(sizes.Doubles);
        var places = wiring.Subtractions;
        for (var i = 0; i < places.Length; i += 2)
            matrix[places[i]] -= matrix[places[i + 1]];
        var growth = LaneLdl.Eliminate(matrix, wiring.Count, wiring.Eliminated, rowSizes);
        for (var i = wiring.Eliminated; i < wiring.Count; i++)
            growth = Vector512.Max(growth, rowSizes[i] / RayRule.Magnitude(matrix[LaneLdl.At(i, i)]));
        rowSizes[wiring.Count] = growth;
        if (isDriven)
            LaneLdl.BackSubstitute(matrix, wiring.Eliminated, currents.Vectors);
    }
}
