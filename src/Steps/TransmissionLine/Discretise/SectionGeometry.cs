namespace FieldPipe.TransmissionLine;

/// <summary>The key under which work on a cross-section is shared: a problem stripped of all that leaves its field alone.</summary>
/// <remarks>A uniform dielectric only scales the field of vacuum, so it is stripped too.</remarks>
internal sealed record SectionGeometry(TransmissionLineProblem Problem)
{
    public static SectionGeometry Of(TransmissionLineProblem problem)
    {
        var conductors = new LineConductor[problem.Conductors.Count];
        for (var i = 0; i < conductors.Length; i++)
            conductors[i] = new(problem.Conductors[i].Shape) { Reference = problem.Conductors[i].Reference };
        return new(new TransmissionLineProblem
        {
            Conductors = new(conductors),
            Enclosure = problem.Enclosure is null ? null : new(problem.Enclosure.Shape),
            Ground = problem.Ground,
            Cover = problem.Cover,
            Layers = problem.Layers,
            Dielectrics = problem.Dielectrics,
            RelativePermittivity = problem.IsUniform ? 1 : problem.RelativePermittivity,
            LossTangent = problem.IsUniform ? 0 : problem.LossTangent,
        });
    }
}
