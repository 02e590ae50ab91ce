namespace FieldPipe.DielectricRod;

/// <summary>Finds the beamwidth and the highest side lobe in one plane, from samples that resolve every lobe.</summary>
/// <param name="angles">Rising from 0 to 180 degrees.</param>
/// <param name="samples">The intensity at each.</param>
/// <param name="intensity">The intensity at any angle; it is even about both ends.</param>
internal sealed class PlaneCut(double[] angles, double[] samples, Func<double, double> intensity)
{
    /// <summary>A sample lies within a few per cent of the top of its lobe, so lower lobes than this cannot be the highest.</summary>
    private const double Contender = 0.9;

    private const double GoldenSection = 0.6180339887498949;

    public RodBeamCut Measure()
    {
        var lobe = HighestLobe();
        return new(2 * HalfPowerAngle(), lobe is { } found ? BeamSurvey.Decibels(found.Level, samples[0]) : null, lobe?.Angle);
    }

    private double? HalfPowerAngle()
    {
        var half = samples[0] / 2;
        for (var i = 1; i < samples.Length; i++)
        {
            if (samples[i] <= half)
                return Crossing(angles[i - 1], angles[i], half);
            // A narrow dip may pass below the level between two samples.
            var isDip = i + 1 < samples.Length && samples[i] < samples[i - 1] && samples[i] <= samples[i + 1];
            if (isDip && 3 * samples[i] - samples[i - 1] - samples[i + 1] < half && Extremum(i, -1) is var dip && dip.Level <= half)
                return Crossing(angles[i - 1], dip.Angle, half);
        }
        return null;
    }

    private (double Angle, double Level)? HighestLobe()
    {
        var (last, highestSample) = (samples.Length - 1, 0.0);
        bool IsLobe(int i) => samples[i] > samples[i - 1] && (i == last || samples[i] >= samples[i + 1]);
        for (var i = 1; i <= last; i++)
            highestSample = IsLobe(i) ? Math.Max(highestSample, samples[i]) : highestSample;
        (double Angle, double Level)? highest = null;
        for (var i = 1; i <= last; i++)
        {
            if (samples[i] < Contender * highestSample || !IsLobe(i))
                continue;
            var lobe = i == last ? (Angle: angles[i], Level: samples[i]) : Extremum(i, 1);
            highest = highest?.Level >= lobe.Level ? highest : lobe;
        }
        return highest;
    }

    private double Crossing(double from, double to, double level)
    {
        var search = new RootSearch(from, intensity(from) - level, to, intensity(to) - level, 1e-14);
        while (!search.IsDone)
            search.Tell(intensity(search.Next) - level);
        return search.Best;
    }

    /// <summary>
    /// The maximum (sign 1) or minimum (sign −1) beside a sample. Golden sections close in safely, but could place it to only half the
    /// digits; Newton's method on five-point differences finishes.
    /// </summary>
    private (double Angle, double Level) Extremum(int sample, int sign)
    {
        var (low, high) = (angles[sample - 1], angles[sample + 1]);
        var (best, level, h) = (angles[sample], samples[sample], (high - low) / 200);
        while (high - low > 4 * h)
        {
            var trial = high - best > best - low ? high - GoldenSection * (high - best) : low + GoldenSection * (best - low);
            var atTrial = intensity(trial);
            if (sign * atTrial > sign * level)
                (best, level, trial) = (trial, atTrial, best);
            (low, high) = trial > best ? (low, trial) : (trial, high);
        }
        for (var steps = 0; steps < 3; steps++)
        {
            var (before, after) = (intensity(best - h), intensity(best + h));
            var slope = (8 * (after - before) - (intensity(best + 2 * h) - intensity(best - 2 * h))) / 12;
            var next = best - h * slope / (before - 2 * level + after);
            if (next > low && next < high)
                (best, level) = (next, intensity(next));
        }
        return (best, level);
    }
}
