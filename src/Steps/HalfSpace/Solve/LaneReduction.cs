using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary><see cref="Reduction"/> of up to eight matrices of one wiring at once, one in each lane. One thread may use it.</summary>
internal sealed unsafe class LaneReduction(Wiring wiring, Scratch scratch)
{
    /// <summary>With more conductors eight matrices take tens of megabytes.</summary>
    public const int MostConductors = 512;

    private readonly ComplexVec* currents = scratch.Take<ComplexVec>(wiring.Count);
    private readonly Vec* sizes = scratch.Take<Vec>(wiring.Count + 1);

    /// <summary>The packed matrices.</summary>
    public ComplexVec* Matrix { get; } = scratch.Take<ComplexVec>(LaneLdl.Size(wiring.Count));

    /// <summary>Small matrices take longer to put into lanes than to reduce.</summary>
    public static bool Suits(Wiring wiring, int matrices) => matrices >= 3 && wiring.Eliminated > 3 && wiring.Count <= MostConductors;

    public static Reduced[] Of(Wiring wiring, Complex[][] matrices, Complex[]?[] phaseCurrents)
    {
        using var scratch = new Scratch();
        var lanes = new LaneReduction(wiring, scratch);
        for (var at = 0; at < matrices[0].Length; at++)
            for (var lane = 0; lane < Count; lane++)
                Put(lanes.Matrix + at, lane, matrices[Math.Min(lane, matrices.Length - 1)][at]);
        var results = new Reduced[matrices.Length];
        lanes.Reduce(phaseCurrents, results);
        return results;
    }

    [MethodImpl(Inline)]
    public static void Put(ComplexVec* vector, int lane, Complex value) =>
        (((double*)vector)[lane], ((double*)vector)[Count + lane]) = (value.Real, value.Imaginary);

    [MethodImpl(Inline)]
    public static Complex Get(ComplexVec* vector, int lane) => new(((double*)vector)[lane], ((double*)vector)[Count + lane]);

    /// <summary>Reduces <see cref="Matrix"/>, and fills a result for each entry of <paramref name="phaseCurrents"/>.</summary>
    [MethodImpl(Kernel)]
    public void Reduce(ReadOnlySpan<Complex[]?> phaseCurrents, Span<Reduced> results)
    {
        var (count, isDriven) = (wiring.Eliminated, false);
        new Span<ComplexVec>(currents + count, wiring.Phases).Clear();
        for (var lane = 0; lane < phaseCurrents.Length; lane++)
            for (var i = 0; i < phaseCurrents[lane]?.Length; i++, isDriven = true)
                Put(currents + count + i, lane, phaseCurrents[lane]![i]);
        Eliminate(isDriven);
        var bySlot = isDriven ? new Complex[wiring.Count] : [];
        for (var lane = 0; lane < phaseCurrents.Length; lane++)
        {
            var phase = new Complex[LaneLdl.Size(wiring.Phases)];
            for (var i = 0; i < wiring.Phases; i++)
                Extract(Matrix + LaneLdl.At(count + i, count), lane, phase.AsSpan(LaneLdl.Size(i), i + 1));
            Extract(currents, lane, bySlot);
            var actual = phaseCurrents[lane] is null ? null : Reduction.Share(wiring, bySlot);
            results[lane] = new(phase, actual, Growth: ((double*)(sizes + wiring.Count))[lane]);
        }
    }

    /// <summary>Copies one lane of consecutive vectors.</summary>
    [MethodImpl(Inline)]
    private static void Extract(ComplexVec* vectors, int lane, Span<Complex> values)
    {
        for (var i = 0; i < values.Length; i++)
            values[i] = Get(vectors + i, lane);
    }

    /// <summary>Leaves the growth of each lane after the sizes of the rows.</summary>
    [MethodImpl(Kernel)]
    private void Eliminate(bool isDriven)
    {
        var matrix = Matrix;
        var packed = new Span<ComplexVec>(matrix, LaneLdl.Size(wiring.Count));
        var places = wiring.Subtractions;
        for (var i = 0; i < places.Length; i += 2)
            matrix[places[i]] -= matrix[places[i + 1]];
        var growth = LaneLdl.Eliminate(packed, wiring.Count, wiring.Eliminated, new(sizes, wiring.Count));
        for (var i = wiring.Eliminated; i < wiring.Count; i++)
            growth = Vector512.Max(growth, sizes[i] / LaneLdl.Magnitude(matrix[LaneLdl.At(i, i)]));
        sizes[wiring.Count] = growth;
        if (isDriven)
            LaneLdl.BackSubstitute(packed, wiring.Eliminated, new(currents, wiring.Count));
    }
}
