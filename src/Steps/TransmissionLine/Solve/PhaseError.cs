using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>What a long line does to the error of its S-parameters, which may be ten times that of the matrices.</summary>
internal static class PhaseError
{
    /// <summary>An error in LC shifts the phase by half of it for each radian. In one dielectric, LC has no error.</summary>
    public static double Growth(TransmissionLineProblem problem) => problem.IsUniform ? 1 : Math.Max(1, Radians(problem) / 20);

    /// <summary>The error of a case, given that of its matrices.</summary>
    public static double Of(TransmissionLineProblem problem, double error) =>
        problem.Length is null ? error : Math.Max(error * Growth(problem), Radians(problem) * ComplexMath.Rounding);

    /// <summary>The most phase along the line, if S-parameters are wanted.</summary>
    public static double Radians(TransmissionLineProblem problem) => problem.Wants(TransmissionLineTables.SParameters)
        ? Math.Tau * problem.Frequency!.Value * problem.Length!.Value * Math.Sqrt(Permittivity.Range(problem).Greatest) / Vacuum.LightSpeed
        : 0;
}
