using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// A relaxed grid with what the tables take from it: the charge round the ellipse, its peak, and the crowding of the current.
/// </summary>
internal sealed class RelaxedGrid
{
    private readonly double[] flux;

    private RelaxedGrid(GridField field)
    {
        (Field, flux) = (field, field.SurfaceFlux());
        var peak = Peak.OfPeriodic(t => Math.Abs(SurfaceField(t)), 4 * flux.Length - 4);
        (Peak, WallCrowding, PlaneCrowding) = (peak with { At = Math.Asin(Math.Sin(peak.At)) }, CrowdWall(), CrowdPlane());
    }

    public GridField Field { get; }

    /// <summary>The largest field on the half x ≥ 0 of the ellipse, and its t.</summary>
    public Peak Peak { get; }

    /// <summary>∮ J² dl round the ellipse, for unit current.</summary>
    public double WallCrowding { get; }

    /// <summary>∫ J² dx along the plane, for unit current.</summary>
    public double PlaneCrowding { get; }

    private RaisedEllipse Body => Field.Plan.Body;

    /// <summary>Null if the sweeps gave no usable potential.</summary>
    public static RelaxedGrid? Of(GridPlan plan, StageContext context) =>
        (plan.IsFitted ? FittedField.Solve(plan, context) : (GridField)BoxField.Solve(plan, context))
            is { Relaxation.HasDiverged: false, Charge: > 0 and < double.PositiveInfinity } field ? new(field) : null;

    /// <summary>The field away from the ellipse, at any t.</summary>
    public double SurfaceField(double t)
    {
        var last = flux.Length - 1;
        var (cubic, sum) = (Cubic.Round(Math.Abs(Math.IEEERemainder(t + Math.PI / 2, Math.Tau)) / Math.PI * last, -1, last + 1), 0.0);
        for (var node = 0; node < Cubic.Nodes; node++)
            sum += cubic.Weights(node).Value * flux[last - Math.Abs(last - Math.Abs(cubic.First + node))];
        return sum / Speed(t);
    }

    /// <summary>|dz/dt|.</summary>
    private double Speed(double t) => double.Hypot(Body.A * Math.Sin(t), Body.B * Math.Cos(t));

    /// <summary>The midpoint rule, fine enough for the tips, which are b/a wide in t.</summary>
    private double CrowdWall()
    {
        var (count, sum) = ((int)Math.Min(4 * flux.Length + 10 * Math.Max(Body.A / Body.B, Body.B / Body.A), 1e6), 0.0);
        for (var i = 0; i < count; i++)
        {
            var t = Math.PI * ((i + 0.5) / count - 0.5);
            sum += Math.Pow(SurfaceField(t) / Field.Charge, 2) * Speed(t);
        }
        return Math.Tau / count * sum;
    }

    /// <summary>The midpoint rule in arctan x to the edge of the grid. Beyond it the current falls as 1/x².</summary>
    private double CrowdPlane()
    {
        var (count, edge, sum) = (2 * flux.Length, Field.Plan.Settings.Extent, 0.0);
        var step = Math.Atan(edge) / count;
        for (var i = 0; i < count; i++)
        {
            var x = Math.Tan((i + 0.5) * step);
            sum += Squared(x) * (1 + x * x) * step;
        }
        return 2 * (sum + Squared(edge) * edge / 3);

        double Squared(double x) => Math.Pow(Field.At(new Complex(x, 0))!.Value.Field.Imaginary / Field.Charge, 2);
    }
}
