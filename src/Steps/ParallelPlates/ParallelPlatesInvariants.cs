global using PlatesTrial =
    FieldPipe.Trial<FieldPipe.ParallelPlates.ParallelPlatesProblem, FieldPipe.ParallelPlates.ParallelPlatesSolution>;

namespace FieldPipe.ParallelPlates;

/// <summary>The laws that every solution obeys.</summary>
internal static class ParallelPlatesInvariants
{
    public static IReadOnlyList<Invariant<ParallelPlatesProblem, ParallelPlatesSolution>> All { get; } =
    [
        new("reciprocity", NetworkLaws.Reciprocity),
        new("superposition", NetworkLaws.Superposition),
        new("thevenin", NetworkLaws.TheveninsTheorem),
        new("compensation", NetworkLaws.Compensation),
        new("passivity", NetworkLaws.Passivity),
        new("energy-balance", FieldLaws.EnergyBalance),
        new("edge-current", FieldLaws.EdgeCurrent),
        new("mirror-symmetry", SymmetryLaws.Mirror),
        new("exchange-symmetry", SymmetryLaws.Exchange),
        new("scaling", SymmetryLaws.Scaling),
        new("line-limit", LimitLaws.Line),
        new("termination-limits", LimitLaws.Terminations),
        new("static-limit", LimitLaws.Static),
        new("method-agreement", LimitLaws.SeriesAgreement),
        new("design-load", DesignLaws.LoadReplacesFeed),
        new("drive-recovery", DesignLaws.ReadingsRecoverDrive),
    ];
}
