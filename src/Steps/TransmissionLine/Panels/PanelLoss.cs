using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>∮ J² dl by Wheeler's rule (1942): the work done by the magnetic pressure as each wall moves along its normal.</summary>
/// <remarks>J² is barely integrable at a corner, so summing it converges very slowly. But where the wall's motion is continuous, sliding
/// along the edges so that a corner moves as one, the corner's great forces on itself cancel, and the work converges as C does.</remarks>
internal static unsafe class PanelLoss
{
    /// <summary>Fills the crowding of several solutions on one mesh.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="solutions">The vacuum charges of each, with the matrices that already hold its inductance.</param>
    /// <param name="accuracy">That of the quadrature.</param>
    /// <param name="context">Lends threads.</param>
    public static void Fill(PanelMesh mesh, (double[] Vacuum, SectionMatrices Matrices)[] solutions, double accuracy, StageContext context)
    {
        var (unknowns, signals, columns) = (mesh.MetalUnknowns, mesh.Signals.Length, mesh.Signals.Length * solutions.Length);
        double[] currents = new double[unknowns * columns], works = new double[unknowns * 2 * columns];
        for (var i = 0; i < solutions.Length; i++)
        {
            var elastance = solutions[i].Matrices.Inductance.ToArray();
            foreach (ref var entry in elastance.AsSpan())
                entry *= SectionMatrices.ChargeUnit * LosslessModes.LightSquared;
            var own = new MatrixSpan(currents.AsSpan(i * signals), unknowns, signals, columns);
            MatrixProduct.Add(own, new(solutions[i].Vacuum, unknowns, signals), new(elastance, signals, signals));
        }
        // Deep in a junction the current is below the error of the integrals, and the forces between such errors would not cancel.
        foreach (var source in mesh.Sources.AsSpan(0, mesh.MetalPanels))
            if (source.Panel.Far < accuracy * accuracy)
                currents.AsSpan(source.First * columns, source.Order * columns).Clear();
        mesh.ForEachTarget(mesh.MetalPanels, accuracy, context, (rows, i) => AddWork(mesh, rows, mesh.Sources[i], currents, works));
        for (var i = 0; i < solutions.Length; i++)
            Contract(mesh, new(currents.AsSpan(i * signals), unknowns, signals, columns), works.AsSpan(i * signals), solutions[i].Matrices);
    }

    /// <summary>For each polynomial of a panel and each current: the work as its wall moves, and then the upward force.</summary>
    private static void AddWork(PanelMesh mesh, GalerkinRows integrator, PanelSource target, double[] currents, double[] works)
    {
        var (order, unknowns, columns) = (target.Order, mesh.MetalUnknowns, currents.Length / mesh.MetalUnknowns);
        using var scratch = new Scratch();
        var rows = scratch.Zeros(2 * order, unknowns);
        var pointers = stackalloc double*[2 * order];
        fixed (double* start = rows.Values)
        {
            for (var row = 0; row < rows.Rows; row++)
                pointers[row] = start + row * rows.Stride;
            integrator.Add(target, new(0, 0, order) { Slide = Slide(target.Panel) }, mesh.Sources.AsSpan(0, mesh.MetalPanels), pointers);
        }
        for (var part = 0; part < 2; part++)
            MatrixProduct.Add(
                new MatrixSpan(works.AsSpan((2 * target.First + part) * columns), order, columns, 2 * columns),
                rows.Slice(part * order, order, 0, unknowns),
                new(currents, unknowns, columns));
    }

    /// <summary>The pressure on the ground is balanced by the pull on all other metal.</summary>
    private static void Contract(PanelMesh mesh, MatrixSpan currents, ReadOnlySpan<double> works, SectionMatrices matrices)
    {
        var (signals, columns) = (currents.Columns, currents.Stride);
        var ground = matrices.Crowding(mesh.Surfaces - 1);
        foreach (var source in mesh.Sources.AsSpan(0, mesh.MetalPanels))
        {
            var own = matrices.Crowding(source.Panel.Piece.Metal);
            for (var row = source.First; row < source.First + source.Order; row++)
                for (var i = 0; i < signals; i++)
                {
                    var current = currents[row, i] / Math.PI;
                    for (var j = 0; j < signals; j++)
                    {
                        own[i * signals + j] += current * works[2 * row * columns + j];
                        ground[i * signals + j] -= mesh.HasGround ? current * works[(2 * row + 1) * columns + j] : 0;
                    }
                }
        }
        for (var metal = 0; metal < mesh.Surfaces; metal++)
            PanelMatrices.Symmetrise(matrices.Crowding(metal), signals);
    }

    /// <summary>The sliding along a straight wall is linear between its two corners.</summary>
    private static (double Middle, double Slope) Slide(Panel panel)
    {
        var (start, end) = (Slide(panel.Piece, atEnd: false), Slide(panel.Piece, atEnd: true));
        var middle = (panel.Near + panel.Far) / 2;
        var slope = (end - start) * (panel.Far - panel.Near) / 2;
        return (panel.FromEnd ? end + (start - end) * middle : start + (end - start) * middle, slope);
    }

    /// <summary>At a corner it is the tangent of half the turn, which moves both walls by one unit.</summary>
    private static double Slide(Piece piece, bool atEnd)
    {
        var next = (atEnd ? piece.End : piece.Start).Pieces.Find(other => other.IsMetal && other != piece);
        if (next is null || piece.Oval is not null || piece.IsStrip)
            return 0;
        var (own, other) = (piece.Normal(atEnd), next.Normal(!atEnd));
        return -2 * own.Cross(other) / (own + other).Norm();
    }
}
