using FieldPipe.TransmissionLine;

namespace FieldPipe.TaperedLine;

/// <summary>The refusals of a tapered line.</summary>
internal static class TaperedLineValidation
{
    private const int MostStations = 100_000;

    /// <summary>The spacing grows as the exponential of the separation, and its square must not overflow.</summary>
    private const double MostSeparation = 200;

    /// <summary>The line equations take a few steps for each radian.</summary>
    private const double MostWavelengths = 1e6;

    public static void Validate(TaperedLineProblem problem, Faults faults)
    {
        var sound = faults.Positive("length", problem.Length)
            & CheckEnd("start", problem.Start, faults)
            & CheckEnd("end", problem.End, faults)
            & faults.Defined("arrangement", problem.Arrangement)
            & faults.Defined("profile", problem.Profile)
            & (problem.Frequency is not { } frequency || faults.Positive("frequency", frequency))
            & TransmissionLineValidation.CheckMedium(problem.RelativePermittivity, problem.LossTangent, faults);
        faults.Between("stations", problem.Stations, 2, MostStations);
        if (problem.Conductivity is { } conductivity)
            faults.Positive("conductivity", conductivity);
        if (sound)
            CheckLimits(problem, faults);
    }

    private static bool CheckEnd(string key, TaperEnd? end, Faults faults)
    {
        if (!faults.Present(key, end))
            return false;
        using var scope = faults.Within(key);
        if (end.PortImpedance is { } port)
            faults.Positive("port_impedance", port);
        return faults.Positive("a", end.A) & faults.Positive("b", end.B) & faults.Positive("impedance", end.Impedance);
    }

    private static void CheckLimits(TaperedLineProblem problem, Faults faults)
    {
        var most = MostSeparation / Taper.Of(problem).Separation(1);
        CheckImpedance("start.impedance", problem.Start.Impedance);
        CheckImpedance("end.impedance", problem.End.Impedance);
        faults.Limit("length", problem.Phase / Math.Tau, MostWavelengths, "wavelengths");

        void CheckImpedance(string key, double impedance)
        {
            if (impedance > most)
                faults.Add(key, $"must be at most {Math.Floor(most)} ohm here, not {impedance}: the spacing would overflow");
        }
    }
}
