namespace FieldPipe.HalfSpace;

/// <summary>The warnings that a model is outside its range. Each keeps its last wording, since a sweep repeats it.</summary>
internal sealed class Cautions
{
    /// <summary>Mathews's (1964) condition r1 ≫ d (eq. 41), as the least height over d.</summary>
    private const double LeastHeight = 5;

    /// <summary>At this k r1 the two terms of modified-carson leave Re z up to 14 % high.</summary>
    private const double CarsonRange = 0.25;

    private const double GreatestBuriedRadius = 0.3, GreatestHeight = 0.1;

    private const string OutOfRange =
        "modified-carson is outside its range: k r1 exceeds 0.25 for some pair, so Re z may be over 14 % high";

    private Wording tall, low;

    public Assessment Add(Assessment assessment, Workings one)
    {
        var (arrangement, strata, names) = (one.Arrangement, one.Strata, one.Arrangement.Wiring.Names);
        if (one.Method is HalfSpaceMethod.Mirror or HalfSpaceMethod.Multipole && arrangement.Nearest < LeastHeight * strata.Depth.Magnitude)
            assessment = assessment.Warn(
                low.Of(names[arrangement.Lowest], "is less than 5 penetration depths above the surface, too near for this method"));
        if (one.Method == HalfSpaceMethod.ModifiedCarson && Exceeds(arrangement, CarsonRange / strata.Layers[0].K))
            assessment = assessment.Warn(OutOfRange);
        if (arrangement.Wires[arrangement.Highest].Y * strata.Omega > GreatestHeight * Math.Tau * Vacuum.LightSpeed)
            assessment = assessment.Warn(
                tall.Of(names[arrangement.Highest], "is higher than a tenth of the wavelength, and the model leaves out radiation"));
        for (var i = 0; arrangement.HasBuried && i < names.Length; i++)
            if (arrangement.Wires[i].Y < 0 && arrangement.Wires[i].OuterRadius * strata.Layers[0].K > GreatestBuriedRadius)
                return assessment.Warn(
                    $"the radius of the buried conductors.{names[i]} exceeds 0.3/k, too much for it to act as a filament");
        return assessment;
    }

    private static bool Exceeds(Arrangement arrangement, double distance)
    {
        var wires = arrangement.Slots;
        for (var i = 0; arrangement.Reach > distance && i < wires.Length; i++)
            for (var j = 0; j <= i; j++)
                if (double.Hypot(wires[i].X - wires[j].X, Math.Abs(wires[i].Y) + Math.Abs(wires[j].Y)) > distance)
                    return true;
        return false;
    }

    private struct Wording
    {
        private string? named, text;

        public string Of(string name, string complaint)
        {
            if (name != named)
                (named, text) = (name, $"conductors.{name} {complaint}");
            return text!;
        }
    }
}
