using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Integrates products of surface currents round a body, for a case in each lane.</summary>
/// <remarks>The weight 1/|dz/dt| has sharp peaks on a thin ellipse. But a product of two currents has no harmonics above twice the order,
/// so only those of the weight matter, and they are known exactly.</remarks>
internal readonly unsafe struct HarmonicLoss
{
    private readonly HarmonicLayout layout;

    /// <summary>The means of cos 2kt/(4π |dz/dt|), for k from minus the order to the order.</summary>
    private readonly Vec* weights;

    /// <summary>The means of each harmonic times one current and a weight: that of the wall, and that of the pull on it.</summary>
    private readonly Vec* wall, pull;

    private readonly Vec* filtered;

    public HarmonicLoss(HarmonicLayout layout, Scratch scratch)
    {
        this.layout = layout;
        weights = scratch.Take<Vec>(2 * layout.Order + 1) + layout.Order;
        wall = scratch.Take<Vec>(layout.Width);
        pull = scratch.Take<Vec>(layout.Width);
        filtered = scratch.Take<Vec>(4 * layout.Order + 2);
    }

    /// <summary>Sets the lower triangle of ∮ J_i J_j dl on a body, and adds to that of the plane the body's share.</summary>
    /// <param name="body">The body.</param>
    /// <param name="currents">Its harmonics for unit current on the first signal conductor; those for the next follow all the
    /// unknowns.</param>
    /// <param name="own">The body's matrix.</param>
    /// <param name="plane">The plane's matrix. The pressure on a plane is J², so its integral is the pull on the bodies.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Integrate(OvalLanes* body, Vec* currents, Vec* own, Vec* plane)
    {
        var (width, signals, unknowns) = (layout.Width, layout.Signals, layout.Unknowns);
        FindWeights(body);
        for (var i = 0; i < signals; i++)
        {
            WeighWall(currents + i * unknowns);
            WeighPull(body, currents + i * unknowns);
            for (var j = 0; j <= i; j++)
            {
                var current = currents + j * unknowns;
                Vec onBody = default, onPlane = default;
                for (var n = 0; n < width; n++)
                    (onBody, onPlane) = (MulAdd(wall[n], current[n], onBody), MulAdd(pull[n], current[n], onPlane));
                own[i * signals + j] = onBody;
                plane[i * signals + j] += onPlane;
            }
        }
    }

    /// <summary>The harmonics of 1/|1 − r e^(2jt)| are Legendre functions Q of half-odd degree, and the first is 1/AGM(1 + r, 1 − r).
    /// Divided by rᵏ they come down Miller's recurrence, which each lane starts where its own r requires.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void FindWeights(OvalLanes* body)
    {
        var (r, order, highest) = (body->Flattening, layout.Order, 0);
        var start = weights - 1;
        *start = Vector512.Abs(r) * 12.0 / (Vec.One - Vector512.Abs(r)) + Of(order + 2);
        for (var lane = 0; lane < Count; lane++)
            highest = Math.Max(highest, double.ConvertToIntegerNative<int>(((double*)start)[lane]));
        Vec value = Vec.One, above = Vec.One, square = r * r;
        for (var k = highest; k > 0; k--)
        {
            if (k <= order)
                weights[k] = value;
            var half = 0.5 / (k - 0.5);
            var next = MulAdd(value, MulAdd(square, Of(1 + half), Of(1 + half)), above * (square * (-1 - 2 * half)));
            (above, value) = (value, Vector512.ConditionalSelect(Vector512.LessThanOrEqual(Of(k), *start), next, Vec.One));
        }
        var (arithmetic, geometric) = (Vec.One + r, Vec.One - r);
        for (var step = 0; step < 7; step++)
            (arithmetic, geometric) = ((arithmetic + geometric) * 0.5, Vector512.Sqrt(arithmetic * geometric));
        var scale = Of(0.5 / Math.Tau) / (arithmetic * body->Mean * value);
        weights[0] = scale * value;
        for (var k = 1; k <= order; k++)
            weights[-k] = weights[k] *= scale *= r;
    }

    /// <summary>cos mt cos nt is half the sum of cos (m − n)t and cos (m + n)t, and sin mt sin nt half their difference.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void WeighWall(Vec* current)
    {
        var (order, hasSines) = (layout.Order, !layout.Has(HarmonicTraits.Even));
        for (var m = 0; m <= order; m++)
        {
            Vec* below = weights + m / 2, above = weights + (m + 1) / 2;
            Vec ofDifferences = default, ofSums = default;
            for (var cosine = current + (m & 1); cosine <= current + order; cosine += 2)
                (ofDifferences, ofSums) = (MulAdd(*below--, *cosine, ofDifferences), MulAdd(*above++, *cosine, ofSums));
            wall[m] = ofDifferences + ofSums;
            if (!hasSines || m == 0)
                continue;
            var sum = Vec.Zero;
            for (var n = 2 - (m & 1); n <= order; n += 2)
                sum = MulAdd(weights[(m - n) / 2] - weights[(m + n) / 2], current[order + n], sum);
            wall[order + m] = sum;
        }
    }

    /// <summary>The outward normal over |dz/dt| is (Axis/Mean) e^(jt)/(1 − r e^(2jt)), and the pull is along −x.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void WeighPull(OvalLanes* body, Vec* current)
    {
        var (order, hasSines) = (layout.Order, !layout.Has(HarmonicTraits.Even));
        var (along, across) = (body->Axis.Re / body->Mean * (-0.5 / Math.Tau), body->Axis.Im / body->Mean * (0.5 / Math.Tau));
        Vec* ofCosines = filtered + order, ofSines = ofCosines + 2 * order + 1;
        Filter(current, current[0] + current[0], 1, body, ofCosines);
        pull[0] = along * ofCosines[0];
        for (var n = 1; n <= order; n++)
            pull[n] = along * (ofCosines[n] + ofCosines[-n]) * 0.5;
        if (!hasSines)
            return;
        Filter(current + order, default, -1, body, ofSines);
        pull[0] -= across * ofSines[0];
        for (var n = 1; n <= order; n++)
        {
            pull[n] -= across * (ofSines[n] + ofSines[-n]) * 0.5;
            pull[order + n] = (along * (ofSines[n] - ofSines[-n]) + across * (ofCosines[n] - ofCosines[-n])) * 0.5;
        }
    }

    /// <summary>Multiplies a series Σ cₙ e^(jnt) by e^(jt)/(1 − r e^(2jt)), which gives uₙ = cₙ₋₁ + r uₙ₋₂.</summary>
    /// <param name="series">cₙ for n from 1.</param>
    /// <param name="middle">c₀.</param>
    /// <param name="parity">c₋ₙ/cₙ.</param>
    /// <param name="body">Gives r.</param>
    /// <param name="product">Where u₀ goes, with as many terms before it as after.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    private void Filter(Vec* series, Vec middle, double parity, OvalLanes* body, Vec* product)
    {
        Vec last = product[-layout.Order] = default, before = default;
        for (var n = -layout.Order; n < layout.Order; n++)
        {
            var term = n < 0 ? series[-n] * parity : n > 0 ? series[n] : middle;
            (before, last) = (last, product[n + 1] = MulAdd(body->Flattening, before, term));
        }
    }
}
