using System.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>A guided mode that travels towards +z with the problem's power.</summary>
public sealed record GuidedMode
{
    private readonly Guide guide;
    private readonly ModeState state;

    internal GuidedMode(in Guide guide, in ModeState state) => (this.guide, this.state) = (guide, state);

    /// <summary>The name, such as <c>HE11</c> or <c>EH12_3</c>.</summary>
    public string Name => state.Name.ToString();

    /// <summary>The family.</summary>
    public RodModeType Type => state.Name.Type;

    /// <summary>The azimuthal order n.</summary>
    public int N => state.Name.N;

    /// <summary>The radial index m, from 1.</summary>
    public int M => state.Name.M;

    /// <summary>The V at which the mode is cut off, no unit; 0 for HE11.</summary>
    public double CutoffV => state.CutoffV;

    /// <summary>The effective index β/k0, no unit.</summary>
    public double NEff => state.NEff;

    /// <summary>The phase constant β, rad/m.</summary>
    public double Beta => guide.K0 * state.NEff;

    /// <summary>The transverse wavenumber in the rod times its radius, no unit.</summary>
    public double U => state.U;

    /// <summary>The decay constant in the surround times the rod's radius, no unit. It is 0 if it is too small for a double.</summary>
    public double W => state.W;

    /// <summary>ln w, no unit; right even where <see cref="W"/> is 0.</summary>
    public double LogW => state.LogW;

    /// <summary>The group index c dβ/dω, no unit.</summary>
    public double GroupIndex => state.GroupIndex;

    /// <summary>The group-velocity dispersion d²β/dω², s²/m.</summary>
    public double Gvd => state.Gvd;

    /// <summary>The change of group delay with wavelength, s/m²; times 1e6, ps/(nm km).</summary>
    public double Dispersion => state.Dispersion(guide);

    /// <summary>The share of the power that flows in the rod, no unit. At high contrast it can exceed 1.</summary>
    public double Confinement => state.Confinement;

    /// <summary>The attenuation of the field, to first order in the loss tangents, Np/m.</summary>
    public double Attenuation => state.Attenuation;

    /// <summary>The field at a point of the plane z = 0, which is measured from the rod's axis.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is not finite.</exception>
    public RodField FieldAt(Point point) => double.IsFinite(point.X) && double.IsFinite(point.Y)
        ? new ModeField(guide, state).At(point)
        : throw new ArgumentOutOfRangeException(nameof(point), point, "The point must be finite.");
}

/// <summary>The six components of a mode's field, as RMS phasors.</summary>
public sealed record RodField
{
    internal RodField(Complex ex, Complex ey, Complex ez, Complex hx, Complex hy, Complex hz) =>
        (Ex, Ey, Ez, Hx, Hy, Hz) = (ex, ey, ez, hx, hy, hz);

    /// <summary>The electric field along x, V/m.</summary>
    public Complex Ex { get; }

    /// <summary>The electric field along y, V/m.</summary>
    public Complex Ey { get; }

    /// <summary>The electric field along the rod, V/m.</summary>
    public Complex Ez { get; }

    /// <summary>The magnetic field along x, A/m.</summary>
    public Complex Hx { get; }

    /// <summary>The magnetic field along y, A/m.</summary>
    public Complex Hy { get; }

    /// <summary>The magnetic field along the rod, A/m.</summary>
    public Complex Hz { get; }

    /// <summary>The power flow along the rod, W/m².</summary>
    public double Sz => (Ex * Complex.Conjugate(Hy) - Ey * Complex.Conjugate(Hx)).Real;
}
