global using HalfSpaceTrial = FieldPipe.Trial<FieldPipe.HalfSpace.HalfSpaceProblem, FieldPipe.HalfSpace.HalfSpaceSolution>;

namespace FieldPipe.HalfSpace;

/// <summary>The laws that every half-space solution obeys.</summary>
internal static class HalfSpaceInvariants
{
    public static readonly IReadOnlyList<Invariant<HalfSpaceProblem, HalfSpaceSolution>> All =
    [
        new("reciprocity", CircuitLaws.Reciprocity),
        new("superposition", CircuitLaws.Superposition),
        new("kirchhoff", CircuitLaws.Kirchhoff),
        new("mirror-symmetry", Similarities.MirrorSymmetry),
        new("scaling", Similarities.Scaling),
        new("layer-splitting", Similarities.LayerSplitting),
        new("air-layer", Similarities.AirLayer),
        new("continuity", FieldLaws.Continuity),
        new("passivity", FieldLaws.Passivity),
        new("energy-balance", FieldLaws.EnergyBalance),
        new("perfect-reflection", Limits.PerfectReflection),
        new("low-frequency-limit", Limits.LowFrequency),
        new("method-agreement", Limits.MultipoleAgreement),
    ];
}
