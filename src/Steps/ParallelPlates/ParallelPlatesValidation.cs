using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Every refusal, but those of the ports, which are in <see cref="PortValidation"/>.</summary>
internal static class ParallelPlatesValidation
{
    private const double MostWavelengths = 300, MostWidthOverLength = 2000;
    private const int MostResonances = 100_000;

    public static void Validate(ParallelPlatesProblem problem, ParallelPlatesProblem? passed, Faults faults)
    {
        var hasPlates = faults.Present("plates", problem.Plates)
            && (ReferenceEquals(problem.Plates, passed?.Plates) || CheckPlates(problem.Plates, faults));
        var hasDielectric = faults.Present("dielectric", problem.Dielectric)
            && (ReferenceEquals(problem.Dielectric, passed?.Dielectric) || CheckDielectric(problem.Dielectric, faults));
        if (faults.Positive("frequency", problem.Frequency) && hasPlates && hasDielectric)
            CheckElectricalSize(problem, faults);
        if (problem.Method != passed?.Method)
            faults.Defined("method", problem.Method);
        faults.Positive("port_impedance", problem.PortImpedance);
        if (problem.VoltmeterDiameter is { } diameter)
            faults.Positive("voltmeter.diameter", diameter);
        if (problem.ResonancesUpTo is { } upTo && faults.Positive("resonances.up_to", upTo) && hasPlates && hasDielectric)
            CheckResonances(problem, faults);
        if (!ReferenceEquals(problem.Probes, passed?.Probes))
            problem.Probes?.Check(faults);
        var hasSameOutline = hasPlates && passed?.Plates.HasOutlineOf(problem.Plates) == true;
        CheckPlaces(problem, hasPlates ? problem.Plates : null, hasSameOutline ? passed : null, faults);
    }

    /// <summary>A point is finite and, if the plates are known, on them.</summary>
    public static bool CheckPoint(string key, Point point, Plates? plates, Faults faults) =>
        point.Check(key, faults) && (plates?.Covers(point) != false || faults.Add(key, $"({point.X}, {point.Y}) m {OffThePlate(plates)}"));

    public static string OffThePlate(Plates plates) =>
        $"is off the plate, whose plates.length is {plates.Length} m and plates.width {plates.Width} m";

    private static bool CheckPlates(Plates plates, Faults faults)
    {
        using var scope = faults.Within("plates");
        var before = faults.Count;
        var hasSides = CheckSide("length", plates.Length, faults) & CheckSide("width", plates.Width, faults);
        CheckSide("separation", plates.Separation, faults);
        if (plates.Conductivity is { } conductivity)
            faults.Positive("conductivity", conductivity);
        if (plates.Thickness is { } thickness && faults.Positive("thickness", thickness) && plates.Conductivity is null)
            faults.Add("thickness", "needs plates.conductivity: the thickness of a perfect conductor has no effect");
        if (plates.FarSide.Impedance is not { } far || !faults.Finite("far_side", far))
            return faults.Count == before;
        if (far.Real < 0)
            faults.Add("far_side", $"must not have a negative real part, as {far.Real} is");
        if (hasSides && plates.Width > MostWidthOverLength * plates.Length)
            faults.Add("width", $"is over the limit of {MostWidthOverLength} times plates.length, where plates.far_side is not open");
        return faults.Count == before;
    }

    private static bool CheckSide(string key, double side, Faults faults) =>
        faults.Positive(key, side) && faults.Between(key, side, 1e-15, 1e15);

    private static bool CheckDielectric(PlateDielectric dielectric, Faults faults)
    {
        using var scope = faults.Within("dielectric");
        return faults.AtLeast("relative_permittivity", dielectric.RelativePermittivity, 1)
            & faults.NonNegative("conductivity", dielectric.Conductivity)
            & dielectric.Loss.Check(faults);
    }

    /// <summary>The work grows with |k|, which heavy loss can make far larger than the wavelength suggests.</summary>
    private static void CheckElectricalSize(ParallelPlatesProblem problem, Faults faults)
    {
        var turns = problem.Plates.LongerSide / Math.Tau;
        if (turns * turns * Medium.BoundOnK2(problem) < MostWavelengths * MostWavelengths)
            return;
        var medium = Medium.Of(problem);
        var wavelengths = turns * medium.PhaseConstant;
        if (wavelengths <= MostWavelengths * (1 + 1e-12) && turns * Math.Sqrt(Math.Sqrt(medium.K2.Norm())) <= 10 * MostWavelengths)
            return;
        var side = problem.Plates.Length >= problem.Plates.Width ? "plates.length" : "plates.width";
        faults.Add("frequency", wavelengths > MostWavelengths
            ? $"makes {side} {wavelengths:G4} wavelengths in this dielectric.relative_permittivity, over the limit of {MostWavelengths}"
            : $"with the losses of plates.conductivity and dielectric.conductivity, makes {side} over the limit of 18,000 decay lengths");
    }

    private static void CheckResonances(ParallelPlatesProblem problem, Faults faults)
    {
        if (problem.Plates.FarSide.End == FarEnd.Terminated)
            faults.Add("resonances", "cannot be listed where plates.far_side is terminated: it must be open or short");
        else if (Resonances.Below(problem, MostResonances) is null)
            faults.Add("resonances.up_to", $"passes the limit of {MostResonances:N0} resonances of this plates.length and plates.width");
    }

