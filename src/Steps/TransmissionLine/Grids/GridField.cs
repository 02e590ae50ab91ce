using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The relaxed potential of an ellipse at 1 V over a plane, in the quadrant x, y ≥ 0 and in the plan's unit of length.</summary>
internal abstract class GridField(GridPlan plan, Relaxation relaxation, double charge)
{
    public GridPlan Plan => plan;

    public Relaxation Relaxation => relaxation;

    /// <summary>Q/ε of the whole ellipse.</summary>
    public double Charge => charge;

    public abstract long Bytes { get; }

    /// <summary>Null beyond the grid.</summary>
    public abstract FieldSample? At(Complex point);

    /// <summary>−∂V/∂μ on the ellipse, which is the charge per unit t over ε, at even steps of t from −π/2 to π/2.</summary>
    public abstract double[] SurfaceFlux();

    /// <summary>Whether a distance from the origin is within the grid, to rounding.</summary>
    protected bool Reaches(double distance) => distance <= plan.Settings.Extent * (1 + 1e-12);

    /// <summary>Runs the sweeps of the potential. A factor that the user gave is tried for as long as it does not diverge.</summary>
    protected static Relaxation Relax(IRelaxable equations, double automatic, GridPlan plan, StageContext context) =>
        Relaxation.Run(equations, plan.Settings.Relaxation ?? automatic, plan.Settings.Stop, Relaxation.MostSweeps, context);
}
