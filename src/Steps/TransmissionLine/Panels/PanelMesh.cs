using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// Panels with their unknowns numbered: those on metal, then the potential at infinity if it floats, then those on interfaces.
/// </summary>
internal sealed class PanelMesh
{
    /// <summary>Pairs of panels in a piece of work that is worth another thread.</summary>
    private const int PairsInPiece = 1 << 14;

    public PanelMesh(PanelPlan plan, Panel[] panels)
    {
        (Plan, Sources, Signals) = (plan, new PanelSource[panels.Length], plan.Key.Problem.SignalIndices());
        MetalPanels = Array.FindLastIndex(panels, panel => panel.Piece.IsMetal) + 1;
        for (var i = 0; i < panels.Length; i++)
        {
            Sources[i] = new(panels[i], Unknowns, plan.Boundaries.Extent.Size);
            Unknowns += panels[i].Order;
            if (i + 1 == MetalPanels)
                MetalUnknowns = Unknowns += HasGround ? 0 : 1;
        }
    }

    public PanelPlan Plan { get; }

    public PanelSource[] Sources { get; }

    /// <summary>The metal of each signal conductor.</summary>
    public int[] Signals { get; }

    public int MetalPanels { get; }

    public int MetalUnknowns { get; }

    public int Unknowns { get; }

    public bool HasGround => Plan.Key.Problem.Ground;

    /// <summary>The conductors, and one more for the enclosure or the planes.</summary>
    public int Surfaces => Plan.Key.Problem.Conductors.Count + 1;

    /// <summary>The permittivity that has the most panels of each metal beside it.</summary>
    /// <remarks>
    /// There is no field in metal, so any permittivity may be imagined there. With this one the fewest panels have a contrast.
    /// </remarks>
    public Complex[] Fillings()
    {
        var (fillings, lead) = (new Complex[Surfaces], new int[Surfaces]);
        foreach (var source in Sources.AsSpan(0, MetalPanels))
        {
            // The majority vote of Boyer and Moore.
            var piece = source.Panel.Piece;
            if (lead[piece.Metal] == 0)
                fillings[piece.Metal] = piece.Left;
            lead[piece.Metal] += fillings[piece.Metal] == piece.Left ? 1 : -1;
        }
        return fillings;
    }

    /// <summary>Shares the first <paramref name="targets"/> panels among threads, each with its own integrator.</summary>
    public void ForEachTarget(int targets, double accuracy, StageContext context, Action<GalerkinRows, int> integrate)
    {
        var step = Math.Max(1, PairsInPiece / Sources.Length);
        context.For((targets + step - 1) / step, piece =>
        {
            using var rows = new GalerkinRows(HasGround, Plan.Boundaries.Extent.Size, accuracy);
            for (var target = piece * step; target < Math.Min(targets, (piece + 1) * step); target++)
                integrate(rows, target);
        });
    }
}
