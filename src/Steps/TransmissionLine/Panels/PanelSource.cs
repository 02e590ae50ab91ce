using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>What one polynomial of charge gives at eight points, in units where a line charge q has the potential −q ln r.</summary>
internal struct Influence
{
    public Vec Potential;

    /// <summary>Ex − j Ey.</summary>
    public ComplexVec Field;
}

/// <summary>A panel as a source. The potential and field of the charges Pₖ(s) ds/2 on it are integrated exactly, at any distance.</summary>
internal sealed unsafe class PanelSource
{
    public const int Work = 2 * (Panel.MostOrder + 2);

    private static readonly GaussRule Rule = GaussRule.Of(16);

    /// <summary>The potentials' parts that are the same everywhere: those of the scale, and of the curve's denominator.</summary>
    private readonly double[] constants;

    public readonly PanelCurve Curve;

    public PanelSource(Panel panel, int first, double size)
    {
        (Panel, First, Order, Curve, constants) = (panel, first, panel.Order, new(panel), new double[panel.Order]);
        Radius = Math.Max(Curve.Local(-1).Length(), Curve.Local(1).Length());
        constants[0] = -Math.Log(Curve.Half.Length() / size);
        for (var i = 0; i < Rule.Order && !Curve.IsStraight; i++)
        {
            var s = Rule.Nodes[i];
            var (weight, below, value) = (Rule.Weights[i] / 2 * Math.Log(1 + Curve.Turn * Curve.Turn * s * s), 0.0, 1.0);
            for (var k = 0; k < Order; k++)
            {
                constants[k] += weight * value;
                (below, value) = (value, ((2 * k + 1) * s * value - k * below) / (k + 1));
            }
        }
    }

    public Panel Panel { get; }

    /// <summary>The position of its first unknown.</summary>
    public int First { get; }

    public int Order { get; }

    /// <summary>From the middle to the farther end.</summary>
    public double Radius { get; }

    /// <summary>Sets the influence of each polynomial at points given from the panel's middle.</summary>
    /// <param name="local">The points.</param>
    /// <param name="moments">How to integrate.</param>
    /// <param name="isImage">The points are mirrored in the ground: subtract the image's influence from what is already there.</param>
    /// <param name="influences">One for each polynomial.</param>
    /// <param name="work">Room for <see cref="Work"/> numbers.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Evaluate(in ComplexVec local, in CauchyMoments moments, bool isImage, Influence* influences, ComplexVec* work)
    {
        var perHalf = ComplexVec.Of(Curve.PerHalf);
        ComplexVec scaled = local * perHalf, scale = perHalf * 0.5;
        var fields = work;
        Vec ends;
        if (Curve.IsStraight)
            ends = moments.Fill(scaled, Order, work);
        else
        {
            fields = work + Panel.MostOrder + 1;
            ends = OverArc(scaled, moments, work, fields);
        }
        // By parts, ∫ Pₖ ln|s − x| dx is Re (Hₖ₊₁ − Hₖ₋₁)/(2k + 1), with −ln|s² − 1| in the place of H₋₁.
        var below = LaneLog.Of(ends) * -0.5;
        for (var k = 0; k < Order; below = work[k++].Re)
        {
            var potential = MulAdd(below - work[k + 1].Re, Of(0.5 / (2 * k + 1)), Of(constants[k]));
            var field = fields[k] * scale;
            if (isImage)
                (potential, field) = (influences[k].Potential - potential, influences[k].Field - field.Conjugate);
            (influences[k].Potential, influences[k].Field) = (potential, field);
        }
    }

    /// <summary>On an arc, z − z(s) is Half q (s₁ − s)(1 − s/s₂)/(1 + Turn² s²). Its logarithm is a sum over the two roots, and its
    /// reciprocal a difference, by partial fractions. Leaves the sum of the roots' moments, and the field's.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private Vec OverArc(in ComplexVec scaled, in CauchyMoments moments, ComplexVec* first, ComplexVec* second)
    {
        var turn = Of(Curve.Turn * Curve.Turn);
        var leading = scaled * turn - ComplexVec.Of(Curve.Bend) + Of(1e-60);
        var discriminant = leading * scaled * -4.0 + Vec.One;
        // At a focus the roots coincide. Parting them evenly changes the result only to second order.
        var isDouble = Vector512.LessThan(discriminant.Norm, Of(1e-22));
        var root = new ComplexVec(Vector512.ConditionalSelect(isDouble, Of(1e-11), discriminant.Re), discriminant.Im).Sqrt();
        var q = (root + Vec.One) * 0.5;
        ComplexVec near = scaled / q, far = q / leading, perGap = root.Reciprocal;
        var ends = moments.Fill(near, Order, first);
        ends *= new CauchyMoments(moments.Digits + 8).Fill(far, Order + 1, second) * leading.Norm * leading.Norm;
        ComplexVec nearWeight = near * near * turn + Vec.One, farWeight = far * far * turn + Vec.One;
        var mean = (first[0] - second[0]).PlusProduct((near * first[1]).MinusProduct(far, second[1]), turn);
        for (var k = 0; k <= Order; k++)
        {
            var (one, other) = (first[k], second[k]);
            first[k] = one + other;
            second[k] = (k == 0 ? mean : (nearWeight * one).MinusProduct(farWeight, other)) * perGap;
        }
        return ends;
    }
}
