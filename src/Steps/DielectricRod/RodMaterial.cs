namespace FieldPipe.DielectricRod;

/// <summary>The real permittivity of the rod or of its surround.</summary>
public abstract record RodMaterial
{
    private protected RodMaterial()
    {
    }

    /// <summary>The key that gave it.</summary>
    internal abstract string Key { get; }

    /// <summary>What the rounding of ε lost. It keeps the digits of ε1 − ε2 in a fibre whose indices are close.</summary>
    internal virtual double Remainder => 0;

    internal abstract Dispersive At(double wavelength);

    internal abstract bool Check(Faults faults);

    /// <summary>A permittivity that does not change with frequency.</summary>
    /// <param name="Relative">ε/ε0, no unit.</param>
    public sealed record Permittivity(double Relative) : RodMaterial
    {
        internal override string Key => "relative_permittivity";

        internal override Dispersive At(double wavelength) => new(Relative, 0, 0);

        internal override bool Check(Faults faults) => faults.Positive(Key, Relative);
    }

    /// <summary>A refractive index that does not change with frequency.</summary>
    /// <param name="Value">The index, no unit.</param>
    public sealed record RefractiveIndex(double Value) : RodMaterial
    {
        internal override string Key => "index";

        internal override double Remainder => Math.FusedMultiplyAdd(Value, Value, -(Value * Value));

        internal override Dispersive At(double wavelength) => new(Value * Value, 0, 0);

        internal override bool Check(Faults faults) => faults.Positive(Key, Value);
    }

    /// <summary>Sellmeier's law, ε/ε0 = 1 + Σ B λ²/(λ² − λi²), which brings material dispersion with it.</summary>
    /// <param name="Terms">The resonances.</param>
    public sealed record Sellmeier(ValueList<SellmeierTerm> Terms) : RodMaterial
    {
        private const int MostTerms = 100;

        internal override string Key => "sellmeier";

        internal override Dispersive At(double wavelength)
        {
            var (value, first, second, inverse) = (1.0, 0.0, 0.0, 1 / wavelength);
            foreach (var (strength, resonance) in Terms.Span)
            {
                // With r = (λi/λ)², which goes as ω², a term is B/(1 − r).
                var pole = wavelength * wavelength / ((wavelength - resonance) * (wavelength + resonance));
                var r = resonance * inverse * (resonance * inverse);
                var slope = 2 * strength * r * pole * pole;
                (value, first, second) = (value + strength * pole, first + slope, second + slope * (1 + 3 * r) * pole);
            }
            return new(value, first, second);
        }

        internal override bool Check(Faults faults)
        {
            if (!faults.Entries(Key, Terms, 1, MostTerms))
                return false;
            var before = faults.Count;
            for (var i = 0; i < Terms.Count; i++)
                using (faults.Within(Key, i))
                    _ = faults.Finite("1", Terms[i].Strength) & faults.NonNegative("2", Terms[i].Wavelength);
            return faults.Count == before;
        }
    }
}

/// <summary>One resonance of Sellmeier's law.</summary>
/// <param name="Strength">B, no unit.</param>
/// <param name="Wavelength">λi (not its square), m.</param>
public readonly record struct SellmeierTerm(double Strength, double Wavelength);

/// <summary>A relative permittivity ε, with ω dε/dω and ω² d²ε/dω².</summary>
internal readonly record struct Dispersive(double Value, double First, double Second);
