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
    private readonly HarmonicTables tables;
    private readonly Vec* coefficients, wall, pull, samples;

    public HarmonicLoss(HarmonicLayout layout, HarmonicTables tables, Scratch scratch)
    {
        (this.layout, this.tables) = (layout, tables);
        coefficients = scratch.Take<Vec>(2 * layout.Order + 1);
        wall = scratch.Take<Vec>(tables.Sample.Rows);
        pull = scratch.Take<Vec>(tables.Sample.Rows);
        samples = scratch.Take<Vec>(tables.Sample.Rows * layout.Signals);
    }

    /// <summary>Sets the lower triangle of ∮ J_i J_j dl on a body, and adds to that of the plane the body's share.</summary>
    /// <param name="body">The body.</param>
    /// <param name="currents">Its harmonics for unit current on the first signal conductor; those for the next follow all the
    /// unknowns.</param>
    /// <param name="own">The body's matrix.</param>
    /// <param name="plane">The plane's matrix. The pressure on a plane is J², so its integral is the pull on the bodies.</param>
    [MethodImpl(Kernel)]
    public void Integrate(OvalLanes* body, Vec* currents, Vec* own, Vec* plane)
    {
        var (count, signals, hasPlane) = (tables.Sample.Rows, layout.Signals, layout.Has(HarmonicTraits.Imaged));
        WeighWall(body);
        if (hasPlane)
            WeighPull(body);
        for (var i = 0; i < signals; i++)
        {
            tables.Sample.Apply(currents + i * layout.Unknowns, samples + i * count);
            for (var j = 0; j <= i; j++)
            {
                Vec* first = samples + i * count, second = samples + j * count;
                Vec onBody = default, onPlane = default;
                for (var point = 0; point < count; point++)
                {
                    var product = first[point] * second[point];
                    onBody = MulAdd(wall[point], product, onBody);
                    if (hasPlane)
                        onPlane = MulAdd(pull[point], product, onPlane);
                }
                own[i * signals + j] = onBody;
                plane[i * signals + j] += onPlane;
            }
        }
    }

    /// <summary>The harmonics of 1/|1 − r e^(2jt)| are Legendre functions Q of half-odd degree: the first is 1/AGM(1 + r, 1 − r),
    /// and their ratios come down a continued fraction, which each lane starts where its own r requires.</summary>
    [MethodImpl(Kernel)]
    private void WeighWall(OvalLanes* body)
    {
        var r = body->Flattening;
        var start = Of(layout.Order) + Vector512.Abs(r) * 12.0 / (Vec.One - Vector512.Abs(r)) + Of(2);
        var (ratio, highest) = (r, 0);
        for (var lane = 0; lane < Count; lane++)
            highest = Math.Max(highest, (int)start[lane]);
        for (var k = highest; k > 0; k--)
        {
            var next = r * (k - 0.5) / MulSub(r * (k + 0.5), ratio, MulAdd(r, r, Vec.One) * k);
            ratio = Vector512.ConditionalSelect(Vector512.LessThanOrEqual(Of(k), start), next, ratio);
            if (k <= layout.Order)
                coefficients[k] = ratio;
        }
        var (arithmetic, geometric) = (Vec.One + r, Vec.One - r);
        for (var step = 0; step < 7; step++)
            (arithmetic, geometric) = ((arithmetic + geometric) * 0.5, Vector512.Sqrt(arithmetic * geometric));
        coefficients[0] = Vec.One / (arithmetic * body->Mean);
        for (var k = 1; k <= layout.Order; k++)
            coefficients[k] *= coefficients[k - 1];
        tables.EvenHarmonics.Apply(coefficients, wall);
    }

    /// <summary>The outward normal over |dz/dt| is (Axis/Mean) Σ rᵏ e^(j(2k + 1)t); the pull is along −x.</summary>
    [MethodImpl(Kernel)]
    private void WeighPull(OvalLanes* body)
    {
        var term = Vec.One / body->Mean;
        for (var k = 0; k < layout.Order; k++, term *= body->Flattening)
        {
            coefficients[k] = -body->Axis.Re * term;
            coefficients[layout.Order + k] = body->Axis.Im * term;
        }
        tables.OddHarmonics.Apply(coefficients, pull);
    }
}
