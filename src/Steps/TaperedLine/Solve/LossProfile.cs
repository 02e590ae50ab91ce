namespace FieldPipe.TaperedLine;

/// <summary>The loss and the gap all along a taper. R/√f does not depend on frequency, so one profile serves a whole sweep.</summary>
/// <param name="Fits">In order; none if a cross-section cannot be solved.</param>
/// <param name="Error">The relative error of the loss.</param>
/// <param name="WidestGap">The greatest distance between the two metals, m, which need not be at an end.</param>
internal sealed record LossProfile(SectionFit[] Fits, double Error, double WidestGap)
{
    /// <summary>Enough to tell whether the line is quasi-TEM, which is all that perfect metal needs of its cross-sections.</summary>
    private const double RoughTolerance = 1e-4;

    private const int MostHalvings = 4, GapSamples = 64;

    public static LossProfile Of(TaperPlan plan, bool isLossy, StageContext context) => context.Reuse(
        new Key(isLossy ? plan : plan with { Taper = plan.Taper with { Tolerance = RoughTolerance } }),
        key => Build(key.Plan, context),
        profile => 600L * profile.Fits.Length);

    private static LossProfile Build(TaperPlan plan, StageContext context)
    {
        List<SectionFit> fits = [];
        if (!plan.Pieces.All(piece => Add(piece, MostHalvings)))
            return new([], 0, 0);
        var gaps = fits.SelectMany(fit =>
            Enumerable.Range(0, GapSamples + 1).Select(i => fit.Gap(fit.Stretch.From + fit.Stretch.Width * i / GapSamples)));
        return new([.. fits], fits.Max(fit => fit.Error), plan.Taper.Halves * gaps.Max());

        bool Add(Stretch stretch, int halvings)
        {
            if (SectionFit.Of(plan.Taper, stretch, wantsPeak: false, context) is not { } fit)
                return false;
            if (!fit.IsResolved && halvings > 0)
                return stretch.Halve().All(half => Add(half, halvings - 1));
            fits.Add(fit);
            return true;
        }
    }

    private sealed record Key(TaperPlan Plan);
}
