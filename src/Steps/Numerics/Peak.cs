namespace FieldPipe.Numerics;

/// <summary>The greatest value of a function, and where it is.</summary>
internal readonly record struct Peak(double At, double Value)
{
    /// <summary>Rivals of the best sample may turn out higher once refined.</summary>
    private const int Candidates = 4;

    /// <summary>Searches a function of period 2π, from even samples that start at 0.</summary>
    public static Peak OfPeriodic(Func<double, double> function, int samples)
    {
        var at = new double[samples];
        for (var i = 0; i < samples; i++)
            at[i] = Math.Tau * i / samples;
        return OfPeriodic(function, at);
    }

    /// <summary>Searches a function of period 2π, from rising samples within one period that are close enough to show every hump.</summary>
    public static Peak OfPeriodic(Func<double, double> function, double[] at)
    {
        var (values, count) = (Array.ConvertAll(at, t => function(t)), at.Length);
        List<int> humps = [];
        for (var i = 0; i < count; i++)
            if (values[i] >= values[(i + count - 1) % count] && values[i] >= values[(i + 1) % count])
                humps.Add(i);
        humps.Sort((i, j) => values[i] == values[j] ? i - j : values[j].CompareTo(values[i]));
        var best = new Peak(at[0], values[0]);
        foreach (var i in humps[..Math.Min(Candidates, humps.Count)])
        {
            var peak = Refine(function, i > 0 ? at[i - 1] : at[^1] - Math.Tau, i + 1 < count ? at[i + 1] : at[0] + Math.Tau);
            peak = peak.Value < values[i] - 1e-14 * Math.Abs(values[i]) ? new(at[i], values[i]) : peak;
            best = i == humps[0] || peak.Value > best.Value ? peak : best;
        }
        return best;
    }

    /// <summary>Golden sections, and then one parabola: comparing values alone would place the top only to the root of rounding.</summary>
    private static Peak Refine(Func<double, double> function, double low, double high)
    {
        const double Golden = 0.3819660112501051;
        var at = low + Golden * (high - low);
        var best = new Peak(at, function(at));
        for (var step = 0; step < 22; step++)
        {
            at = low + high - best.At;
            var trial = new Peak(at, function(at));
            (best, trial) = trial.Value > best.Value ? (trial, best) : (best, trial);
            (low, high) = trial.At < best.At ? (trial.At, high) : (low, trial.At);
        }
        var width = high - low;
        var (below, above) = (function(best.At - width), function(best.At + width));
        var shift = (above - below) / (2 * (2 * best.Value - above - below));
        return Math.Abs(shift) <= 1 ? new(best.At + shift * width, function(best.At + shift * width)) : best;
    }
}
