using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>The potential on the boundary-fitted grid, and between its nodes.</summary>
internal sealed class FittedField(GridPlan plan, Relaxation relaxation, double charge, FittedMesh mesh, double[] potential)
    : GridField(plan, relaxation, charge)
{
    private const int MostSteps = 30, Landmarks = 12;

    public override long Bytes => 24L * potential.Length;

    /// <summary>Null if no grid could be generated.</summary>
    public static FittedField? Solve(GridPlan plan, StageContext context)
    {
        if (FittedMesh.Generate(plan, context) is not { } mesh)
            return null;
        var equations = new FittedEquations(plan, mesh);
        var relaxation = Relax(equations, mesh.BestFactor(), plan, context);
        return new(plan, relaxation, equations.Charge(), mesh, equations.Potential);
    }

    public override FieldSample? At(Complex point)
    {
        if (!Reaches(point.Magnitude))
            return null;
        var zeta = Plan.Body.Zeta(point);
        var place = Locate(zeta);
        var (value, riseAlong, riseOutward) = Interpolate(place.Position, at => potential[at]);
        var gradient = (place.Along * riseOutward - place.Outward * riseAlong).TimesJ() / place.Along.Cross(place.Outward);
        return new(value + gradient.Dot(zeta - place.Zeta), Plan.Body.Field(zeta, gradient));
    }

    public override double[] SurfaceFlux()
    {
        var flux = new double[mesh.Columns + 1];
        for (var i = 0; i < flux.Length; i++)
            flux[i] = -Interpolate(i, at => potential[at]).AlongSecond / PlaceOf(i).Outward.Real;
        return flux;
    }

    /// <summary>Newton's method from the nearest of a few nodes, with steps halved until they come nearer.</summary>
    private Place Locate(Complex zeta)
    {
        var (place, reach) = (PlaceOf(NearestLandmark(zeta)), 1.0);
        for (var step = 0; step < MostSteps && (zeta - place.Zeta).Norm() > 1e-24; step++)
        {
            var miss = zeta - place.Zeta;
            var move = new Complex(miss.Cross(place.Outward), place.Along.Cross(miss)) / place.Along.Cross(place.Outward);
            var next = place.Position + reach * move;
            var trial = PlaceOf(new(Math.Clamp(next.Real, 0, mesh.Columns), Math.Clamp(next.Imaginary, 0, mesh.Rows)));
            (place, reach) = (zeta - trial.Zeta).Norm() < miss.Norm() ? (trial, 1) : (place, reach / 2);
        }
        return place;
    }

    private Complex NearestLandmark(Complex zeta)
    {
        var (nearest, least) = (Complex.Zero, double.PositiveInfinity);
        for (var row = 0; row < Landmarks; row++)
            for (var column = 0; column <= Landmarks; column++)
            {
                var (i, j) = (column * mesh.Columns / Landmarks, row * mesh.Rows / Landmarks);
                if ((mesh.Nodes[mesh.Index(i, j)] - zeta).Norm() is var distance && distance < least)
                    (nearest, least) = (new(i, j), distance);
            }
        return nearest;
    }

    private Place PlaceOf(Complex position)
    {
        var (mu, t) = (Interpolate(position, at => mesh.Nodes[at].Real), Interpolate(position, at => mesh.Nodes[at].Imaginary));
        return new(position, new(mu.Value, t.Value), new(mu.AlongFirst, t.AlongFirst), new(mu.AlongSecond, t.AlongSecond));
    }

    private (double Value, double AlongFirst, double AlongSecond) Interpolate(Complex position, Func<int, double> node) => Cubic.Patch(
        Cubic.Round(position.Real, -1, mesh.Columns + 1), Cubic.Round(position.Imaginary, 0, mesh.Rows), (i, j) => node(mesh.Index(i, j)));

    /// <summary>A position ξ + jη in the grid, with ζ and its derivatives there.</summary>
    private readonly record struct Place(Complex Position, Complex Zeta, Complex Along, Complex Outward);
}
