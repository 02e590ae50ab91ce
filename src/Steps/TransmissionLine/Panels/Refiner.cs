using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Judges each panel of a solution by its highest polynomials, and foresees the panels that would bring the error down.</summary>
/// <remarks>A polynomial of moment x adds about x² to the energy, and so to the error of the matrices if it is left out. It adds about
/// x/length to the field on its own panel, and less further off.</remarks>
internal sealed class Refiner
{
    /// <summary>What one more polynomial divides the highest by, at worst, on a panel that is clear of every feature.</summary>
    private const double Convergence = 3.3;

    /// <summary>What halving a panel multiplies that by.</summary>
    private const double Halving = 1.7;

    /// <summary>In overall sizes. Powers of still smaller lengths would leave the range of doubles.</summary>
    private const double Shortest = 1e-45;

    private readonly PanelMesh mesh;
    private readonly Focus? focus;

    /// <summary>Each panel's share of the relative error of the matrices, for each signal conductor.</summary>
    private readonly double[] energies;

    /// <summary>Each panel's highest moment, over the greatest field on metal; 0 if no point values are wanted.</summary>
    private readonly double[] moments;

    /// <summary>What one more polynomial is likely to divide each panel's highest moment by.</summary>
    private readonly double[] rates;

    private readonly int signals;

    public Refiner(PanelMesh mesh, PanelCharges charges, SectionMatrices matrices, Focus? focus)
    {
        (this.mesh, this.focus, signals) = (mesh, focus, mesh.Signals.Length);
        (energies, moments) = (new double[mesh.Sources.Length * signals], new double[mesh.Sources.Length]);
        rates = Array.ConvertAll(mesh.Sources, source => Rate(source, charges.Lossless));
        var (seen, unseen) = (1e-300, 1e-300);
        for (var signal = 0; signal < signals; signal++)
        {
            var weights = EnergyWeights.Of(matrices, signal);
            for (var i = 0; i < mesh.Sources.Length; i++)
            {
                var energy = EnergyOf(mesh.Sources[i], charges, signal, weights);
                energies[i * signals + signal] = energy * Remaining(mesh.Sources[i].Panel);
                (seen, unseen) = (seen + energy, unseen + energies[i * signals + signal]);
            }
            if (focus is not null)
                NoteMoments(charges.Lossless, signal, focus);
        }
        Remainder = unseen / seen;
    }

    /// <summary>The error that is left, over that which the highest polynomials removed.</summary>
    public double Remainder { get; }

    /// <summary>Roughly the relative error of the matrices.</summary>
    public double Energy => EnergyBelow(double.PositiveInfinity);

    /// <summary>Roughly that of the point values, without the highest polynomials.</summary>
    public double PointError
    {
        get
        {
            var worst = 0.0;
            for (var i = 0; i < moments.Length; i++)
                worst = Math.Max(worst, moments[i] * Reach(mesh.Sources[i].Panel));
            return worst;
        }
    }

    /// <summary>Panels that should bring <see cref="Energy"/> and <see cref="PointError"/> down to the given values.</summary>
    public Panel[] Refine(double energy, double pointError)
    {
        var share = energy;
        while (EnergyBelow(share) > energy)
            share /= 1.5;
        List<Panel> panels = [];
        for (var i = 0; i < moments.Length; i++)
        {
            var largest = PanelMatrices.Largest(energies.AsSpan(i * signals, signals));
            Refine(mesh.Sources[i].Panel, Math.Sqrt(largest / share), moments[i] / pointError, rates[i], panels);
        }
        return [.. panels];
    }

    /// <summary>At a corner, p polynomials leave an error of about p^(−4ν), so the last of three removes only a part of it.</summary>
    private static double Remaining(Panel panel) => panel.IsTerminal ? 1.8 / (Math.Pow(1.5, 4 * Math.Min(1, panel.Exponent)) - 1) : 0.3;

    /// <summary>The most that a panel's highest polynomial adds to L, C or G, relative to it.</summary>
    private double EnergyOf(PanelSource source, PanelCharges charges, int signal, EnergyWeights weights)
    {
        var (piece, vacuum) = (source.Panel.Piece, Highest(source, charges.Vacuum, signal));
        var (re, im) = (Highest(source, charges.Re, signal), Highest(source, charges.Im, signal));
        var weight = piece.IsMetal ? Math.Max(piece.Left.Real, piece.Right.Real) / weights.Capacitance : weights.PerVacuum;
        var loss = im == 0 ? 0 : 0.3 * re * im * weight * weights.Capacitance / Math.Max(weights.Dissipation, 1e-300);
        return Math.Max(vacuum * vacuum * weights.PerVacuum, Math.Max(re * re * weight, Math.Min(loss, 1)));
    }

    /// <summary>The highest moment, or what the one before it implies: symmetry may empty every other one.</summary>
    private double Highest(PanelSource source, double[] charges, int signal) => Math.Max(
        Moment(source, charges, signal, source.Order - 1), source.Order < 3 ? 0 : Moment(source, charges, signal, source.Order - 2) / 8);

