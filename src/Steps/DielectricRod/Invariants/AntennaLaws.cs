using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Laws of the radiation model. They show that it is computed rightly, not that a real antenna obeys it.</summary>
internal static class AntennaLaws
{
    private static readonly Axis Spread = [0, 7, 31, 64, 90, 122, 171, 180];

    /// <summary>The totals are linear in Γ.</summary>
    public static Finding Superposition(RodTrial trial) => WithAntenna(trial, antenna =>
    {
        Complex[] With(Complex reflection) => Totals(Factors(trial, antenna with { Reflection = RodReflection.OfCoefficient(reflection) }));
        var share = new Complex(0.3, -0.6);
        return Finding.Of(Residual.Between(With(0).Zip(With(1), (none, total) => none + share * (total - none)), With(share)), 1e-12);
    });

    /// <summary>Along the axis the two planes describe one field.</summary>
    public static Finding AxisPolarisation(RodTrial trial) => WithAntenna(trial, antenna =>
    {
        var totals = Totals(Factors(trial, antenna));
        var (e, h) = (totals[..(totals.Length / 2)], totals[(totals.Length / 2)..]);
        return Finding.Of(Residual.Between([e[0], e[^1]], [h[0], -h[^1]], totals.Max(total => total.Magnitude)), 1e-12);
    });

    /// <summary>Covering the whole face leaves the side, and a disc and the ring around it hide the face between them.</summary>
    public static Finding CoveredFace(RodTrial trial) => WithAntenna(trial, antenna =>
    {
        var cut = trial.Problem.Rod.Size.Radius;
        Complex[] Faces(RodCover? cover) => Both(Factors(trial, antenna with { Cover = cover }), FactorColumns.FaceE, FactorColumns.FaceH);
        var covered = Totals(Factors(trial, antenna with { Cover = new() }));
        var parts = Faces(new() { OuterDiameter = cut }).Zip(Faces(new() { InnerDiameter = cut }), Complex.Add);
        var sides = Both(Factors(trial, antenna with { Cover = null }), FactorColumns.SideE, FactorColumns.SideH);
        return Finding.Of(Math.Max(Residual.Between(sides, covered), Residual.Between(Faces(null), parts)), 1e-12);
    });

    /// <summary>The directivity has a mean of 1, on other angles than gave the power. At φ = 45° it is its own mean over φ.</summary>
    public static Finding MeanDirectivity(RodTrial trial) => WithAntenna(trial, antenna =>
    {
        var (rule, panels) = (GaussRule.Of(21), 2 + (int)(trial.Solution.Radiator!.ElectricalSize / 5));
        var nodes = Enumerable.Range(0, panels * rule.Order)
            .Select(i => rule.On(180.0 * (i / rule.Order) / panels, 180.0 * (i / rule.Order + 1) / panels, i % rule.Order)).ToArray();
        // The longest antennas have more nodes than one table may hold.
        var sum = nodes.Chunk(500_000).Sum(chunk =>
        {
            var sampled = antenna with { ThetaDeg = Axis.Of([.. chunk.Select(node => node.Node)]), PhiDeg = 45 };
            var directivity = Table(trial, sampled, DielectricRodTables.Pattern).Real(PatternColumns.Directivity.Name);
            return chunk.Zip(directivity, (node, value) => node.Weight * double.SinPi(node.Node / 180) * (value ?? double.NaN)).Sum();
        });
        return Finding.Of(Math.Abs(double.DegreesToRadians(sum) / 2 - 1), 1e-10);
    });

    /// <summary>
    /// The surface currents radiate as the polarisation current jωε0(ε1 − ε2)E in the rod does, together with the mode's field on the disc
    /// at the feed. Judged on the exact method, with no reflection or cover.
    /// </summary>
    public static Finding VolumeCurrents(RodTrial trial) => WithAntenna(trial, antenna =>
    {
        const double Phi = 35;
        var bare = DielectricRodInvariants.Bare(trial.Problem, DielectricRodProblem.FundamentalOnly);
        var solution = trial.Solve(bare with { Method = DielectricRodMethod.Exact, Antenna = new() { Length = antenna.Length } });
        var (guide, mode) = (solution.Guide, solution.Listed[0]);
        if (mode.Amplitude < 1e-250)
            return Finding.NotApplicable("the field of so thin a rod is too weak for a double");
        // On a thick rod only angles near the axis are judged, where the quadrature is short.
        var squeeze = Math.Min(1, 12 / (guide.K * guide.Radius));
        var angles = Spread.Select(theta => theta <= 90 ? theta * squeeze : 180 - (180 - theta) * squeeze).ToArray();
        Complex[] Fields(Func<double, RodFarField> at) => [.. angles.Select(at).SelectMany(field => new[] { field.ETheta, field.EPhi })];
        var volume = new VolumeSources(guide, mode, antenna.Length);
        var residual = Residual.Between(Fields(theta => volume.FarField(theta, Phi)), Fields(theta => solution.FarFieldAt(theta, Phi)!));
        return Finding.Of(residual, 1e-11 + 1e-15 * solution.Radiator!.ElectricalSize);
    });

    private static Finding WithAntenna(RodTrial trial, Func<RodAntenna, Finding> judge) =>
        trial.Problem.Antenna is { } antenna ? judge(antenna) : Finding.NotApplicable("the problem has no antenna");

    private static ResultTable Factors(RodTrial trial, RodAntenna antenna) =>
        Table(trial, antenna with { ThetaDeg = Spread, PhiDeg = 0 }, DielectricRodTables.Factors);

    private static ResultTable Table(RodTrial trial, RodAntenna antenna, Table table) =>
        trial.Tables(trial.Problem with { Antenna = antenna, Tables = [table.Name] })[table];

    private static Complex[] Totals(ResultTable factors) => Both(factors, FactorColumns.TotalE, FactorColumns.TotalH);

    private static Complex[] Both(ResultTable table, ComplexColumn e, ComplexColumn h) =>
        [.. table.Complex(e.Name).Concat(table.Complex(h.Name)).Select(value => value ?? Complex.NaN)];
}
