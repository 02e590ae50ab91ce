namespace FieldPipe.DielectricRod;

/// <summary>The rod and its surround at one frequency: all that the modes depend on.</summary>
internal readonly struct Guide
{
    /// <summary>The first zero of J0: below this V, HE11 alone is guided.</summary>
    public const double SingleModeV = 2.404825557695773;

    public Guide(DielectricRodProblem problem)
    {
        var (rod, surround, wavelength) = (problem.Rod, problem.Surround, problem.Wave.Wavelength);
        (K0, Radius, Power) = (problem.Wave.Wavenumber, rod.Size.Radius, problem.Power);
        (Inside, Outside) = (rod.Material.At(wavelength), surround.Material.At(wavelength));
        (InsideLoss, OutsideLoss) = (Inside.Value * rod.LossTangent, Outside.Value * surround.LossTangent);
        Contrast = Inside.Value - Outside.Value + (rod.Material.Remainder - surround.Material.Remainder);
        V = K0 * Radius * Math.Sqrt(Contrast);
    }

    public double K0 { get; }

    public double Radius { get; }

    public double Power { get; }

    /// <summary>ε1.</summary>
    public Dispersive Inside { get; init; }

    /// <summary>ε2.</summary>
    public Dispersive Outside { get; init; }

    /// <summary>ε1 tan δ1.</summary>
    public double InsideLoss { get; }

    /// <summary>ε2 tan δ2.</summary>
    public double OutsideLoss { get; }

    /// <summary>ε1 − ε2.</summary>
    public double Contrast { get; }

    public double V { get; }

    /// <summary>ε1/ε2.</summary>
    public double Ratio => Inside.Value / Outside.Value;

    /// <summary>The wavenumber of the surround.</summary>
    public double K => K0 * Math.Sqrt(Outside.Value);
}
