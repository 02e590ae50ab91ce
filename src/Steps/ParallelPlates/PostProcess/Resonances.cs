using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The resonances of the bare plates, without the metal's internal inductance.</summary>
internal static class Resonances
{
    /// <summary>Frequencies within 1e-12 of each other are the same; their eigenvalues, within twice that.</summary>
    private const double Tie = 2e-12;

    /// <summary>The modes up to the problem's frequency, in no order; null if there are more than <paramref name="most"/>.</summary>
    public static List<CavityMode>? Below(ParallelPlatesProblem problem, int most = int.MaxValue)
    {
        var (plates, k) = (problem.Plates, Math.Tau * problem.ResonancesUpTo!.Value / problem.Dielectric.WaveSpeed);
        return new Spectrum(plates.Length, plates.Width, plates.FarSide.End == FarEnd.Short).Below(k * k * (1 + Tie), most);
    }

    public static void Write(CaseRows one)
    {
        var (plates, dielectric, modes) = (one.Problem.Plates, one.Problem.Dielectric, InOrder(Below(one.Problem)!));
        var rows = one.Add(Modes.Table, modes.Count);
        rows.Number(Modes.Resonance);
        for (var i = 0; i < modes.Count; i++)
        {
            var frequency = dielectric.WaveSpeed * Math.Sqrt(modes[i].Eigenvalue) / Math.Tau;
            var (omega, z, y) = Medium.Of(plates, dielectric, frequency);
            (rows[Modes.M][i], rows[Modes.N][i], rows[Modes.Frequency][i]) = (modes[i].M, modes[i].N, frequency);
            rows[Modes.Q][i] = Tabulator.OrNull(1 / (y.Real / y.Imaginary + z.Real / (omega * Vacuum.Mu0 * plates.Separation)));
        }
    }

    private static List<CavityMode> InOrder(List<CavityMode> modes)
    {
        modes.Sort((one, other) => one.Eigenvalue.CompareTo(other.Eigenvalue));
        var byM = Comparer<CavityMode>.Create((one, other) => (one.M, one.N).CompareTo((other.M, other.N)));
        for (int first = 0, end = 1; first < modes.Count; first = end++)
        {
            while (end < modes.Count && modes[end].Eigenvalue <= modes[first].Eigenvalue * (1 + Tie))
                end++;
            modes.Sort(first, end - first, byM);
        }
        return modes;
    }
}
