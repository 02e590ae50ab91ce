using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Maxwell's capacitance matrix of the phases, C_p = 2πε0 Bᵀ G⁻¹ B, by rows and in F/m, with its relative error.</summary>
internal sealed record Capacitances(double[] Matrix, double Error)
{
    /// <summary>Above this order the blocked factorisation repays the time that it takes to compile.</summary>
    private const int LargestPlainInverse = 64;

    /// <summary>Whether every conductor is overhead and has a radius of its own: a geometric mean radius says nothing of charge.</summary>
    public static bool Exist(ValueList<Wire> wires)
    {
        foreach (var wire in wires.Span)
            if (wire.Y < 0 || wire.Radius is null)
                return false;
        return true;
    }

    /// <summary>Gives it to the cases that need and have one, solving each arrangement once.</summary>
    public static void Find(Workings[] cases, StageContext context)
    {
        var sharers = Groups.Of(
            Array.FindAll(cases, one => (one.Needs & Needs.Capacitance) != 0),
            one => RuntimeHelpers.GetHashCode(one.Arrangement),
            (one, other) => one!.Arrangement == other!.Arrangement).FindAll(group => Exist(group[0].Arrangement.Wires));
        var matrices = new Complex[Lanes.Count][];
        for (int first = 0, count; first < sharers.Count; first += count)
        {
            var wiring = sharers[first][0].Arrangement.Wiring;
            var most = Math.Min(LaneReduction.Suits(wiring, Lanes.Count) ? Lanes.Count : 1, sharers.Count - first);
            for (count = 0; count < most && sharers[first + count][0].Arrangement.Wiring == wiring; count++)
                matrices[count] = ToComplex(sharers[first + count][0].Arrangement.Mirror, matrices[count]);
            var reduced = Reduction.Of(wiring, matrices[..count], new Complex[]?[count], context);
            for (var i = 0; i < count; i++)
            {
                var found = Invert(reduced[i], wiring.Phases, context);
                foreach (var one in sharers[first + i])
                    one.Capacitance = found;
            }
        }
    }

    private static Complex[] ToComplex(double[] values, Complex[]? spare)
    {
        var copy = spare?.Length == values.Length ? spare : new Complex[values.Length];
        for (var i = 0; i < copy.Length; i++)
            copy[i] = values[i];
        return copy;
    }

    private static Capacitances Invert(Reduced potentials, int order, StageContext context)
    {
        var matrix = new double[order * order];
        for (var i = 0; i < order; i++)
            for (var j = 0; j < order; j++)
                matrix[i * order + j] = potentials.Phase[Wiring.Packed(i, j)].Real;
        matrix = order <= LargestPlainInverse ? GaussJordan(matrix, order) : ByLu(matrix, order, context);
        var condition = 1.0;
        for (var i = 0; i < order; i++)
        {
            condition = Math.Max(condition, Math.Abs(matrix[i * order + i] * potentials.Phase[LaneLdl.At(i, i)].Real));
            for (var j = 0; j <= i; j++)
                matrix[j * order + i] = matrix[i * order + j] *= Math.Tau * Vacuum.Epsilon0;
        }
        return new(matrix, 2 * ComplexMath.Rounding * Math.Sqrt(order) * condition * potentials.Growth);
    }

    /// <summary>In place, and unpivoted since the matrix is positive definite.</summary>
    private static double[] GaussJordan(double[] matrix, int order)
    {
        for (var k = 0; k < order; k++)
        {
            var pivotRow = matrix.AsSpan(k * order, order);
            var scale = 1 / pivotRow[k];
            pivotRow[k] = 1;
            foreach (ref var entry in pivotRow)
                entry *= scale;
            for (var i = 0; i < order; i++)
            {
                if (i == k)
                    continue;
                var row = matrix.AsSpan(i * order, order);
                var factor = row[k];
                row[k] = 0;
                for (var j = 0; j < row.Length; j++)
                    row[j] -= factor * pivotRow[j];
            }
        }
        return matrix;
    }

    private static double[] ByLu(double[] matrix, int order, StageContext context)
    {
        var (inverse, pivots) = (new double[matrix.Length], new int[order]);
        for (var i = 0; i < order; i++)
            inverse[i * order + i] = 1;
        if (Lu.Factor(new MatrixSpan(matrix, order, order), pivots, context))
            Lu.Solve(new MatrixSpan(matrix, order, order), pivots, new MatrixSpan(inverse, order, order), context);
        else
            Array.Fill(inverse, double.NaN);
        return inverse;
    }
}
