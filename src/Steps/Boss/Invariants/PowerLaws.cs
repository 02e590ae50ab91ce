using System.Numerics;
using FieldPipe.Numerics;
using BossTrial = FieldPipe.Trial<FieldPipe.Boss.BossProblem, FieldPipe.Boss.BossSolution>;

namespace FieldPipe.Boss;

/// <summary>The invariants of the far field and of power.</summary>
internal static class PowerLaws
{
    /// <summary>What the sources deliver is radiated or absorbed.</summary>
    public static Finding EnergyBalance(BossTrial trial)
    {
        if (trial.Problem.Excitation is PlaneWave)
            return Finding.NotApplicable("a plane wave's balance is the optical theorem");
        var problem = Variants.Bare(trial.Problem, BossTables.Power);
        var (solution, scene) = (trial.Solve(problem), Scene.Of(problem));
        if (solution.Field.Powers.Leeway is not { } leeway)
            return Finding.NotApplicable("the sources give so little power that it is taken from the balance");
        var (ground, groundError) = scene.Gamma.Imaginary == 0 ? (0, 0) : GroundLoss(trial, problem, scene);
        var table = trial.Tables(solution)[BossTables.Power];
        double Of(Column column) => table.Real(column.Name)[0]!.Value;
        var (delivered, rest) = (Of(BossTables.Delivered), Of(BossTables.Radiated) + Of(BossTables.AbsorbedBoss));
        return Finding.Of(
            Residual.Between([delivered, Of(BossTables.AbsorbedGround)], [rest + ground, ground]),
            Reading.Bound(leeway + groundError + solution.Assessment.ErrorEstimate));
    }

    /// <summary>What a plane wave loses shows in the field that is scattered along its reflection.</summary>
    public static Finding OpticalTheorem(BossTrial trial)
    {
        if (trial.Problem.Excitation is not PlaneWave wave)
            return Finding.NotApplicable("it needs a plane wave");
        var bare = Variants.Bare(trial.Problem, BossTables.Power, BossTables.Pattern);
        var results = trial.Tables(bare with { PatternAngleDeg = 180 - wave.AngleDeg });
        var bracket =
            Complex.FromPolarCoordinates(2 / Vacuum.Eta0 * Math.Sqrt(trial.Problem.Wave.Wavelength), -Math.PI / 4)
            * Complex.Conjugate(wave.Amplitude)
            * Reading.Column(results[BossTables.Pattern], BossTables.EFar)[0];
        var lost = results[BossTables.Power].Real(BossTables.Delivered.Name)[0]!.Value;
        var residual = Residual.Between(lost, wave.IsElectric ? bracket.Real : -bracket.Real, bracket.Magnitude);
        return Finding.Of(residual, Reading.Bound(results.ErrorEstimate));
    }

    /// <summary>A source's far field in a direction is the field at its place under a plane wave from that direction.</summary>
    public static Finding FarFieldReciprocity(BossTrial trial)
    {
        if (trial.Problem.GroundSeparableImpedance != 0)
            return Finding.NotApplicable("it needs a plane wave, which an impedance ground cannot take");
        const double AngleDeg = 71;
        var (problem, isElectric) = (Variants.Bare(trial.Problem, BossTables.Field), trial.Problem.Excitation.IsElectric);
        var place = Variants.FirstSource(problem);
        var sent = trial.Tables(Variants.LitFrom(problem, place) with { Tables = [BossTables.Pattern.Name], PatternAngleDeg = AngleDeg });
        var wave = new PlaneWave { AngleDeg = AngleDeg, Polarization = isElectric ? Polarization.Horizontal : Polarization.Vertical };
        var received = Reading.Of(trial, problem with { Excitation = wave, Probes = Probes.At(place) });
        var factor = Complex.FromPolarCoordinates(-Vacuum.Eta0 * Math.Sqrt(problem.Wave.Wavenumber / (8 * Math.PI)), Math.PI / 4);
        return Finding.Of(
            Residual.Between(received.Axial[0], Reading.Column(sent[BossTables.Pattern], BossTables.EFar)[0] / factor, received.AxialSize),
            Reading.Bound(sent.ErrorEstimate + received.Error));
    }

    /// <summary>The loss density, integrated along the ground on both sides by Gauss panels in s; and the error of that.</summary>
    private static (double Loss, double Error) GroundLoss(BossTrial trial, BossProblem problem, Scene scene)
    {
        var reach = scene.Sources.Max(source => Window.FirstEvanescent(scene.Boss, source));
        if (scene.Sources.Any(source => source.Sin < 0.05) || reach > 300)
            throw new UnsolvableVariantException("the ground's loss is slow to integrate with a source this low or this far away");
        var (rule, places, weights) = (GaussRule.Of(12), new List<double>(), new List<double>());
        for (double s = 0, width; s < scene.Sources.Max(source => source.S) + 24; s += width)
        {
            var (z, clear) = (scene.Boss.A * Math.Exp(s), scene.Sources.Min(source => double.Hypot(source.S - s, source.Sin)));
            width = Math.Min(Math.Min(clear / 2, 2), 3 / Math.Min(z + scene.Kappa, reach * reach / z));
            for (var i = 0; i < rule.Order; i++)
            {
                var (node, weight) = rule.On(s, s + width, i);
                var (b, a) = (problem.Boss.HalfWidth, problem.Boss.Height);
                places.Add(b * Math.Cosh(node) + a * Math.Sinh(node));
                weights.Add(weight * (b * Math.Sinh(node) + a * Math.Cosh(node)));
            }
        }
        var points = new SurfacePoints { GroundX = Axis.Of([.. places, .. places.Select(x => -x)]) };
        var results = trial.Tables(problem with { Tables = [BossTables.Surface.Name], Surface = points });
        var density = results[BossTables.Surface].Real(BossTables.LossDensity.Name);
        return (density.Select((value, i) => (value ?? 0) * weights[i % weights.Count]).Sum(), 1e-9);
    }
}
