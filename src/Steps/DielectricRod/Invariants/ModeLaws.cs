using static FieldPipe.DielectricRod.DielectricRodInvariants;

namespace FieldPipe.DielectricRod;

/// <summary>Laws of the spectrum: which modes exist, in what order, and how they change with the problem.</summary>
internal static class ModeLaws
{
    /// <summary>
    /// α = k0 Σ ε tan δ ∂N/∂ε. The solver takes α from the fields; here ∂N/∂ε comes from the characteristic equation, as the group index
    /// that is gained by media whose ω dε/dω is ε tan δ.
    /// </summary>
    public static Finding LossPerturbation(RodTrial trial)
    {
        var names = Sample(trial).Select(mode => mode.Name.ToString());
        var problem = Bare(trial.Problem, names);
        // The attenuation is linear in the loss tangents, so large ones test it best.
        var (rod, surround) = (problem.Rod with { LossTangent = 1 }, problem.Surround with { LossTangent = 0.25 });
        var lossy = trial.Solve(problem with { Rod = rod, Surround = surround });
        var (guide, intervals) = (lossy.Guide, Discretiser.Named(problem.Modes!));
        ModeState[] WithSlopes(double inside, double outside) => ModeBatch.Solve(
            problem, guide with { Inside = new(guide.Inside.Value, inside, 0), Outside = new(guide.Outside.Value, outside, 0) }, intervals);
        var (steady, sloping) = (WithSlopes(0, 0), WithSlopes(guide.InsideLoss, guide.OutsideLoss));
        return Finding.Worst(lossy.Listed.Select((mode, i) =>
            Finding.Of(Residual.Between(mode.Attenuation / guide.K0, sloping[i].GroupIndex - steady[i].GroupIndex), 1e-10)));
    }

    /// <summary>Every N lies between the two indices and agrees with u and w; TE0m lies above TM0m; and "all" comes by falling N.</summary>
    public static Finding Order(RodTrial trial)
    {
        var (guide, modes, worst) = (trial.Solution.Guide, trial.Solution.Listed, 0.0);
        var transverse = trial.Solve(Bare(trial.Problem, ["TE01", "TM01", "HE11"])).Listed;
        foreach (var mode in modes.Concat(transverse).Where(mode => mode.IsGuided))
        {
            var (square, u) = (mode.NEff * mode.NEff, mode.U / guide.V);
            worst = Math.Max(worst, Math.Abs(u * u + mode.B(guide) - 1));
            worst = Math.Max(worst, Math.Abs(guide.Inside.Value - guide.Contrast * u * u - square) / guide.Inside.Value);
            worst = Math.Max(worst, Math.Max(guide.Outside.Value / square, square / guide.Inside.Value) - 1);
        }
        for (var i = 1; i < modes.Length && trial.Problem.Modes is null; i++)
            worst = Math.Max(worst, modes[i - 1].U / modes[i].U - 1);
        var pairs = modes.Concat(transverse).Where(mode => mode.IsGuided && mode.Name.N == 0).ToLookup(mode => mode.Name);
        foreach (var te in pairs.Where(pair => pair.Key.Type == RodModeType.TE).Select(pair => pair.First()))
            foreach (var tm in pairs[te.Name with { Type = RodModeType.TM }])
                worst = Math.Max(worst, te.U / tm.U - 1);
        return Finding.Of(worst, 1e-14);
    }

    /// <summary>
    /// The census, which finds no root, steps up at each cut-off, and the table of all modes has as many rows as it counts.
    /// </summary>
    public static Finding Count(RodTrial trial)
    {
        var (guide, census) = (trial.Solution.Guide, new ModeCensus(trial.Solution.Guide));
        var edges = (
            from order in Survey.Spread(census.Orders, 64).Select(order => (int)order)
            from type in ModeCensus.TypesOf(order).ToArray()
            let count = census.Count(type, order)
            from m in new[] { count, count + 1 }.Where(m => m > 0)
            select (Name: new ModeName(type, order, m).ToString(), IsCounted: m == count)).ToArray();
        var modes = trial.Solve(Bare(trial.Problem, edges.Select(edge => edge.Name))).Listed;
        var misplaced = modes.Zip(edges, (mode, edge) => (edge.IsCounted ? 1 : -1) * (mode.CutoffV / guide.V - 1)).Max();
        var missing = trial.Problem.Modes is null ? Math.Abs(census.Total - trial.Solution.Listed.Count(mode => mode.IsGuided)) : 0;
        return Finding.Of(Math.Max(misplaced, missing), 1e-14);
    }

    /// <summary>
    /// Lengths scale with the wavelength in the medium, and fields with the root of the power. The factors are powers of two, so that V
    /// is not rounded afresh: near a cut-off that would swamp the comparison.
    /// </summary>
    public static Finding Scaling(RodTrial trial)
    {
        var names = Sample(trial).Select(mode => mode.Name.ToString()).ToArray();
        double[] Scaled(double size, double index, double amplitude)
        {
            var solution = trial.Solve(Rescale(trial, names, size, index, amplitude));
            var modes = trial.Tables(solution)[DielectricRodTables.Modes];
            IEnumerable<double> Column(RealColumn column, double unit) => modes.Real(column.Name).Select(value => (value ?? 0) / unit);
            return
            [
                .. Column(ModeColumns.U, 1),
                .. Column(ModeColumns.LogW, 1),
                .. Column(ModeColumns.G, 1),
                .. Column(ModeColumns.Confinement, 1),
                .. Column(ModeColumns.GroupIndex, index),
                .. Column(ModeColumns.Attenuation, 1 / size),
                .. Column(ModeColumns.Amplitude, amplitude / (size * Math.Sqrt(index))),
                solution.Beam()?.AxisDirectivity ?? 0,
            ];
        }
        return Finding.Of(Scaled(1, 1, 1).Zip(Scaled(8, 4, 2), (plain, scaled) => Residual.Between(plain, scaled, 1e-200)).Max(), 1e-11);
    }

    /// <summary>The problem with constant permittivities, and its lengths, indices and fields multiplied by these factors.</summary>
    private static DielectricRodProblem Rescale(RodTrial trial, string[] modes, double size, double index, double amplitude)
    {
        var (problem, guide) = (trial.Problem, trial.Solution.Guide);
        RodMaterial Material(Dispersive permittivity) => new RodMaterial.Permittivity(permittivity.Value * index * index);
        return Bare(problem, modes) with
        {
            Wave = Wave.OfWavelength(problem.Wave.Wavelength * size * index),
            Rod = problem.Rod with { Size = RodSize.OfRadius(guide.Radius * size), Material = Material(guide.Inside) },
            Surround = problem.Surround with { Material = Material(guide.Outside) },
            Power = problem.Power * amplitude * amplitude,
            Antenna = problem.Antenna is { } antenna ? new() { Length = antenna.Length * size, Reflection = antenna.Reflection } : null,
            Tables = [DielectricRodTables.Modes.Name],
        };
    }
}
