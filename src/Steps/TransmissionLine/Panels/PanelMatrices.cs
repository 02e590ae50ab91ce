using FieldPipe.Numerics;
using static FieldPipe.TransmissionLine.SectionMatrices;

namespace FieldPipe.TransmissionLine;

/// <summary>The matrices that follow from the charges on panels, and how far two sets of them differ.</summary>
internal static class PanelMatrices
{
    /// <summary>All but the crowding.</summary>
    public static SectionMatrices Of(PanelMesh mesh, PanelCharges charges)
    {
        var signals = mesh.Signals.Length;
        var matrices = SectionMatrices.Create(signals, mesh.Surfaces - 1, mesh.Plan.Key.Lossy.Count > 0);
        for (var entry = 0; entry < signals * signals; entry++)
        {
            var free = ChargeUnit * charges.Free[mesh.Signals[entry / signals] * signals + entry % signals];
            (matrices.Capacitance[entry], matrices.Dissipation[entry]) = (free.Real, 0 - free.Imaginary);
        }
        foreach (var source in mesh.Sources.AsSpan(0, mesh.MetalPanels))
            if (Array.IndexOf(mesh.Signals, source.Panel.Piece.Metal) is var i and >= 0)
                for (var j = 0; j < signals; j++)
                    matrices.Inductance[i * signals + j] +=
                        ChargeUnit * LosslessModes.LightSquared * charges.Vacuum[source.First * signals + j];
        Inverse(matrices.Inductance, signals).CopyTo(matrices.Inductance);
        Symmetrise(matrices.Capacitance, signals);
        Symmetrise(matrices.Dissipation, signals);
        Symmetrise(matrices.Inductance, signals);
        // In one medium LC is exact, and the phase along a long line relies on it.
        if (mesh.MetalPanels == mesh.Sources.Length && mesh.Plan.Key.Problem.IsUniform)
        {
            Inverse(matrices.Inductance, signals).CopyTo(matrices.Capacitance);
            foreach (ref var entry in matrices.Capacitance)
                entry /= LosslessModes.LightSquared;
            Symmetrise(matrices.Capacitance, signals);
        }
        return matrices;
    }

    public static void Symmetrise(Span<double> matrix, int order)
    {
        for (var i = 0; i < order; i++)
            for (var j = 0; j < i; j++)
                matrix[i * order + j] = matrix[j * order + i] = (matrix[i * order + j] + matrix[j * order + i]) / 2;
    }

    /// <summary>The largest relative change of C, L or LC. Unlike a plain difference, A⁻¹ΔA bounds that of the weakest mode too.</summary>
    public static double ModalChange(SectionMatrices fine, SectionMatrices coarse)
    {
        var order = fine.Signals;
        double[] c = Relative(fine.Capacitance, coarse.Capacitance, order), l = Relative(fine.Inductance, coarse.Inductance, order);
        var change = Math.Max(Largest(c), Largest(l));
        for (var entry = 0; entry < c.Length; entry++)
            change = Math.Max(change, Math.Abs(c[entry] + l[entry % order * order + entry / order]));
        return change;
    }

    /// <summary>The largest difference over the largest entry, or over a floor.</summary>
    public static double Change(ReadOnlySpan<double> fine, ReadOnlySpan<double> coarse, double floor = 0)
    {
        var change = 0.0;
        for (var entry = 0; entry < fine.Length; entry++)
            change = Math.Max(change, Math.Abs(fine[entry] - coarse[entry]));
        return change == 0 ? 0 : change / Math.Max(floor, Largest(fine));
    }

    /// <summary>The sum of the crowding over the metals that have resistance.</summary>
    public static double[] Crowding(SectionMatrices matrices, ValueList<bool> lossy)
    {
        var sum = new double[matrices.Signals * matrices.Signals];
        for (var metal = 0; metal < lossy.Count; metal++)
            for (var entry = 0; entry < sum.Length && lossy[metal]; entry++)
                sum[entry] += matrices.Crowding(metal)[entry];
        return sum;
    }

    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    private static double[] Relative(ReadOnlySpan<double> fine, ReadOnlySpan<double> coarse, int order)
    {
        var change = coarse.ToArray();
        for (var entry = 0; entry < change.Length; entry++)
            change[entry] -= fine[entry];
        return Solve(fine, change, order);
    }

    private static double[] Inverse(ReadOnlySpan<double> matrix, int order)
    {
        var identity = new double[order * order];
        for (var i = 0; i < order; i++)
            identity[i * order + i] = 1;
        return Solve(matrix, identity, order);
    }

    private static double[] Solve(ReadOnlySpan<double> matrix, double[] sides, int order)
    {
        var pivots = new int[order];
        var factors = new MatrixSpan(matrix.ToArray(), order, order);
        if (Lu.Factor(factors, pivots))
            Lu.Solve(factors, pivots, new(sides, order, order));
        else
            Array.Fill(sides, double.NaN);
        return sides;
    }
}
