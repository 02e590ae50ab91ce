namespace FieldPipe.ParallelPlates;

/// <summary>A mode cos αx cos βy of the cavity, with its eigenvalue α² + β².</summary>
internal readonly record struct CavityMode(int M, int N, double Eigenvalue);

/// <summary>The modes of a cavity whose far side is open or shorted.</summary>
internal readonly record struct Spectrum(double Length, double Width, bool IsShorted)
{
    /// <summary>The least eigenvalue above 0.</summary>
    public double Lowest => IsShorted ? Eigenvalue(0, 0) : Math.Min(Eigenvalue(1, 0), Eigenvalue(0, 1));

    public double HalfWavesAlongX(double m) => IsShorted ? m + 0.5 : m;

    public double Eigenvalue(double m, double n)
    {
        var (alpha, beta) = (Math.PI * HalfWavesAlongX(m) / Length, Math.PI * n / Width);
        return alpha * alpha + beta * beta;
    }

    /// <summary>
    /// The modes with eigenvalues above 0 and up to <paramref name="top"/>; null if there are more than <paramref name="most"/>.
    /// </summary>
    public List<CavityMode>? Below(double top, int most)
    {
        var modes = new List<CavityMode>();
        for (var m = 0; Eigenvalue(m, 0) <= top; m++)
            for (var n = m == 0 && !IsShorted ? 1 : 0; Eigenvalue(m, n) <= top; n++)
            {
                if (modes.Count == most)
                    return null;
                modes.Add(new(m, n, Eigenvalue(m, n)));
            }
        return modes;
    }

    /// <summary>Whether a real k² is an eigenvalue, to rounding, among the modes with n up to <paramref name="lastN"/>.</summary>
    public bool Resonates(double k2, int lastN)
    {
        const double Rounding = 2e-15;
        for (var n = 0; n <= lastN && Eigenvalue(0, n) <= k2 * (1 + Rounding); n++)
        {
            var beta = Math.PI * n / Width;
            var m = Math.Round(Math.Sqrt(Math.Max(k2 - beta * beta, 0)) * Length / Math.PI - HalfWavesAlongX(0));
            if (Math.Abs(Eigenvalue(m, n) - k2) <= Rounding * k2 && k2 > 0)
                return true;
        }
        return false;
    }

    /// <summary>The mean over a footprint of a mode whose square integrates to 1.</summary>
    public double Mean(CavityMode mode, Footprint footprint) =>
        Math.Sqrt((HalfWavesAlongX(mode.M) > 0 ? 2 : 1) * (mode.N > 0 ? 2 : 1) / (Length * Width))
        * footprint.X.MeanCosine(HalfWavesAlongX(mode.M), Length) * footprint.Y.MeanCosine(mode.N, Width);
}
