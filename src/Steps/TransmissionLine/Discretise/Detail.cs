using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// The electrostatic results that must be accurate. They take more unknowns than the matrices, so only those wanted count.
/// </summary>
/// <param name="Metals">The charges and peak fields.</param>
/// <param name="SurfacePoints">The number of points on each metal; 0 for none.</param>
/// <param name="Probes">Points in the field.</param>
/// <param name="Everywhere">Any point that is not very near a corner.</param>
internal sealed record Detail(bool Metals, int SurfacePoints, Probes? Probes, bool Everywhere = false)
{
    public static readonly Detail Full = new(true, 0, null, Everywhere: true);

    public bool IsWanted => Metals || SurfacePoints > 0 || Probes is not null;

    public static Detail Of(TransmissionLineProblem problem) => new(
        problem.Wants(TransmissionLineTables.Metals),
        problem.Wants(Surface) ? problem.SurfacePoints : 0,
        problem.Wants(Field) ? problem.Probes : null);
}
