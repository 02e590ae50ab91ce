using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The scattered field as Σ c_m Θ_m(v) r_m(s). It needs only the bounded r_m, and converges as e^{−m(s + s′)}.</summary>
internal sealed class ModalField : ScatteredField
{
    private readonly ModalBasis basis;
    private readonly Complex[] scattered, onBoss;

    /// <summary>Projects the flat-ground field and its s-derivative on the first modes, and meets the boss's condition.</summary>
    public ModalField(ModalBasis basis, int count, StageContext context) : base(basis.Scene)
    {
        (this.basis, HarmonicCount) = (basis, PerfectMode.HarmonicsOf(basis.Angular[..count]));
        var (values, slopes) = FlatOnBoss(Fft.Covering(count + 2));
        (var flat, scattered, onBoss) = (new Complex[count], new Complex[count], new Complex[count]);
        for (var m = 0; m < count; m++)
        {
            var mode = (PerfectMode)basis.Angular[m];
            (flat[m], scattered[m]) = (mode.Project(values), mode.Project(slopes));
            onBoss[m] = scattered[m] - basis.Outgoing[m].Slope * flat[m];
        }
        // The whole field on the boss is solved for as well: on a good conductor, the sum of its two parts would cancel.
        basis.SolveOnBoss([(scattered, flat), (onBoss, null)], count, context);
        SurfaceSize = Math.Sqrt(Harmonics.SquareIntegral(scattered) / Math.PI);
        Error = Tail() + IncidentRounding() + basis.ResonanceRounding() + ComplexMath.Rounding * (20 + 3 * Scene.Kappa + count / 4.0);
    }

    /// <summary>The number of harmonics cos nv or sin nv in the field.</summary>
    public int HarmonicCount { get; }

    public override double Error { get; }

    protected override double SurfaceSize { get; }

    protected override double Absorbed => basis.Absorbed(onBoss);

    protected override Complex[] FarHarmonics =>
        field ??= PerfectMode.Combine(basis.Angular, [.. scattered.Select((amplitude, m) => amplitude * basis.Outgoing[m].Far)]);

    public override FieldSample[] Evaluate(Site[] sites, StageContext context) =>
        InBatches(sites, Math.Clamp(200_000 / HarmonicCount, 8, 256), context, batch =>
        {
            var (s, samples) = (new double[batch.Length], new FieldSample[batch.Length]);
            var (values, slopes) = (new Complex[HarmonicCount], new Complex[HarmonicCount]);
            for (var i = 0; i < batch.Length; i++)
                s[i] = batch[i].S;
            using var rings = HarmonicsAt(s);
            for (var i = 0; i < batch.Length; i++)
            {
                var site = batch[i];
                rings.CopyTo(i, values, slopes);
                var (value, dv) = Harmonics.Sum(values, Scene.IsElectric, site.Cos, site.Sin);
                var (ds, _) = Harmonics.Sum(slopes, Scene.IsElectric, site.Cos, site.Sin);
                samples[i] = FieldSample.Elliptic(Scene.Boss, site, value, ds, dv);
            }
            return samples;
        });

    /// <summary>The harmonics of the field and of its s-derivative on ellipses of rising s.</summary>
    public RingHarmonics HarmonicsAt(double[] s)
    {
        var (rings, cursor) = (new RingHarmonics(s.Length, HarmonicCount), new RadialSolution.Cursor());
        for (var m = 0; m < scattered.Length; m++)
        {
            var (mode, wave) = ((PerfectMode)basis.Angular[m], basis.Outgoing[m]);
            // A radial function only falls outwards.
            if (s.Length > 8 && m > 1 && wave.At(s[0], cursor, scattered[m]).Value.Magnitude * m < 1e-20 * SurfaceSize * Math.Exp(-s[0]))
                continue;
            for (var i = s.Length - 1; i >= 0; i--)
                rings.SetAmplitude(i, wave.At(s[i], cursor, PerfectMode.Scale * scattered[m]));
            rings.Add(mode.Series);
        }
        return rings;
    }

    private (Complex[] Values, Complex[] Slopes) FlatOnBoss(int steps)
    {
        var (boss, sites) = (Scene.Boss, new Site[steps + 1]);
        for (var i = 0; i <= steps; i++)
            sites[i] = boss.OnSurface(double.CosPi((double)i / steps), double.SinPi((double)i / steps));
        var (flat, values, slopes) = (FlatGround.At(Scene, sites), new Complex[steps + 1], new Complex[steps + 1]);
        for (var i = 0; i <= steps; i++)
            (values[i], slopes[i]) = (flat[i].Value, flat[i].Outward(boss, sites[i]));
        return (Harmonics.Through(values, Scene.IsElectric), Harmonics.Through(slopes, Scene.IsElectric));
    }

    /// <summary>
    /// The gradient in the modes that were left out, relative to that in all. Coupled modes are judged by a rival instead.
    /// </summary>
    private double Tail()
    {
        if (!Scene.Law.IsSeparable)
            return 0;
        var all = 0.0;
        for (var m = 0; m < scattered.Length; m++)
            all += (scattered[m] * basis.Outgoing[m].Slope).Magnitude;
        var last = scattered[^1].Magnitude + scattered[^2].Magnitude;
        return Relative(last * scattered.Length / (2 * Math.Min(Scene.NearestSource, 1)), all);
    }
}
