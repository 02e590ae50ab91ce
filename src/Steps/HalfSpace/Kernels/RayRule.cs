using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>The sources' factor of the integrand at eight nodes, with their weights: that of A, that of −∂A/∂x, and a bound on its
/// terms.</summary>
internal struct Emission
{
    public const int Doubles = 5 * Count;

    public ComplexVec Even, Odd;
    public Vec Size;
}

/// <summary>The medium's factor at eight nodes and one height: K w, K ∂w/∂y, and bounds on the terms of A and of its gradient.</summary>
internal struct Response
{
    public const int Doubles = 6 * Count;

    public ComplexVec Value, Slope;
    public Vec ValueSize, GradientSize;
}

/// <summary>The nodes of a <see cref="RayPlan"/>, with the sums over them. One thread may use it.</summary>
/// <remarks>The integrand of Mathews (1964, eq. 27) is an <see cref="Emission"/>, which depends on x, times a <see cref="Response"/>,
/// which depends on y. So a grid of probes needs exponentials only for its rows and columns.</remarks>
internal sealed class RayRule
{
    private readonly Lent nodes, weights, outward, inward, buried;
    private readonly double potentialError, gradientError;

    public RayRule(RayPlan plan, Scratch scratch)
    {
        (Plan, Vectors, potentialError, gradientError) = (plan, plan.Vectors, plan.PotentialError, plan.GradientError);
        (nodes, weights) = (scratch.TakeComplex(Vectors), scratch.TakeComplex(Vectors));
        (outward, inward, buried) = (scratch.TakeComplex(Vectors), scratch.TakeComplex(Vectors), scratch.TakeComplex(Vectors));
        outward.Doubles.Clear();
        inward.Doubles.Clear();
        Place(plan.Outward, 0);
        if (!plan.IsShared)
            Place(plan.Inward, plan.Outward.Vectors);
    }

    public RayPlan Plan { get; }

    public int Vectors { get; }

    public ReadOnlySpan<ComplexVec> Nodes { [MethodImpl(Inline)] get => nodes.Vectors; }

    [MethodImpl(Inline)]
    public static Vec Magnitude(ComplexVec z) => Vector512.Abs(z.Re) + Vector512.Abs(z.Im);

    /// <summary>2 cos λx e^(−λ height − u depth) of a unit current. The roots u are read only if there is a depth.</summary>
    [MethodImpl(Kernel)]
    public void Emit(double x, double height, double depth, ReadOnlySpan<ComplexVec> roots, Span<Emission> emissions)
    {
        ReadOnlySpan<ComplexVec> lambda = nodes.Vectors, weight = weights.Vectors;
        Span<ComplexVec> going = outward.Vectors, coming = inward.Vectors, fades = buried.Vectors;
        var firstInward = Vectors - Plan.Inward.Vectors;
        LaneDecay.Fill(lambda[..Plan.Outward.Vectors], new(height, Math.Abs(x)), going);
        LaneDecay.Fill(lambda[firstInward..], new(height, -Math.Abs(x)), coming[firstInward..]);
        if (depth > 0)
            LaneDecay.Fill(roots, depth, fades);
        var side = Of(x > 0 ? 1 : x < 0 ? -1 : 0);
        for (var i = 0; i < emissions.Length; i++)
        {
            var factor = depth > 0 ? weight[i] * fades[i] : weight[i];
            ref var emission = ref emissions[i];
            emission.Even = factor * (going[i] + coming[i]);
            emission.Odd = factor * (going[i] - coming[i]) * (lambda[i] * side).TimesJ;
            emission.Size = Magnitude(factor) * (Magnitude(going[i]) + Magnitude(coming[i]));
        }
    }

    /// <summary>Adds the emission of a unit current, times <paramref name="current"/>, to a total.</summary>
    [MethodImpl(Kernel)]
    public static void Add(Span<Emission> total, Complex current, ReadOnlySpan<Emission> unit)
    {
        var (factor, size) = (ComplexVec.Of(current), Of(Math.Sqrt(current.Norm())));
        for (var i = 0; i < total.Length; i++)
        {
            ref var sum = ref total[i];
            sum.Even = sum.Even.PlusProduct(unit[i].Even, factor);
            sum.Odd = sum.Odd.PlusProduct(unit[i].Odd, factor);
            sum.Size = MulAdd(unit[i].Size, size, sum.Size);
        }
    }

    /// <summary>Adds the integrals, and their errors, to <paramref name="field"/>.</summary>
    [MethodImpl(Kernel)]
    public void Integrate(ReadOnlySpan<Emission> emissions, ReadOnlySpan<Response> responses, ref Potential field)
    {
        ComplexVec a = default, bx = default, by = default;
        Vec sizeA = default, sizeB = default;
        responses = responses[..emissions.Length];
        for (var i = 0; i < emissions.Length; i++)
        {
            ref readonly var emission = ref emissions[i];
            ref readonly var response = ref responses[i];
            a = a.PlusProduct(response.Value, emission.Even);
            bx = bx.PlusProduct(response.Slope, emission.Even);
            by = by.PlusProduct(response.Value, emission.Odd);
            sizeA = MulAdd(response.ValueSize, emission.Size, sizeA);
            sizeB = MulAdd(response.GradientSize, emission.Size, sizeB);
        }
        field.ErrorA += potentialError * Vector512.Sum(sizeA);
        field.ErrorB += gradientError * Vector512.Sum(sizeB);
        field.A = Plus(field.A, a);
        field.Bx = Plus(field.Bx, bx);
        field.By = Plus(field.By, by);
    }

    /// <summary>Spelt out because a call here would make the loop above keep its sums in memory.</summary>
    [MethodImpl(Inline)]
    private static Complex Plus(Complex value, ComplexVec terms) =>
        new(value.Real + Vector512.Sum(terms.Re), value.Imaginary + Vector512.Sum(terms.Im));

    private void Place(Ray ray, int firstVector)
    {
        var (sin, cos) = Math.SinCos(ray.Angle);
        Span<double> lambda = nodes.Doubles, weight = weights.Doubles;
        for (var n = 0; n < ray.Vectors * Count; n++)
        {
            // Rounding t would move the nodes of a fine rule by many ε, so the large part of the exponent is an exact multiple of the step.
            var steps = n * (double)(float)ray.Step;
            var squeeze = Math.Exp(-RayPlan.FirstT - steps);
            var radius = Plan.Origin * Math.Exp(steps) * Math.Exp(RayPlan.FirstT - squeeze);
            var (length, at) = (radius * (float)ray.Step * (1 + squeeze), (firstVector + n / Count) * 2 * Count + n % Count);
            (lambda[at], lambda[at + Count], weight[at], weight[at + Count]) = (radius * cos, radius * sin, length * cos, length * sin);
        }
    }
}
