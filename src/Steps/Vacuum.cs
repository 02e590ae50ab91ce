namespace FieldPipe;

/// <summary>The constants of free space (CODATA 2022).</summary>
public static class Vacuum
{
    /// <summary>The speed of light c, m/s.</summary>
    public const double LightSpeed = 299792458;

    /// <summary>The permeability μ0, H/m.</summary>
    public const double Mu0 = 1.25663706127e-6;

    /// <summary>The permittivity ε0, F/m.</summary>
    public const double Epsilon0 = 1 / (Mu0 * LightSpeed * LightSpeed);

    /// <summary>The wave impedance η0, Ω.</summary>
    public const double Eta0 = Mu0 * LightSpeed;
}
