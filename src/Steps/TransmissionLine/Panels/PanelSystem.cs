using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The Legendre coefficients of total charge, an unknown to a row and a driven signal conductor to a column, and the free
/// charges that go with them, a metal to a row. Charges are in units of 2πε0.</summary>
/// <param name="Vacuum">With no dielectrics.</param>
/// <param name="Lossless">With the loss tangents ignored.</param>
/// <param name="Re">With them, the real part.</param>
/// <param name="Im">The imaginary part; empty if there is none.</param>
/// <param name="Free">The free charges with the loss tangents.</param>
/// <param name="LosslessFree">Those without.</param>
internal sealed record PanelCharges(double[] Vacuum, double[] Lossless, double[] Re, double[] Im, Complex[] Free, Complex[] LosslessFree);

/// <summary>
/// Galerkin's equations for the total charge: on metal the potential is given, and on an interface there is no free charge.
/// </summary>
/// <remarks>Eliminating the metal first solves the vacuum on the way, and leaves a real matrix in which the permittivities, complex
/// or not, appear only on the diagonal.</remarks>
internal sealed unsafe class PanelSystem : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly PanelMesh mesh;
    private readonly StageContext context;
    private readonly Complex[] fillings;
    private readonly double* matrix, fluxes;
    private readonly int stride, signals, fluxCount;

    /// <summary>For a metal panel with a contrast, its row of the fluxes; else −1.</summary>
    private readonly int[] fluxRows;

    public PanelSystem(PanelMesh mesh, double accuracy, StageContext context)
    {
        (this.mesh, this.context, fillings, signals) = (mesh, context, mesh.Fillings(), mesh.Signals.Length);
        (stride, fluxRows) = (MatrixSpan.StrideFor(mesh.Unknowns + signals), new int[mesh.MetalPanels]);
        for (var i = 0; i < fluxRows.Length; i++)
            fluxRows[i] = mesh.Sources[i].Panel.Piece is var piece && piece.Left != Behind(piece) ? fluxCount++ : -1;
        matrix = scratch.Take<double>((long)(mesh.Unknowns + fluxCount) * stride);
        fluxes = matrix + (long)mesh.Unknowns * stride;
        new Span<double>(matrix, (mesh.Unknowns + fluxCount) * stride).Clear();
        mesh.ForEachTarget(mesh.Sources.Length, accuracy, context, AddRows);
        for (var i = 0; i < mesh.Sources.Length && !mesh.HasGround; i++)
            Whole[mesh.MetalUnknowns - 1, mesh.Sources[i].First] = 1;
    }

    /// <summary>The matrix, and after it the right-hand sides.</summary>
    private MatrixSpan Whole => new(new(matrix, mesh.Unknowns * stride), mesh.Unknowns, mesh.Unknowns + signals, stride);

    /// <summary>Solves without the highest polynomial of each panel, in a copy. Null if the system is singular.</summary>
    public PanelCharges? SolveCoarse()
    {
        var kept = Kept(dropped: 1);
        using var room = new Scratch();
        var copy = room.Zeros(kept.Length, kept.Length + signals);
        var whole = Whole;
        for (var i = 0; i < kept.Length; i++)
        {
            Span<double> from = whole.Row(kept[i]), to = copy.Row(i);
            for (var j = 0; j < kept.Length; j++)
                to[j] = from[kept[j]];
            from[mesh.Unknowns..].CopyTo(to[kept.Length..]);
        }
        return Solve(copy, kept);
    }

    /// <summary>Solves with every polynomial, which uses up the matrix.</summary>
    public PanelCharges? SolveFine() => Solve(Whole, Kept(dropped: 0));

    public void Dispose() => scratch.Dispose();

    private Complex Behind(Piece piece) => piece.IsStrip ? piece.Right : fillings[piece.Metal];

    private void AddRows(GalerkinRows integrator, int index)
    {
        var target = mesh.Sources[index];
        var pointers = stackalloc double*[target.Order + 1];
        for (var k = 0; k < target.Order; k++)
            pointers[k] = matrix + (long)(target.First + k) * stride;
        if (index >= mesh.MetalPanels)
        {
            integrator.Add(target, new(0, target.Order), mesh.Sources, pointers);
            return;
        }
        pointers[target.Order] = fluxes + (long)fluxRows[index] * stride;
        integrator.Add(target, new(target.Order, fluxRows[index] < 0 ? 0 : 1), mesh.Sources, pointers);
        if (Array.IndexOf(mesh.Signals, target.Panel.Piece.Metal) is var signal and >= 0)
            Whole[target.First, mesh.Unknowns + signal] = 1;
        if (!mesh.HasGround)
            Whole[target.First, mesh.MetalUnknowns - 1] = 1;
    }

    private int[] Kept(int dropped)
    {
        List<int> kept = [];
        for (var i = 0; i < mesh.Sources.Length; i++)
        {
            for (var k = 0; k < mesh.Sources[i].Order - dropped; k++)
                kept.Add(mesh.Sources[i].First + k);
            if (i + 1 == mesh.MetalPanels && !mesh.HasGround)
                kept.Add(mesh.MetalUnknowns - 1);
        }
        return [.. kept];
    }

    private PanelCharges? Solve(MatrixSpan system, int[] kept)
    {
        var metal = Array.IndexOf(kept, mesh.MetalUnknowns) is var first and >= 0 ? first : kept.Length;
        var (interfaces, pivots) = (kept.Length - metal, new int[metal]);
        MatrixSpan factors = system.Slice(0, metal, 0, metal), responses = system.Slice(0, metal, metal, interfaces + signals);
        if (!Lu.Factor(factors, pivots, context))
            return null;
        Lu.Solve(factors, pivots, responses, context);
        var reduced = system.Slice(metal, interfaces, metal, interfaces + signals);
        MatrixProduct.Subtract(reduced, system.Slice(metal, interfaces, 0, metal), responses, context);
        var vacuum = Scatter(responses.Slice(0, metal, interfaces, signals), kept);
        var isLossy = mesh.Plan.Boundaries.Pieces.Exists(piece => piece.Left.Imaginary != 0 || piece.Right.Imaginary != 0);
        var (re, im) = Polarise(system, metal, kept, isLossy);
        var lossless = isLossy && mesh.Plan.Key.Detail.IsWanted ? Polarise(system, metal, kept, withLoss: false).Re : re;
        return re is null || lossless is null
            ? null
            : new(vacuum, lossless, re, im, Free(re, im, isLossy), Free(lossless, [], withLoss: false));
    }

    /// <summary>Solves for the charge on the interfaces, and adds the metal's response to it. Null if that system is singular.</summary>
    private (double[]? Re, double[] Im) Polarise(MatrixSpan system, int metal, int[] kept, bool withLoss)
    {
        var (size, pivots, jumps) = (kept.Length - metal, new int[kept.Length - metal], Jumps(withLoss));
        using var room = new Scratch();
        MatrixSpan re = room.Zeros(size, size), im = withLoss ? room.Zeros(size, size) : default;
        MatrixSpan chargeRe = room.Zeros(kept.Length, signals), chargeIm = room.Zeros(kept.Length, signals);
        for (var i = 0; i < kept.Length; i++)
            system.Row(i)[kept.Length..].CopyTo(chargeRe.Row(i));
        for (var i = 0; i < size; i++)
        {
            system.Row(metal + i)[metal..kept.Length].CopyTo(re.Row(i));
            re[i, i] += jumps[kept[metal + i]].Real;
            if (withLoss)
                im[i, i] = jumps[kept[metal + i]].Imaginary;
        }
        MatrixSpan boundRe = chargeRe.Slice(metal, size, 0, signals), boundIm = chargeIm.Slice(metal, size, 0, signals);
        if (!(withLoss ? Lu.Factor(new ComplexMatrixSpan(re, im), pivots, context) : Lu.Factor(re, pivots, context)))
            return (null, []);
        if (withLoss)
            Lu.Solve(new ComplexMatrixSpan(re, im), pivots, new(boundRe, boundIm), context);
        else
            Lu.Solve(re, pivots, boundRe, context);
        MatrixProduct.Subtract(chargeRe.Slice(0, metal, 0, signals), system.Slice(0, metal, metal, size), boundRe, context);
        if (withLoss)
            MatrixProduct.Subtract(chargeIm.Slice(0, metal, 0, signals), system.Slice(0, metal, metal, size), boundIm, context);
        return (Scatter(chargeRe, kept), withLoss ? Scatter(chargeIm, kept) : []);
    }

    /// <summary>
    /// The diagonal of (ε₊ + ε₋)σ/2 + (ε₊ − ε₋)Eₙ = 0, over ε₊ − ε₋. With no contrast it is huge, and there is no charge.
    /// </summary>
    private Complex[] Jumps(bool withLoss)
    {
        var jumps = new Complex[mesh.Unknowns];
        foreach (var source in mesh.Sources.AsSpan(mesh.MetalPanels))
        {
            var piece = source.Panel.Piece;
            var (left, right) = withLoss ? (piece.Left, piece.Right) : (piece.Left.Real, piece.Right.Real);
            var jump = (left - right).Magnitude < 1e-100 ? 1e100 : (left + right) / (2 * (left - right));
            for (var k = 0; k < source.Order; k++)
                jumps[source.First + k] = jump / (2 * k + 1);
        }
        return jumps;
    }

    private double[] Scatter(MatrixSpan values, int[] kept)
    {
        var all = new double[mesh.Unknowns * signals];
        for (var i = 0; i < values.Rows; i++)
            values.Row(i).CopyTo(all.AsSpan(kept[i] * signals));
        return all;
    }

    /// <summary>The free charge from the same fluxes as the equations use, which makes its error of second order.</summary>
    private Complex[] Free(double[] re, double[] im, bool withLoss)
    {
        double[] fluxRe = Flux(re), fluxIm = Flux(im);
        var free = new Complex[mesh.Surfaces * signals];
        for (var i = 0; i < mesh.MetalPanels; i++)
        {
            var (piece, own, flux) = (mesh.Sources[i].Panel.Piece, mesh.Sources[i].First * signals, fluxRows[i] * signals);
            var (left, right) = withLoss ? (piece.Left, Behind(piece)) : (piece.Left.Real, Behind(piece).Real);
            for (var j = 0; j < signals; j++)
                free[piece.Metal * signals + j] += (left + right) / 2 * new Complex(re[own + j], withLoss ? im[own + j] : 0)
                    + (flux < 0 ? 0 : (left - right) * new Complex(fluxRe[flux + j], fluxIm[flux + j]));
        }
        return free;
    }

    private double[] Flux(double[] charges)
    {
        var flux = new double[fluxCount * signals];
        if (charges.Length > 0)
            MatrixProduct.Add(
                new(flux, fluxCount, signals),
                new(new(fluxes, fluxCount * stride), fluxCount, mesh.Unknowns, stride),
                new MatrixSpan(charges, mesh.Unknowns, signals),
                context);
        return flux;
    }
}
