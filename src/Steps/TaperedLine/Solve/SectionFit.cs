using FieldPipe.Numerics;

namespace FieldPipe.TaperedLine;

/// <summary>The cross-sections along a stretch, as Chebyshev series of the logarithms of their values.</summary>
internal sealed class SectionFit
{
    public const int Degree = 16;

    private readonly ChebyshevSeries gap, loss, peakField;
    private readonly Taper taper;
    private readonly double noise;

    private SectionFit(Taper taper, Stretch stretch, double[] nodes, Spacing[] spacings)
    {
        (this.taper, Stretch, noise) = (taper, stretch, spacings.Max(spacing => spacing.Error));
        gap = Fit(i => spacings[i].Gap);
        loss = Fit(i => spacings[i].Crowding / taper.At(nodes[i]).Z0);
        peakField = Fit(i => spacings[i].PeakField);

        ChebyshevSeries Fit(Func<int, double> value) =>
            new(stretch.From, stretch.To, [.. Enumerable.Range(0, nodes.Length).Select(i => Math.Log(value(i)))]);
    }

    public Stretch Stretch { get; }

    public double Error => Math.Max(Tail, noise);

    /// <summary>Whether the series meet the tolerance, or are as good as the cross-sections that they came from.</summary>
    public bool IsResolved => Tail <= Math.Max(Math.Max(taper.Tolerance / 2, noise), 200 * ComplexMath.Rounding);

    private double Tail => Math.Max(gap.Tail, Math.Max(loss.Tail, peakField.Tail));

    /// <summary>Null if a cross-section cannot be solved.</summary>
    public static SectionFit? Of(Taper taper, Stretch stretch, bool wantsPeak, StageContext context)
    {
        var nodes = ChebyshevSeries.Nodes(stretch.From, stretch.To, Degree);
        return SpacingSearch.Find(taper, nodes, wantsPeak, context) is { } spacings ? new(taper, stretch, nodes, spacings) : null;
    }

    /// <summary>R/(Rs z0), 1/(Ω m).</summary>
    public double Loss(double u) => Math.Exp(loss.At(u));

    public double Gap(double u) => Math.Exp(gap.At(u));

    public Spacing At(double u) => new(Gap(u), Loss(u) * taper.At(u).Z0, Math.Exp(peakField.At(u)), Error);
}
