namespace FieldPipe.ParallelPlates;

/// <summary>Places each case in a band of its cavity. Cases of a block that share a band get the same object.</summary>
internal static class Discretiser
{
    public static ParallelPlatesDiscretisation Discretise(ParallelPlatesProblem problem) => Discretise([problem])[0];

    public static ParallelPlatesDiscretisation[] Discretise(ReadOnlySpan<ParallelPlatesProblem> problems)
    {
        var discretisations = new ParallelPlatesDiscretisation[problems.Length];
        var known = new Dictionary<Cavity, Bands>();
        Bands? bands = null;
        for (var i = 0; i < problems.Length; i++)
        {
            if (bands is null || !HaveOneCavity(problems[i], problems[i - 1]))
            {
                var cavity = Cavity.Of(problems[i]);
                if (!known.TryGetValue(cavity, out bands))
                    known[cavity] = bands = new(cavity);
            }
            var medium = Medium.Of(problems[i]);
            discretisations[i] = new(problems[i], bands.Holding(medium), medium);
        }
        return discretisations;
    }

    private static bool HaveOneCavity(ParallelPlatesProblem one, ParallelPlatesProblem other)
    {
        if (one.Method != other.Method || !one.Plates.HasOutlineOf(other.Plates) || one.Ports.Count != other.Ports.Count)
            return false;
        for (var i = 0; i < one.Ports.Count && !ReferenceEquals(one.Ports, other.Ports); i++)
            if (!ReferenceEquals(one.Ports[i], other.Ports[i]) && !HaveOnePlace(one.Ports[i], other.Ports[i], one.Plates))
                return false;
        return true;
    }

    private static bool HaveOnePlace(PlatePort one, PlatePort other, Plates plates) =>
        one.IsLoaded == other.IsLoaded && Footprint.Of(one, plates) == Footprint.Of(other, plates)
        && (one.Source as RegulatedSource)?.At == (other.Source as RegulatedSource)?.At;

    private sealed class Bands(Cavity cavity)
    {
        private readonly double lowest = cavity.Spectrum.Lowest;
        private Band?[] byOctave = [];

        public Band Holding(Medium medium)
        {
            var octave = Band.OctaveOf(lowest, medium.K2);
            if (octave >= byOctave.Length)
                Array.Resize(ref byOctave, octave + 1);
            return byOctave[octave] ??= new(cavity, octave);
        }
    }
}
