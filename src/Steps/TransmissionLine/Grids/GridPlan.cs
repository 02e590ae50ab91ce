using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The geometry of Cox et al. (1993), an ellipse over a plane, and the grid to be laid on it.</summary>
/// <param name="IsFitted">Whether the grid is boundary-fitted, and not rectangular.</param>
/// <param name="Body">The conductor, in units of max(a, h + b).</param>
/// <param name="Settings">The grid's settings.</param>
internal sealed record GridPlan(bool IsFitted, RaisedEllipse Body, GridSettings Settings) : SectionPlan
{
    public int Cells => Settings.Cells ?? (IsFitted ? 100 : 200);

    /// <summary>The cells away from the plane, or outwards from the ellipse.</summary>
    public int Rows => IsFitted ? Math.Max((Cells + 1) / 2, Cubic.Nodes - 1) : Cells;

    /// <summary>The nodes that are not on the plane, or not on the ellipse.</summary>
    public override int Unknowns => (Cells + 1) * Rows;

    public override double Seconds => (IsFitted ? 2e-7 : 2e-8) * Unknowns * Cells;

    public static GridPlan Of(TransmissionLineProblem problem) =>
        new(problem.Method == TransmissionLineMethod.BoundaryFitted, GridPlacement.Of(problem).Body, problem.Grid);
}

/// <summary>Where the half plane of a grid lies in a problem.</summary>
/// <param name="Signal">The signal conductor.</param>
/// <param name="SignalIndex">Its position among the conductors.</param>
/// <param name="IsPair">Whether its image is the reference conductor, and not that of a ground.</param>
internal readonly record struct GridPlacement(Oval Signal, int SignalIndex, bool IsPair)
{
    /// <summary>The grid's unit of length, m.</summary>
    public double Unit => Math.Max(Signal.A, Height + Signal.B);

    public RaisedEllipse Body => new(Signal.A / Unit, Signal.B / Unit, Height / Unit);

    /// <summary>The share of the line's voltage that lies between the signal conductor and the plane.</summary>
    public double Share => IsPair ? 0.5 : 1;

    private double Height => Math.Abs(Signal.Centre.Imaginary);

    public static GridPlacement Of(TransmissionLineProblem problem)
    {
        var signal = problem.Conductors[0].Reference ? 1 : 0;
        return new(problem.ShapeOf(signal).Oval, signal, !problem.Ground);
    }

    /// <summary>The point of the grid's quadrant that mirrors a point of the problem.</summary>
    public Complex Fold(Complex point) => new Complex(Math.Abs(point.Real - Signal.Centre.Real), Math.Abs(point.Imaginary)) / Unit;

    /// <summary>The problem's potential and field for 1 V across the line, from those of the grid at the folded point.</summary>
    public FieldSample Unfold(FieldSample sample, Complex point)
    {
        var across = point.Real < Signal.Centre.Real ? -1 : 1;
        var (side, up) = (Math.Sign(Signal.Centre.Imaginary), IsPair && point.Imaginary < 0 ? -1 : 1);
        var field = new Complex(across * up * sample.Field.Real, sample.Field.Imaginary);
        return new(1 - Share + side * up * Share * sample.Potential, side * Share / Unit * field);
    }
}

/// <summary>The potential, and the field Ex + j Ey.</summary>
internal readonly record struct FieldSample(double Potential, Complex Field);
