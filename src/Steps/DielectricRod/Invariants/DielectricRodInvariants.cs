global using RodTrial = FieldPipe.Trial<FieldPipe.DielectricRod.DielectricRodProblem, FieldPipe.DielectricRod.DielectricRodSolution>;

namespace FieldPipe.DielectricRod;

/// <summary>The laws that every rod obeys.</summary>
internal static class DielectricRodInvariants
{
    public static IReadOnlyList<Invariant<DielectricRodProblem, DielectricRodSolution>> All =>
    [
        new("maxwell-equations", FieldLaws.Maxwell),
        new("continuity", FieldLaws.Continuity),
        new("energy-balance", FieldLaws.EnergyBalance),
        new("group-velocity", FieldLaws.GroupVelocity),
        new("loss-perturbation", ModeLaws.LossPerturbation),
        new("mode-order", ModeLaws.Order),
        new("mode-count", ModeLaws.Count),
        new("scaling", ModeLaws.Scaling),
        new("superposition", AntennaLaws.Superposition),
        new("axis-polarisation", AntennaLaws.AxisPolarisation),
        new("covered-face", AntennaLaws.CoveredFace),
        new("mean-directivity", AntennaLaws.MeanDirectivity),
        new("volume-currents", AntennaLaws.VolumeCurrents),
    ];

    /// <summary>A few guided modes, spread from the first of the solution's to the last; or HE11 if it has none.</summary>
    public static ModeState[] Sample(RodTrial trial)
    {
        var (listed, forFields) = (trial.Solution.Listed, trial.Solution.ForFields);
        ModeState[] sample = [.. Spread(listed, 6).Concat(Spread(forFields, 2)).DistinctBy(mode => mode.Name)];
        return sample.Length > 0 ? sample : trial.Solve(Bare(trial.Problem, DielectricRodProblem.FundamentalOnly)).Listed;
    }

    /// <summary>The guide alone, with the modes named.</summary>
    public static DielectricRodProblem Bare(DielectricRodProblem problem, IEnumerable<string> modes) =>
        problem with { Modes = modes.ToValueList(), Probes = null, Antenna = null };

    private static IEnumerable<ModeState> Spread(ModeState[] modes, int most)
    {
        var guided = Enumerable.Range(0, modes.Length).Where(i => modes[i].IsGuided).ToArray();
        return Survey.Spread(guided.Length, most).Select(i => modes[guided[i]]);
    }
}
