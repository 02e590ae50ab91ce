using FieldPipe.TransmissionLine;

namespace FieldPipe.TaperedLine;

/// <summary>A cross-section whose spacing gives the impedance wanted. All values are SI.</summary>
/// <param name="Gap">h − b.</param>
/// <param name="Crowding">R/Rs, of all the metal.</param>
/// <param name="PeakField">For 1 V across the line; 1 unless it was asked for.</param>
/// <param name="Error">The relative error of the three.</param>
internal readonly record struct Spacing(double Gap, double Crowding, double PeakField, double Error);

/// <summary>Finds the spacing at one place by Newton's method on ln(h − b), which cannot step into an overlap.</summary>
/// <remarks>The slope costs nothing: by Wheeler's rule, dL/dh is μ0 times the crowding of the current on the plane. Each trial is
/// one ellipse over a plane in vacuum, in units of its larger semi-axis.</remarks>
internal sealed class SpacingSearch
{
    private const int MostTrials = 40;
    private const double LongestStep = 2, RoughTolerance = 1e-4, LeastTolerance = 1e-14;

    private static readonly ValueList<string> WithPeak = ["line", "metals"], WithoutPeak = ["line"];

    private readonly Taper taper;
    private readonly double unit, a, b, separation, finest;
    private readonly bool wantsPeak;
    private double gap, tolerance, lastStep = double.PositiveInfinity;
    private Spacing? found;

    private SpacingSearch(Taper taper, double u, bool wantsPeak)
    {
        var waist = taper.At(u);
        (this.taper, this.wantsPeak, unit) = (taper, wantsPeak, Math.Max(waist.A, waist.B));
        (a, b, separation) = (waist.A / unit, waist.B / unit, taper.Separation(waist.Z0));
        finest = Math.Max(taper.Tolerance / 4, LeastTolerance);
        (gap, tolerance) = (FirstGuess(), Math.Max(finest, RoughTolerance));
    }

    /// <summary>The spacings at several u, whose trials are solved side by side; null if one of them cannot be solved.</summary>
    public static Spacing[]? Find(Taper taper, double[] places, bool wantsPeak, StageContext context)
    {
        var searches = Array.ConvertAll(places, u => new SpacingSearch(taper, u, wantsPeak));
        for (var (open, trial) = (searches, 1); open.Length > 0; open = Array.FindAll(open, search => search.found is null), trial++)
        {
            context.StopIfCancelled();
            var lines = Array.ConvertAll(open, search => search.Trial());
            if (!Array.TrueForAll(lines, line => TransmissionLineKind.Instance.Admits(line, null, new())))
                return null;
            var solutions = TransmissionLine.Solver.Solve(TransmissionLine.Discretiser.Discretise(lines, context), context);
            for (var (i, isLast) = (0, trial == MostTrials); i < open.Length; i++)
                if (solutions[i].Assessment.Status == CaseStatus.Failed || !open[i].Advance(solutions[i].Section, isLast))
                    return null;
        }
        return Array.ConvertAll(searches, search => search.found!.Value);
    }

    /// <summary>
    /// Far from the plane an ellipse is a wire of its mean radius. Near it, it is a plate, and then its circle of curvature.
    /// </summary>
    private double FirstGuess() => Math.Max(
        (a + b) * Math.Pow(Math.Sinh(separation / 2), 2),
        1 / (Math.PI / (a * separation) + 2 * b / (a * a * separation * separation)));

    /// <summary>Any frequency and conductivity would do: they only ask for the crowding.</summary>
    private TransmissionLineProblem Trial() => new()
    {
        Conductors = [new(new Shape.Ellipse(a, b) { Y = b + gap })],
        Ground = true,
        Frequency = 1e6,
        Conductivity = 1e12,
        Tolerance = tolerance,
        Tables = wantsPeak && tolerance == finest ? WithPeak : WithoutPeak,
    };

    /// <summary>Takes one step, or ends the search where the step is negligible or only noise. False if the trial gives no step.</summary>
    private bool Advance(CrossSection section, bool isLast)
    {
        var reached = Math.Tau * section.Matrices.Inductance[0] / Vacuum.Mu0;
        var slope = Math.Tau * gap * section.Matrices.Crowding(1)[0] / reached;
        var step = Math.Clamp(Math.Log(separation / reached) / slope, -LongestStep, LongestStep);
        var size = Math.Abs(step);
        if (tolerance == finest && (size <= finest / 2 || (size < 1e-3 && size > lastStep / 2)))
            found = Result(section, size + section.Error * Math.Max(1, gap / (b + gap) / slope));
        gap *= Math.Exp(step);
        lastStep = tolerance == finest ? size : double.PositiveInfinity;
        // The step after the next leaves an error of the order of this one's fourth power, so the next trial need be no better.
        tolerance = Math.Max(finest, Math.Min(tolerance, Math.Pow(size, 4)));
        return slope > 0 && double.IsFinite(step) && (found is not null || !isLast);
    }

    private Spacing Result(CrossSection section, double error)
    {
        var (wall, plane) = (section.Matrices.Crowding(0)[0], section.Matrices.Crowding(1)[0]);
        var peak = wantsPeak ? section.Excite([1.0 / taper.Halves]).Peak(0)!.Value.Field / unit : 1;
        return new(gap * unit, (taper.IsPair ? 2 * wall : wall + plane) / unit, peak, error);
    }
}
