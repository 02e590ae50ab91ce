using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>g_r of single pairs of conductors in one case, each by the cheapest form that holds for it. One thread may use it.</summary>
internal sealed class PairCoefficients(HalfSpaceDiscretisation discretisation, HalfSpaceMethod method) : IDisposable
{
    private readonly Strata strata = discretisation.Strata;
    private readonly Approximation? approximation = method == HalfSpaceMethod.Exact ? null : new(discretisation);
    private Complex[]? series;
    private Multipoles? asymptotic;
    private Integrator? integrator;
    private double largestInSeries, error;

    /// <summary>The largest relative error so far, against the method's own formula.</summary>
    public double Error => Math.Max(error, CarsonSeries.Error(largestInSeries));

    /// <summary>g_r; and in <paramref name="buried"/>, g_m if both are buried and the method is exact.</summary>
    public Complex Of(Wire one, Wire other, bool isSelf, out Complex buried)
    {
        double x = one.X - other.X, height = Math.Max(one.Y, 0) + Math.Max(other.Y, 0), depth = Math.Max(-one.Y, 0) + Math.Max(-other.Y, 0);
        buried = 0;
        Complex reflected;
        if (method == HalfSpaceMethod.ModifiedCarson)
        {
            var distance = depth == 0 ? double.Hypot(x, height) : isSelf ? one.OuterRadius : double.Hypot(x, one.Y - other.Y);
            reflected = Images.ModifiedCarson(strata.Layers[0].K, distance);
        }
        else if (approximation is not null)
            reflected = approximation.At(x, height).A;
        else
            reflected = depth == 0 ? Overhead(x, height) : Integrate(x, height, depth, Direct(one, other, isSelf), out buried);
        error = Complex.IsFinite(reflected) ? error : double.NaN;
        return reflected;
    }

    public void Dispose() => integrator?.Dispose();

    private Potential Direct(Wire one, Wire other, bool isSelf) => one.Y < 0 && other.Y < 0
        ? Images.Buried(strata.Layers[0], one.X - other.X, one.Y, other.Y, isSelf ? one.OuterRadius : null)
        : default;

    private Complex Overhead(double x, double height)
    {
        if (strata.IsMirror)
            return 0;
        var (distance, k) = (Math.Sqrt(x * x + height * height), strata.Layers[0].K);
        if (discretisation.Rays is null || CarsonSeries.Reaches(strata, distance, discretisation.Problem.Accuracy))
        {
            if (series is null)
            {
                series = new Complex[CarsonSeries.TermsFor(k * discretisation.Arrangement.Reach)];
                CarsonSeries.MediumFactors(strata.Layers[0].M / k, series);
            }
            largestInSeries = Math.Max(largestInSeries, k * distance);
            return CarsonSeries.Sum(series.AsSpan(0, Math.Min(series.Length, CarsonSeries.TermsFor(k * distance))), k * x, k * height);
        }
        if (strata.IsCarsons && strata.Layers[0].Squared.Real == 0 && k * distance >= Multipoles.ExactFrom)
            return (asymptotic ??= new(strata.Layers[0], Multipoles.ExactTerms)).At(x, height).A;
        var reflected = Integrate(x, height, 0, default, out _);
        return strata.IsLossy ? reflected : reflected.Real;
    }

    private Complex Integrate(double x, double height, double depth, in Potential direct, out Complex buried)
    {
        var found = (integrator ??= new(discretisation.Rays!, strata)).At(x, height, depth);
        error = Math.Max(error, Potential.Relative(found.ErrorA, Potential.Length(found.A, 0)));
        error = Math.Max(error, Potential.Relative(found.ErrorA + direct.ErrorA, Potential.Length(found.A + direct.A, 0)));
        buried = direct.A;
        return found.A;
    }

    /// <summary>The ray rule. Both conductors' factors go into the emission, so one response, at the surface, serves every pair.</summary>
    private sealed unsafe class Integrator : IDisposable
    {
        private readonly Scratch scratch = new();
        private readonly RayRule rule;
        private readonly double* emissions, responses, roots;

        public Integrator(RayPlan plan, Strata strata)
        {
            rule = new(plan, scratch);
            var spectrum = Spectrum.For(rule, heights: 0, kept: 0, scratch);
            emissions = rule.Rows(scratch, RayRule.EmissionDoubles);
            responses = spectrum.AtSurface(strata);
            roots = spectrum.Roots;
        }

        public Potential At(double x, double height, double depth)
        {
            var found = default(Potential);
            rule.Emit(x, height, depth, roots, emissions);
            rule.Integrate(emissions, responses, ref found);
            return found;
        }

        public void Dispose() => scratch.Dispose();
    }
}
