using System.Numerics;

namespace FieldPipe.Boss;

/// <summary>A problem without its units: lengths are times k, and the field along the ridge is ψ = Amplitude × u.</summary>
/// <remarks>
/// For line sources u = Σ strength × G, and the strongest has strength 1. For a plane wave the incident u is 1 at the origin.
/// </remarks>
internal sealed record Scene
{
    /// <summary>In metres.</summary>
    public required Ellipse Outline { get; init; }

    public required double Wavenumber { get; init; }

    /// <summary>Whether ψ is Ez rather than Hz.</summary>
    public required bool IsElectric { get; init; }

    public required SurfaceLaw Law { get; init; }

    /// <summary>γ = jZ2: the angular modes obey Θ′ = γΘ at v = 0 (Webster, eq. 22).</summary>
    public required Complex Gamma { get; init; }

    /// <summary>A/m or V/m.</summary>
    public Complex Amplitude { get; init; }

    /// <summary>Empty for a plane wave.</summary>
    public Site[] Sources { get; init; } = [];

    public Complex[] Strengths { get; init; } = [];

    /// <summary>The unit vector towards where a plane wave comes from.</summary>
    public Point Arrival { get; init; }

    public bool IsPlaneWave => Sources.Length == 0;

    /// <summary>The boss, times k.</summary>
    public Ellipse Boss => Outline.Times(Wavenumber);

    public double Kappa => Boss.Size;

    public double Q => Boss.A * Boss.B;

    /// <summary>The field across the ridge is this times (∂u/∂y, −∂u/∂x) (Webster, eqs 7 and 8).</summary>
    public Complex Transverse => Amplitude * new Complex(0, IsElectric ? 1 / Vacuum.Eta0 : -Vacuum.Eta0);

    /// <summary>Turns the limit of √(kρ) e^{jkρ} u into that of √ρ e^{jkρ} E.</summary>
    public Complex FarScale => Amplitude * ((IsElectric ? 1 : Vacuum.Eta0) / Math.Sqrt(Wavenumber));

    /// <summary>The watts per metre in a unit of <see cref="Powers"/>.</summary>
    public double PowerScale => FarScale.Magnitude * FarScale.Magnitude / Vacuum.Eta0;

    /// <summary>The least s of a source. A plane wave counts as a distant one.</summary>
    public double NearestSource
    {
        get
        {
            var nearest = 9.0;
            foreach (var source in Sources)
                nearest = Math.Min(nearest, source.S);
            return nearest;
        }
    }

    public static bool IsPerfect(BossProblem problem) =>
        problem.Boss.Surface is not { } surface || surface.Relative(problem.Wave).Magnitude < 1e-60;

    public static Scene Of(BossProblem problem)
    {
        var scene = new Scene
        {
            Outline = problem.Boss.Ellipse,
            Wavenumber = problem.Wave.Wavenumber,
            IsElectric = problem.Excitation.IsElectric,
            Law = SurfaceLaw.Of(problem),
            Gamma = Complex.ImaginaryOne * problem.GroundSeparableImpedance,
        };
        return problem.Excitation is PlaneWave wave
            ? scene with
            {
                Arrival = PolarGrid.PointAt(1, wave.AngleDeg),
                Amplitude = wave.Amplitude / (scene.IsElectric ? 1 : Vacuum.Eta0),
            }
            : scene.LitBy(((LineSources)problem.Excitation).Sources);
    }

    /// <summary>The site of a point given in metres; null where there is no field.</summary>
    public Site? SiteAt(Point point) =>
        Place(point) is (Region.Air or Region.Surface or Region.Edge, var site) && !IsOnSource(site.X, site.Y) ? site : null;

    /// <summary>Whether the place (kx, ky) is on a source.</summary>
    public bool IsOnSource(double x, double y)
    {
        var touch = Ellipse.Touch * Kappa;
        foreach (var source in Sources)
            if (Math.Abs(x - source.X) <= touch && double.Hypot(x - source.X, y - source.Y) <= touch)
                return true;
        return false;
    }

    private (Region Region, Site Site) Place(Point point)
    {
        var (region, growth, cos, sin) = Outline.Locate(point.X, point.Y);
        return (region, new(Wavenumber * point.X, Wavenumber * point.Y, Math.Log(growth), cos, sin));
    }

    private Scene LitBy(ValueList<LineSource> sources)
    {
        var strongest = Complex.Zero;
        foreach (var source in sources.Span)
            strongest = source.Current.Magnitude > strongest.Magnitude ? source.Current : strongest;
        var (sites, strengths) = (new Site[sources.Count], new Complex[sources.Count]);
        for (var i = 0; i < sites.Length; i++)
        {
            sites[i] = Place(sources[i].Position).Site;
            strengths[i] = sources[i].Current == strongest ? 1 : sources[i].Current / strongest;
        }
        var perCurrent = new Complex(0, -Wavenumber * (IsElectric ? Vacuum.Eta0 : 1 / Vacuum.Eta0));
        return this with { Sources = sites, Strengths = strengths, Amplitude = perCurrent * strongest };
    }
}

/// <summary>The condition ∂u/∂s = βu on the boss, with β = Factor × (kΔ)^Power; or else u = 0.</summary>
internal readonly record struct SurfaceLaw(Complex Factor, int Power, bool IsDirichlet = false)
{
    /// <summary>Whether every mode meets the condition by itself.</summary>
    public bool IsSeparable => Power == 0;

    public bool IsLossy => Factor.Imaginary != 0;

    public static SurfaceLaw Of(BossProblem problem)
    {
        var isElectric = problem.Excitation.IsElectric;
        if (Scene.IsPerfect(problem))
            return new(0, 0, isElectric);
        var relative = problem.Boss.Surface!.Relative(problem.Wave);
        var factor = Complex.ImaginaryOne * (isElectric ? 1 / relative : relative);
        var power = problem.Boss.Surface is not SeparableSurface ? 1 : isElectric ? 2 : 0;
        return problem.Boss.HalfWidth == problem.Boss.Height
            ? new(factor * Math.Pow(problem.Wave.Wavenumber * problem.Boss.Height, power), 0)
            : new(factor, power);
    }

    /// <summary>β where kΔ is <paramref name="stretch"/>.</summary>
    public Complex At(double stretch) => Factor * Math.Pow(stretch, Power);
}
