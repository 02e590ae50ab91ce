using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.HalfSpace;

/// <summary>The sources' factor of the integrand, with the weights: that of A, that of −∂A/∂x, and a bound on its terms.</summary>
internal struct Emission<T> where T : unmanaged, IRegister<T>
{
    public ComplexRegister<T> Even, Odd;
    public T Size;
}

/// <summary>The medium's factor at one height: K w, K ∂w/∂y, and bounds on the terms of A and of its gradient.</summary>
internal struct Response<T> where T : unmanaged, IRegister<T>
{
    public ComplexRegister<T> Value, Slope;
    public T ValueSize, GradientSize;
}

/// <summary>The nodes of a <see cref="RayPlan"/>, with the sums over them. One thread may use it.</summary>
/// <remarks>The integrand of Mathews (1964, eq. 27) is an <see cref="Emission{T}"/>, which depends on x, times a
/// <see cref="Response{T}"/>, which depends on y. So a grid of probes needs exponentials only for its rows and columns.
/// A row holds such a value for every node, in registers of the processor's width.</remarks>
internal sealed unsafe class RayRule
{
    /// <summary>The doubles that each kind of row takes for a node.</summary>
    public const int ComplexDoubles = 2, EmissionDoubles = 5, ResponseDoubles = 6;

    private readonly double* weights, outward, inward, buried;
    private readonly double potentialError, gradientError;

    public RayRule(RayPlan plan, Scratch scratch)
    {
        (Plan, Count, potentialError, gradientError) = (plan, plan.Nodes, plan.PotentialError, plan.GradientError);
        Nodes = Rows(scratch, ComplexDoubles);
        weights = Rows(scratch, ComplexDoubles);
        outward = Rows(scratch, ComplexDoubles);
        inward = Rows(scratch, ComplexDoubles);
        buried = Rows(scratch, ComplexDoubles);
        new Span<double>(outward, ComplexDoubles * Count).Clear();
        new Span<double>(inward, ComplexDoubles * Count).Clear();
        Place(plan.Outward, 0);
        if (!plan.IsShared)
            Place(plan.Inward, plan.Outward.Nodes);
    }

    public RayPlan Plan { get; }

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The row of λ.</summary>
    public double* Nodes { get; }

    /// <summary>Storage of so many doubles for each node.</summary>
    public double* Rows(Scratch scratch, long doubles) => scratch.Take<double>(doubles * Count);

    /// <summary>2 cos λx e^(−λ height − u depth) of a unit current. The roots u are read only if there is a depth.</summary>
    [MethodImpl(Inline)]
    public void Emit(double x, double height, double depth, double* roots, double* emissions)
    {
        if (Registers.AreWide)
            Emit(x, height, depth, (ComplexRegister<Register512>*)roots, (Emission<Register512>*)emissions);
        else
            Emit(x, height, depth, (ComplexRegister<Register256>*)roots, (Emission<Register256>*)emissions);
    }

    /// <summary>Adds the emission of a unit current, times <paramref name="current"/>, to a total.</summary>
    [MethodImpl(Inline)]
    public void Add(double* total, Complex current, double* unit)
    {
        if (Registers.AreWide)
            Add((Emission<Register512>*)total, current, (Emission<Register512>*)unit);
        else
            Add((Emission<Register256>*)total, current, (Emission<Register256>*)unit);
    }

    /// <summary>Adds the integrals, and their errors, to <paramref name="field"/>.</summary>
    [MethodImpl(Inline)]
    public void Integrate(double* emissions, double* responses, ref Potential field)
    {
        if (Registers.AreWide)
            Integrate((Emission<Register512>*)emissions, (Response<Register512>*)responses, ref field);
        else
            Integrate((Emission<Register256>*)emissions, (Response<Register256>*)responses, ref field);
    }

    /// <summary>The complex number with which a row's entry for a node starts: λ, an emission's even part or a response's value.</summary>
    [MethodImpl(Inline)]
    public static Complex Leading(double* row, int doubles, int node)
    {
        var at = row + (node & -Registers.Count) * doubles + node % Registers.Count;
        return new(at[0], at[Registers.Count]);
    }

