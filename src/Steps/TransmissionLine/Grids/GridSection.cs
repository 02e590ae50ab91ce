using System.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>An ellipse over a plane, or a mirrored pair, solved on a grid.</summary>
internal sealed record GridSection(RelaxedGrid Grid, GridPlacement Placement) : CrossSection
{
    public override int Unknowns => Grid.Field.Plan.Unknowns;

    public override long? Iterations => Grid.Field.Relaxation.Sweeps;

    public static GridSection Of(RelaxedGrid grid, GridPlacement placement)
    {
        var matrices = SectionMatrices.Create(1, placement.IsPair ? 2 : 1, hasLoss: true);
        matrices.Capacitance[0] = Vacuum.Epsilon0 * grid.Field.Charge * placement.Share;
        matrices.Inductance[0] = Vacuum.Mu0 / (grid.Field.Charge * placement.Share);
        matrices.Crowding(0)[0] = grid.WallCrowding / placement.Unit;
        matrices.Crowding(1)[0] = (placement.IsPair ? grid.WallCrowding : grid.PlaneCrowding) / placement.Unit;
        return new(grid, placement) { Matrices = matrices, Error = 0 };
    }

    public override Electrostatics Excite(double[] voltages) => new GridStatics(Grid, Placement, voltages[0]);
}

/// <summary>A grid's quadrant, mirrored and scaled to the voltage of the signal conductor.</summary>
internal sealed class GridStatics(RelaxedGrid grid, GridPlacement placement, double voltage) : Electrostatics
{
    public override double Charge(int metal) => Vacuum.Epsilon0 * AbovePlane(metal) * grid.Field.Charge;

    public override (double Field, Complex At)? Peak(int metal)
    {
        var at = placement.Unit * grid.Field.Plan.Body.At(new(0, grid.Peak.At));
        var side = Math.Sign(placement.Signal.Centre.Imaginary) * (metal == placement.SignalIndex ? 1 : -1);
        var field = Math.Abs(AbovePlane(metal)) * grid.Peak.Value / placement.Unit;
        return (field, new(placement.Signal.Centre.Real + at.Real, side * at.Imaginary));
    }

    public override double Density(int metal, Complex point)
    {
        var (folded, body) = (placement.Fold(point), grid.Field.Plan.Body);
        var t = Math.Atan2((folded.Imaginary - body.H) / body.B, folded.Real / body.A);
        return Vacuum.Epsilon0 * AbovePlane(metal) * grid.SurfaceField(t) / placement.Unit;
    }

    public override void Field(ReadOnlySpan<Complex> points, Span<double> potential, Span<Complex> field)
    {
        for (var i = 0; i < points.Length; i++)
        {
            var folded = placement.Fold(points[i]);
            if (grid.Field.At(folded) is not { } sample)
            {
                (potential[i], field[i]) = (Cell.Null, Cell.NullComplex);
                continue;
            }
            // Interpolation keeps the plane's own conditions only to the grid's error.
            sample = placement.Unfold(folded.Imaginary == 0 ? new(0, new(0, sample.Field.Imaginary)) : sample, points[i]);
            (potential[i], field[i]) = (voltage * sample.Potential, voltage * sample.Field);
        }
    }

    /// <summary>The voltage of a metal above that of the plane.</summary>
    private double AbovePlane(int metal) => (metal == placement.SignalIndex ? 1 : -1) * placement.Share * voltage;
}
