namespace FieldPipe;

/// <summary>A frequency, or the wavelength in vacuum that stands for it.</summary>
public readonly record struct Wave
{
    private readonly double given;
    private readonly bool isWavelength;

    private Wave(double given, bool isWavelength) => (this.given, this.isWavelength) = (given, isWavelength);

    /// <summary>The frequency, Hz.</summary>
    public double Frequency => isWavelength ? Vacuum.LightSpeed / given : given;

    /// <summary>The wavelength in vacuum, m.</summary>
    public double Wavelength => isWavelength ? given : Vacuum.LightSpeed / given;

    /// <summary>The wavenumber in vacuum, rad/m.</summary>
    public double Wavenumber => isWavelength ? Math.Tau / given : Math.Tau * given / Vacuum.LightSpeed;

    /// <summary>The key that gave it.</summary>
    internal string Key => isWavelength ? "wavelength" : "frequency";

    /// <summary>The wave of a frequency, Hz.</summary>
    public static Wave OfFrequency(double hertz) => new(hertz, isWavelength: false);

    /// <summary>The wave of a wavelength in vacuum, m.</summary>
    public static Wave OfWavelength(double metres) => new(metres, isWavelength: true);

    internal bool Check(Faults faults) => faults.Positive(Key, given);
}
