using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>The scattered field from an integral equation on the boss. It uses no Mathieu function, and so checks the series.</summary>
internal sealed class BoundaryField : ScatteredField
{
    private readonly BoundaryTraces traces;
    private readonly Lazy<SurfaceSkin> skin;

    /// <summary>Each has twice the nodes of the one before, and serves places about half as far from the boss.</summary>
    private readonly Lazy<SurfaceLayer>[] layers;

    public BoundaryField(Scene scene, int nodes, StageContext context) : base(scene)
    {
        traces = BoundaryTraces.Solve(scene, nodes, context);
        skin = new(() => new(scene, traces));
        layers = [.. Enumerable.Range(0, 6).Select(level => new Lazy<SurfaceLayer>(() => new(scene, traces, Coarsest << level)))];
        Error = IncidentRounding() + ComplexMath.Rounding * (20 + 4 * nodes);
    }

    public override double Error { get; }

    protected override double Absorbed => traces.Absorbed;

    protected override double SurfaceSize => Math.Sqrt(Harmonics.SquareIntegral(traces.Values) / Math.PI);

    protected override Complex[] FarHarmonics => field ??= SampleFar(Fft.Covering(Scene.Kappa + 10 * Math.Cbrt(Scene.Kappa) + 16));

    private int Coarsest => Fft.Covering(2 * traces.Values.Length);

    public override FieldSample[] Evaluate(Site[] sites, StageContext context) =>
        InBatches(sites, 64, context, batch => Array.ConvertAll(batch, At));

    private FieldSample At(Site site)
    {
        if (site.S <= SurfaceSkin.DepthFor(traces.Values.Length))
            return skin.Value.At(site);
        var needed = Fft.Covering(traces.Values.Length + Scene.Kappa + 36 / site.S);
        var sample = layers[Math.Max(int.Log2(needed) - int.Log2(Coarsest), 0)].Value.At(site.X, site.Y);
        // The ground's condition holds exactly, not just to rounding.
        return site.Sin != 0 ? sample : Scene.IsElectric ? new(0, 0, sample.Dy) : sample with { Dy = 0 };
    }

    private Complex[] SampleFar(int steps)
    {
        var samples = new Complex[steps + 1];
        for (var i = 0; i <= steps; i++)
            samples[i] = layers[0].Value.Far(double.CosPi((double)i / steps), double.SinPi((double)i / steps));
        return Harmonics.Through(samples, Scene.IsElectric);
    }
}
