namespace FieldPipe.TaperedLine;

/// <summary>
/// All that decides the cross-sections along u = z/length. Cases with an equal one share them, whatever their frequency or length.
/// </summary>
internal sealed record Taper(Waist Start, Waist End, TaperProfile Profile, bool IsPair, double RelativePermittivity, double Tolerance)
{
    /// <summary>The number of ellipses. A pair is two lines over a perfect plane, in series.</summary>
    public int Halves => IsPair ? 2 : 1;

    public static Taper Of(TaperedLineProblem problem) => new(
        new(problem.Start.A, problem.Start.B, problem.Start.Impedance),
        new(problem.End.A, problem.End.B, problem.End.Impedance),
        problem.Profile,
        problem.Arrangement == TaperArrangement.Pair,
        problem.RelativePermittivity,
        problem.Tolerance ?? Problem.DefaultTolerance);

    public Waist At(double u) => u == 1 ? End : new(
        double.Lerp(Start.A, End.A, u),
        double.Lerp(Start.B, End.B, u),
        Profile == TaperProfile.Linear ? double.Lerp(Start.Z0, End.Z0, u) : Start.Z0 * Math.Pow(End.Z0 / Start.Z0, u));

    /// <summary>½ d(ln z0)/du, which couples the forward wave to the backward one.</summary>
    public double Flare(double u) =>
        (Profile == TaperProfile.Linear ? (End.Z0 - Start.Z0) / double.Lerp(Start.Z0, End.Z0, u) : Math.Log(End.Z0 / Start.Z0)) / 2;

    /// <summary>2πL/μ0 of one ellipse over the plane, where the line has an impedance. For a circle it is arcosh(h/a).</summary>
    public double Separation(double z0) => Math.Tau * z0 * Math.Sqrt(RelativePermittivity) / (Halves * Vacuum.Eta0);
}

/// <summary>The semi-axes and the impedance at one place.</summary>
internal readonly record struct Waist(double A, double B, double Z0);

/// <summary>An interval of u.</summary>
internal readonly record struct Stretch(double From, double To)
{
    /// <summary>The rounding of u would show in a shorter one.</summary>
    private const double Shortest = 1e-12;

    public double Width => To - From;

    public bool IsDivisible => Width > Shortest;

    public Stretch[] Halve() => [this with { To = (From + To) / 2 }, this with { From = (From + To) / 2 }];
}