    /// <summary>
    /// The mean ratio of successive moments so far, in the column with the most left over, within what geometry makes likely.
    /// </summary>
    private double Rate(PanelSource source, double[] charges)
    {
        var (first, last) = (0.0, 1e-300);
        for (var signal = 0; signal < signals && source.Order > 3; signal++)
            if (Highest(source, charges, signal) is var highest && highest > last)
                (first, last) = (Math.Max(Moment(source, charges, signal, 1), 4 * Moment(source, charges, signal, 2)), highest);
        return source.Order > 3 ? Math.Clamp(Math.Pow(first / last, 1.0 / (source.Order - 2)), Convergence, 2 * Convergence) : Convergence;
    }

    private double Moment(PanelSource source, double[] charges, int signal, int degree) =>
        charges.Length == 0 ? 0 : Math.Abs(charges[(source.First + degree) * signals + signal]) / (2 * degree + 1);

    /// <summary>The greatest field is a mean over a metal panel, leaving out what is nearer to a junction than any point wanted.</summary>
    private void NoteMoments(double[] charges, int signal, Focus wanted)
    {
        var greatest = 1e-100;
        foreach (var source in mesh.Sources.AsSpan(0, mesh.MetalPanels))
        {
            var length = Math.Max(2 * source.Radius, wanted.Clearance(source.Panel) - source.Curve.Middle.Length());
            greatest = Math.Max(greatest, Math.Tau * Math.Abs(charges[source.First * signals + signal]) / length);
        }
        for (var i = 0; i < moments.Length; i++)
            moments[i] = Math.Max(moments[i], Highest(mesh.Sources[i], charges, signal) / greatest);
    }

    private double EnergyBelow(double cap)
    {
        var worst = 0.0;
        for (var signal = 0; signal < signals; signal++)
        {
            var sum = 0.0;
            for (var i = signal; i < energies.Length; i += signals)
                sum += energies[i] > cap ? cap / 2 : energies[i];
            worst = Math.Max(worst, sum);
        }
        return worst;
    }

    /// <summary>The field at the nearest point wanted, for a unit moment of a panel's highest polynomial: its own, or what the
    /// charge that it displaces round the junction adds.</summary>
    private double Reach(Panel panel)
    {
        if (focus is null)
            return 0;
        var (length, top, extent) = (panel.Length, panel.Order - 1, mesh.Plan.Boundaries.Extent);
        var gap = Math.Max(0, focus.Clearance(panel) - panel.FarOffset.Length()) / length;
        // Its own field falls faster than this, but it also disturbs the polynomials of its neighbour.
        var own = Math.Tau * (2 * top + 1) / ((1 + gap) * (1 + gap) * (1 + gap));
        var displaced =
            (panel.IsTerminal ? Remaining(panel) : 2 * Math.Pow(Convergence, -top)) * Math.Pow(1 + gap, -1 - Math.Min(1, panel.Exponent));
        var remoteness = Math.Clamp((panel.Anchor.At + panel.FarOffset - extent.Centre).Length() / extent.Size, 1, focus.Remoteness);
        return Math.Max(own, displaced) / length * remoteness * remoteness;
    }

    /// <summary>
    /// The two amplitudes are the panel's highest moment over what the matrices allow, and over the field that points allow.
    /// </summary>
    private void Refine(Panel panel, double forMatrices, double forPoints, double rate, List<Panel> panels)
    {
        if (!(Math.Max(forMatrices, forPoints * Reach(panel)) > 1) || panels.Count > 4 * PanelPlan.MostUnknowns
            || panel.Length < Shortest * mesh.Plan.Boundaries.Extent.Size)
        {
            panels.Add(panel);
            return;
        }
        void Then(Panel next, double gain, double nextRate) => Refine(next, forMatrices * gain, forPoints * gain, nextRate, panels);
        if (panel.Order < (panel.IsTerminal ? 3 : Panel.MostOrder))
            Then(panel with { Order = panel.Order + 1 }, 1 / rate, rate);
        else if (!panel.IsTerminal)
        {
            const int Dropped = 6;
            var (inner, outer) = (panel with { Order = Panel.MostOrder - Dropped }).Split(Mesher.OffCentre);
            var gain = Math.Pow(rate, Dropped) * Math.Pow(Halving, Dropped - Panel.MostOrder);
            Then(inner, gain, rate * Halving);
            Then(outer, gain, rate * Halving);
        }
        else if (panel.Far == 1 && panel.Opposite.Role != VertexRole.Open)
        {
            var (inner, outer) = panel.Split(Mesher.OffCentre);
            Then(inner, 0.5, rate);
            Then(outer, 0.5, rate);
        }
        else
        {
            var (inner, outer) = panel.Split(Mesher.Grading);
            Then(inner, Math.Pow(Mesher.Grading, panel.Exponent < 1 ? panel.Exponent : Math.Max(1.3, panel.Exponent)), rate);
            Refine(outer, forMatrices * 0.2 / Math.Sqrt(Remaining(panel)), forPoints * 0.3, rate, panels);
        }
    }

    /// <summary>The sizes of the matrices for one signal conductor, in units of 2πε0.</summary>
    private readonly record struct EnergyWeights(double PerVacuum, double Capacitance, double Dissipation)
    {
        public static EnergyWeights Of(SectionMatrices matrices, int signal) => new(
            SectionMatrices.ChargeUnit * LosslessModes.LightSquared * matrices.Inductance[signal * (matrices.Signals + 1)],
            matrices.Capacitance[signal * (matrices.Signals + 1)] / SectionMatrices.ChargeUnit,
            PanelMatrices.Largest(matrices.Dissipation) / SectionMatrices.ChargeUnit);
    }
}
