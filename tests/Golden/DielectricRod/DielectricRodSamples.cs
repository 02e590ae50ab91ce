using FieldPipe.DielectricRod;

namespace FieldPipe.Tests.DielectricRod;

/// <summary>The sample of docs/dielectric-rod.md.</summary>
public sealed class DielectricRodSamples
{
    [Fact]
    public void ThePapersRod()
    {
        var problem = new DielectricRodProblem
        {
            Wave = Wave.OfWavelength(0.0311),
            Rod = new(RodSize.OfDiameter(0.016), new RodMaterial.Permittivity(2.62)),
            Antenna = new() { Length = 0.233 },
        };
        var solution = problem.Solve().OrThrow();
        var index = solution.Mode("HE11")!.NEff;             // 1.21016642268…
        var directivity = solution.Beam()!.AxisDirectivity;

        Close.Absolute(1.21016642268, index, 1e-11);
        Close.Relative(solution.PostProcess()["pattern"].Real("directivity")[0]!.Value, directivity, 1e-12);
    }
}
