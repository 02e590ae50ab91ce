using System.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>Moving or enlarging the whole problem.</summary>
internal static class SymmetryLaws
{
    public static Finding Mirror(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        PlateSide[] sides = [PlateSide.Left, PlateSide.Right, PlateSide.Top, PlateSide.Bottom];
        var mirrored = Moved(problem, at => (at.X, problem.Plates.Width - at.Y), size => size, sides);
        return Compare(trial, problem, mirrored, (alongX, alongY) => [.. alongX, .. alongY.Select(Complex.Negate)]);
    }

    /// <summary>The sums treat x and y quite differently, so this is a strong check.</summary>
    public static Finding Exchange(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        if (problem.Plates.FarSide.End != FarEnd.Open)
            return Finding.NotApplicable("the far side is not open");
        if (problem.Method == ParallelPlatesMethod.PrincipalMode && problem.Ports[0] is Via)
            return Finding.NotApplicable("the principal mode of a via always runs along x");
        PlateSide[] sides = [PlateSide.Bottom, PlateSide.Top, PlateSide.Left, PlateSide.Right];
        var exchanged = Moved(problem, at => (at.Y, at.X), size => new(size.AlongY, size.AlongX), sides);
        return Compare(trial, problem, exchanged, (alongX, alongY) => [.. alongY, .. alongX]);
    }

    /// <summary>Without conduction, plates three times as large at a third of the frequency have a third of the impedance.</summary>
    public static Finding Scaling(PlatesTrial trial)
    {
        const double Factor = 3;
        var problem = LimitLaws.WithoutConduction(Variant.Core(trial.Problem));
        var sides = Enum.GetValues<PlateSide>();
        var enlarged = Moved(problem, at => (Factor * at.X, Factor * at.Y), size => new(Factor * size.AlongX, Factor * size.AlongY), sides);
        var farSide = problem.Plates.FarSide.Impedance is { } termination ? FarSide.Terminated(termination / Factor) : FarSide.Open;
        enlarged = enlarged with { Frequency = problem.Frequency / Factor, Plates = enlarged.Plates with { FarSide = farSide } };
        var (small, large) = (Variant.Of(trial, problem, Impedance.Table), Variant.Of(trial, enlarged, Impedance.Table));
        var scaledBack = large[Impedance.Table, Impedance.Z].Select(z => Factor * z);
        return Variant.Judge(Residual.Between(small[Impedance.Table, Impedance.Z], scaledBack), small, large);
    }

    private static Finding Compare(
        PlatesTrial trial, ParallelPlatesProblem problem, ParallelPlatesProblem moved, Func<Complex[], Complex[], Complex[]> turn)
    {
        var (one, other) = (Variant.Of(trial, problem, Ports.Table, Field.Table), Variant.Of(trial, moved, Ports.Table, Field.Table));
        var voltages = Residual.Between(Voltages(one), Voltages(other));
        var currents = Residual.Between(
            turn(one[Field.Table, Field.Jx], one[Field.Table, Field.Jy]),
            [.. other[Field.Table, Field.Jx], .. other[Field.Table, Field.Jy]],
            Variant.Largest(one[Ports.Table, Ports.Current]) / problem.Plates.LongerSide);
        return Variant.Judge(Math.Max(voltages, currents), one, other);

        static Complex[] Voltages(Variant variant) => [.. variant[Ports.Table, Ports.V], .. variant[Field.Table, Field.V]];
    }

    /// <summary><paramref name="sides"/> holds what each side becomes.</summary>
    private static ParallelPlatesProblem Moved(
        ParallelPlatesProblem problem, Func<Point, Point> move, Func<ViaSize, ViaSize> resize, PlateSide[] sides)
    {
        var outline = resize(new(problem.Plates.Length, problem.Plates.Width));
        return problem with
        {
            Plates = problem.Plates with { Length = outline.AlongX, Width = outline.AlongY },
            Ports = [.. problem.Ports.Select(port =>
                Place(port) with { Source = port.Source is RegulatedSource held ? held with { At = move(held.At) } : port.Source })],
            Probes = Probes.At([.. problem.Probes!.Points.Select(move)]),
            ReferencePoint = move(problem.Reference),
        };

        PlatePort Place(PlatePort port)
        {
            var at = Footprint.Of(port, problem.Plates);
            var (centre, size) = (move(new(at.X.Centre, at.Y.Centre)), resize(new(at.X.Width, at.Y.Width)));
            if (port is not EdgeFeed feed)
                return (Via)port with { X = centre.X, Y = centre.Y, Size = size };
            var turned = feed with { Side = sides[(int)feed.Side] };
            return turned with { Position = turned.FacesX ? centre.Y : centre.X, Width = size.AlongX + size.AlongY };
        }
    }
}
