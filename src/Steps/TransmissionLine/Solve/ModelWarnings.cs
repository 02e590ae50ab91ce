namespace FieldPipe.TransmissionLine;

/// <summary>Warns where a problem leaves the range of the quasi-TEM model with a thin skin.</summary>
internal static class ModelWarnings
{
    public const string ThinSkin = ": the skin depth is above a tenth of 4 x area/perimeter, so R is too low (there is no DC model)";

    /// <summary>Null if there is none.</summary>
    public static string? Of(TransmissionLineProblem problem)
    {
        if (problem.Frequency is not { } frequency)
            return null;
        var reach = Vacuum.LightSpeed / (10 * frequency * Math.Sqrt(Permittivity.Range(problem).Greatest));
        int thin = -1, remote = -1, strip = problem.LossyStrip();
        for (var i = 0; i < problem.Conductors.Count; i++)
        {
            if (thin < 0 && problem.ConductivityOf(i) is { } conductivity && IsThin(problem.ShapeOf(i), frequency, conductivity))
                thin = i;
            if (remote < 0 && !problem.Conductors[i].Reference && !HasMetalWithin(problem, i, reach))
                remote = i;
        }
        return Math.Max(strip, Math.Max(thin, remote)) < 0 ? null : Describe(problem, strip, thin, remote);
    }

    /// <summary>Whether the skin depth is above a tenth of 4 × area/perimeter. A strip has its own warning.</summary>
    public static bool IsThin(Shape shape, double frequency, double conductivity)
    {
        // No ellipse has less than twice its minor semi-axis, so most conductors are cleared without a root.
        var perSquare = Math.PI * frequency * Vacuum.Mu0 * conductivity / 100;
        return !(shape.IsOval && shape.Oval.Minor is var minor && 4 * minor * minor * perSquare >= 1)
            && shape is not Shape.Strip && Girth(shape) * Math.Sqrt(perSquare) < 1;
    }

    /// <summary>4 × area/perimeter.</summary>
    private static double Girth(Shape shape)
    {
        if (shape.IsOval)
            return 4 * Math.PI * shape.Oval.A * shape.Oval.B / shape.Oval.Perimeter;
        var outline = new Outline(shape, 0);
        return 4 * Math.Abs(outline.SignedArea) / outline.EdgeLength;
    }

    private static string Describe(TransmissionLineProblem problem, int strip, int thin, int remote)
    {
        string? About(int conductor, string cause) => conductor < 0 ? null : $"conductors.{problem.NameOf(conductor)}{cause}";
        string?[] warnings =
        [
            About(strip, " is a strip, whose resistance is infinite, so R and all that needs it are null: give it a thickness"),
            About(thin, ThinSkin),
            About(remote, " is further than a tenth of the shortest wavelength from other metal, so the line is not quasi-TEM"),
        ];
        return string.Join("; ", warnings.OfType<string>());
    }

    private static bool HasMetalWithin(TransmissionLineProblem problem, int conductor, double reach)
    {
        var box = problem.ShapeOf(conductor).Bounds;
        return (problem.Ground && box.Bottom <= reach) || problem.Cover - box.Top <= reach || HasShapeWithin(problem, conductor, reach);
    }

    private static bool HasShapeWithin(TransmissionLineProblem problem, int conductor, double reach)
    {
        var shape = problem.ShapeOf(conductor);
        var box = shape.Bounds;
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
