namespace FieldPipe.TransmissionLine;

/// <summary>Warns where a problem leaves the range of the quasi-TEM model with a thin skin.</summary>
internal static class ModelWarnings
{
    public static Assessment Add(Assessment assessment, TransmissionLineProblem problem)
    {
        if (problem.Frequency is not { } frequency)
            return assessment;
        var reach = Vacuum.LightSpeed / (10 * frequency * Math.Sqrt(Permittivity.Range(problem).Greatest));
        int thin = -1, remote = -1, strip = problem.LossyStrip();
        for (var i = 0; i < problem.Conductors.Count; i++)
        {
            if (thin < 0 && problem.ConductivityOf(i) is { } conductivity && IsThin(problem.ShapeOf(i), frequency, conductivity))
                thin = i;
            if (remote < 0 && !problem.Conductors[i].Reference && !HasMetalWithin(problem, i, reach))
                remote = i;
        }
        return Math.Max(strip, Math.Max(thin, remote)) < 0 ? assessment : Warn(assessment, problem, strip, thin, remote);
    }

    /// <summary>Whether the skin depth is above a tenth of 4 × area/perimeter. A strip has its own warning.</summary>
    public static bool IsThin(Shape shape, double frequency, double conductivity)
    {
        var least = 10 / Math.Sqrt(Math.PI * frequency * Vacuum.Mu0 * conductivity);
        return shape switch
        {
            Shape.Strip => false,
            Shape.Rectangle(var width, var height) => 2 * width * height / (width + height) < least,
            Shape.Polygon when new Outline(shape, 0) is var outline => 4 * Math.Abs(outline.SignedArea) / outline.EdgeLength < least,
            _ => shape.Oval is var oval && 2 * oval.Minor < least && 4 * Math.PI * oval.A * oval.B / oval.Perimeter < least,
        };
    }

    private static Assessment Warn(Assessment assessment, TransmissionLineProblem problem, int strip, int thin, int remote)
    {
        string? About(int conductor, string cause) => conductor < 0 ? null : $"conductors.{problem.NameOf(conductor)}{cause}";
        return assessment
            .Warn(About(strip, " is a strip, whose resistance is infinite, so R and all that needs it are null: give it a thickness"))
            .Warn(About(thin, ": the skin depth is above a tenth of 4 x area/perimeter, so R is too low (there is no DC model)"))
            .Warn(About(remote, " is further than a tenth of the shortest wavelength from other metal, so the line is not quasi-TEM"));
    }

    private static bool HasMetalWithin(TransmissionLineProblem problem, int conductor, double reach)
    {
        var shape = problem.ShapeOf(conductor);
        var box = shape.Bounds;
        if ((problem.Ground && box.Bottom <= reach) || problem.Cover - box.Top <= reach)
            return true;
        for (var metal = 0; metal < problem.MetalCount; metal++)
        {
            if (metal == conductor || problem.ShapeOf(metal).Bounds is var other && !box.IsNear(other, reach))
                continue;
            if (1.5 * box.With(other).Size <= reach || new Outline(shape, 0).DistanceTo(new Outline(problem.ShapeOf(metal), 0)) <= reach)
                return true;
        }
        return false;
    }
}