    /// <summary>Checks all that has a place on the plates. <paramref name="passed"/> has the same outline, or is null.</summary>
    private static void CheckPlaces(ParallelPlatesProblem problem, Plates? plates, ParallelPlatesProblem? passed, Faults faults)
    {
        var hasPorts = (passed is not null && ReferenceEquals(problem.Ports, passed.Ports))
            || PortValidation.Check(problem.Ports, plates, passed?.Ports, faults);
        if (problem.ReferencePoint is { } reference)
            CheckPoint("reference_point", reference, plates, faults);
        if (problem.Heating is { } heating)
            CheckHeating(heating, plates, faults);
        if (problem.DesignFeeds is { } feeds && faults.Entries("design.feeds", feeds, 1, 2) && hasPorts)
            CheckFeeds("design.feeds", feeds, problem, faults);
        if (problem.Recovery is { } recovery)
            CheckRecovery(recovery, hasPorts ? problem : null, plates, faults);
        if (problem.Measurements is { } readings && !ReferenceEquals(readings, passed?.Measurements))
            CheckMeasurements(readings, plates, faults);
    }

    private static void CheckHeating(HeatingRegion heating, Plates? plates, Faults faults)
    {
        using var scope = faults.Within("heating");
        CheckExtent("x", heating.X, plates, plates?.Length ?? 0, faults);
        CheckExtent("y", heating.Y, plates, plates?.Width ?? 0, faults);
        if (faults.AtLeast("cells", Math.Min(heating.Cells.AlongX, heating.Cells.AlongY), 1))
            faults.Limit("cells", heating.Count, Probes.Most, "samples");
    }

    private static void CheckExtent(string key, HeatingExtent? extent, Plates? plates, double side, Faults faults)
    {
        if (extent is not var (low, high) || !faults.Finite(key, low) || !faults.Finite(key, high))
            return;
        if (low >= high)
            faults.Add(key, $"must be [low, high] with low below high, not [{low}, {high}]");
        else if (plates is not null && !(plates.Covers(low, side) && plates.Covers(high, side)))
            faults.Add(key, $"part of [{low}, {high}] m {OffThePlate(plates)}");
    }

    private static bool CheckFeeds(string key, ValueList<string> feeds, ParallelPlatesProblem problem, Faults faults)
    {
        var before = faults.Count;
        for (var i = 0; i < feeds.Count; i++)
            if (problem.PortNamed(feeds[i]) is var port && port < 0)
                faults.Add(key, $"unknown port `{feeds[i]}`{Spelling.Suggest(feeds[i], PortValidation.Names(problem.Ports))}");
            else if (i > 0 && port == problem.PortNamed(feeds[0]))
                faults.Add(key, $"the port `{feeds[i]}` is repeated: the two feeds must differ");
        return faults.Count == before;
    }

    private static void CheckRecovery(DriveRecovery recovery, ParallelPlatesProblem? withPorts, Plates? plates, Faults faults)
    {
        using var scope = faults.Within("recovery");
        if (plates is { FarSide.End: not FarEnd.Open })
            faults.Add("", "needs plates.far_side to be open");
        if (recovery.Feeds?.Count != 2)
            faults.Add("feeds", "must name two edge feeds");
        else if (faults.Entries("feeds", recovery.Feeds, 2, 2) && withPorts is not null)
            CheckEdgeFeeds(recovery.Feeds, withPorts, faults);
        if (recovery.Readings?.Count != 3)
        {
            faults.Add("readings", $"must be three readings [x, y, magnitude], not {recovery.Readings?.Count ?? 0}");
            return;
        }
        for (var i = 0; i < 3; i++)
        {
            using var entry = faults.Within("readings", i);
            _ = CheckPoint("", recovery.Readings[i].At, plates, faults) & faults.NonNegative("", recovery.Readings[i].Magnitude);
        }
    }

    private static void CheckEdgeFeeds(ValueList<string> feeds, ParallelPlatesProblem problem, Faults faults)
    {
        if (!CheckFeeds("feeds", feeds, problem, faults))
            return;
        foreach (var feed in feeds.Span)
            if (problem.Ports[problem.PortNamed(feed)] is not EdgeFeed)
                faults.Add("feeds", $"must name two edge feeds, but ports.{feed} is a via");
    }

    private static void CheckMeasurements(ValueList<VoltageReading> readings, Plates? plates, Faults faults)
    {
        const string Key = "measurements.file";
        if (readings.Count == 0)
            faults.Add(Key, "has no values");
        faults.Limit(Key, readings.Count, Probes.Most, "readings");
        for (int i = 0, before = faults.Count; i < readings.Count && faults.Count < before + 5; i++)
        {
            var (((x, y), magnitude), number) = (readings[i], readings[i].Number ?? i + 1);
            if (!double.IsFinite(x) || !double.IsFinite(y) || !double.IsFinite(magnitude) || magnitude < 0)
                faults.Add(Key, $"reading {number} needs a finite x and y, and a magnitude that is not negative");
            else if (plates?.Covers(readings[i].At) == false)
                faults.Add(Key, $"reading {number}, at ({x}, {y}) m, {OffThePlate(plates)}; a header can give a unit, as `x [in]`");
        }
    }
}