    [MethodImpl(Kernel)]
    private void Emit<T>(double x, double height, double depth, ComplexRegister<T>* roots, Emission<T>* emissions)
        where T : unmanaged, IRegister<T>
    {
        ComplexRegister<T>* lambda = (ComplexRegister<T>*)Nodes, weight = (ComplexRegister<T>*)weights;
        ComplexRegister<T>* going = (ComplexRegister<T>*)outward, coming = (ComplexRegister<T>*)inward, fades = (ComplexRegister<T>*)buried;
        nint count = Count / T.Count, firstInward = count - Plan.Inward.Nodes / T.Count;
        RegisterMath.Decay(lambda, Plan.Outward.Nodes / T.Count, new(height, Math.Abs(x)), going);
        RegisterMath.Decay(lambda + firstInward, count - firstInward, new(height, -Math.Abs(x)), coming + firstInward);
        if (depth > 0)
            RegisterMath.Decay(roots, count, depth, fades);
        T side = x > 0 ? 1.0 : x < 0 ? -1.0 : 0.0;
        for (nint i = 0; i < count; i++)
        {
            var factor = depth > 0 ? weight[i] * fades[i] : weight[i];
            emissions[i].Even = factor * (going[i] + coming[i]);
            emissions[i].Odd = factor * (going[i] - coming[i]) * (lambda[i] * side).TimesJ;
            emissions[i].Size = factor.Size * (going[i].Size + coming[i].Size);
        }
    }

    [MethodImpl(Kernel)]
    private void Add<T>(Emission<T>* total, Complex current, Emission<T>* unit) where T : unmanaged, IRegister<T>
    {
        T size = current.Magnitude;
        var factor = ComplexRegister<T>.Of(current);
        for (var end = total + Count / T.Count; total < end; total++, unit++)
        {
            total->Even = total->Even.PlusProduct(unit->Even, factor);
            total->Odd = total->Odd.PlusProduct(unit->Odd, factor);
            total->Size = T.MulAdd(unit->Size, size, total->Size);
        }
    }

    [MethodImpl(Kernel)]
    private void Integrate<T>(Emission<T>* emission, Response<T>* response, ref Potential field) where T : unmanaged, IRegister<T>
    {
        ComplexRegister<T> a = default, bx = default, by = default;
        T sizeA = default, sizeB = default;
        for (var end = emission + Count / T.Count; emission < end; emission++, response++)
        {
            ComplexRegister<T> value = response->Value, even = emission->Even;
            a = a.PlusProduct(value, even);
            bx = bx.PlusProduct(response->Slope, even);
            by = by.PlusProduct(value, emission->Odd);
            sizeA = T.MulAdd(response->ValueSize, emission->Size, sizeA);
            sizeB = T.MulAdd(response->GradientSize, emission->Size, sizeB);
        }
        field.ErrorA += potentialError * T.Sum(sizeA);
        field.ErrorB += gradientError * T.Sum(sizeB);
        field.A = Plus(field.A, a);
        field.Bx = Plus(field.Bx, bx);
        field.By = Plus(field.By, by);
    }

    /// <summary>Spelt out because a call here would make the loop above keep its sums in memory.</summary>
    [MethodImpl(Inline)]
    private static Complex Plus<T>(Complex value, ComplexRegister<T> terms) where T : unmanaged, IRegister<T> =>
        new(value.Real + T.Sum(terms.Re), value.Imaginary + T.Sum(terms.Im));

    private void Place(Ray ray, int first)
    {
        // Rounding t would move the nodes of a fine rule by many ε, so the step is cut short enough for its multiples to be exact.
        var (step, (sin, cos), width) = ((double)(float)ray.Step, Math.SinCos(ray.Angle), Registers.Count);
        Span<double> gathered = stackalloc double[RayPlan.Gathered], shares = stackalloc double[RayPlan.Gathered];
        GeometricRule.Fill(step, gathered, shares);
        var gatheredLength = -Plan.Origin * step / ComplexMath.Expm1(-step);
        for (var n = 0; n < ray.Nodes; n++)
        {
            var radius = Plan.Origin * (n < gathered.Length ? gathered[n] : Math.Exp((n + 1 - gathered.Length) * step));
            var (length, at) = (n < gathered.Length ? gatheredLength * shares[n] : radius * step, Registers.PlaceOf(first + n));
            (Nodes[at], Nodes[at + width], weights[at], weights[at + width]) = (radius * cos, radius * sin, length * cos, length * sin);
        }
    }
}
