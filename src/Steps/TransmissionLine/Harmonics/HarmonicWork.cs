using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.TransmissionLine;

/// <summary>Takes batches of cases with one layout through assembly, solution and loss, a case in each lane.</summary>
internal sealed unsafe class HarmonicWork(StageContext context) : IDisposable
{
    /// <summary>Eight larger systems do not fit in the cache, and one is large enough for the blocked factorisation.</summary>
    private const int MostInLanes = 200;

    private const double ChargeUnit = Math.Tau * Vacuum.Epsilon0;

    private readonly Scratch scratch = new();
    private HarmonicLayout layout;
    private HarmonicTables tables = null!;
    private OvalLanes* bodies;
    private Vec* horizon;

    public static int LanesFor(HarmonicLayout layout) => layout.Unknowns <= MostInLanes ? Count : 1;

    public HarmonicSection[] Solve(HarmonicPlan[] batch, HarmonicLayout wanted)
    {
        Load(batch, wanted);
        var (unknowns, signals) = (layout.Unknowns, layout.Signals);
        var system = new HarmonicSystem(layout, tables, bodies, horizon, scratch);
        var charges = LanesFor(layout) > 1 ? SolveInLanes(system) : SolveAlone(system);
        Vec* offsets = scratch.Take<Vec>(signals), errors = scratch.Take<Vec>(2);
        Neutralise(charges, offsets);
        var elastance = Elastance(charges);
        Estimate(charges, elastance, errors);
        var length = SectionMatrices.Length(signals, batch[0].Problem.Conductors.Count, layout.Has(HarmonicTraits.Loss));
        var (store, sections) = (new double[length * batch.Length], new HarmonicSection[batch.Length]);
        for (var lane = 0; lane < batch.Length; lane++)
        {
            var (truncation, rounding) = (At(errors, lane), At(errors + 1, lane));
            sections[lane] = new(batch[lane], layout, truncation, rounding)
            {
                Matrices = Matrices(new(store, lane * length, signals), charges, elastance, lane),
                Error = truncation + rounding,
                Unknowns = unknowns,
                Harmonics = layout.Has(HarmonicTraits.Points) ? Column(charges, unknowns * signals, lane) : [],
                Offsets = layout.Has(HarmonicTraits.Points) ? Column(offsets, signals, lane) : [],
                Horizon = At(horizon, lane),
            };
        }
        if (layout.Has(HarmonicTraits.Loss))
            AddLoss(sections, Currents(charges, elastance));
        return sections;
    }

    public void Dispose() => scratch.Dispose();

    private static double At(Vec* values, int lane) => ((double*)values)[lane];

    private static double[] Column(Vec* values, int count, int lane)
    {
        var column = new double[count];
        for (var i = 0; i < count; i++)
            column[i] = At(values + i, lane);
        return column;
    }

    private static void Spread(Vec* target, double value) => new Span<double>(target, Count).Fill(value);

    /// <summary>Spare lanes repeat the last case.</summary>
    private void Load(HarmonicPlan[] batch, HarmonicLayout wanted)
    {
        if (layout != wanted)
            tables = context.Reuse(
                new TableKey(wanted.Order, wanted.Has(HarmonicTraits.Even)),
                key => new HarmonicTables(key.Order, key.IsEven),
                made => made.Bytes
            );
        layout = wanted;
        scratch.Reset();
        bodies = scratch.Take<OvalLanes>(layout.Bodies);
        horizon = scratch.Take<Vec>(1);
        for (var lane = 0; lane < Count; lane++)
        {
            var (ovals, reach) = (batch[Math.Min(lane, batch.Length - 1)].Bodies, 0.0);
            for (var body = 0; body < ovals.Length; body++)
            {
                OvalLanes.Set(bodies + body, lane, ovals[body]);
                reach = Math.Max(reach, ovals[body].Centre.Length() + ovals[body].Major);
            }
            ((double*)horizon)[lane] = 2 * reach;
        }
    }

    /// <summary>A side for 1 V on each signal conductor, and with no image one more for 1 V on every body.</summary>
    private int Sides => layout.Signals + (layout.Has(HarmonicTraits.Imaged) ? 0 : 1);

    private bool IsDriven(int side, int body) => side == body || side == layout.Signals;

    private Vec* SolveInLanes(in HarmonicSystem system)
    {
        var (unknowns, width) = (layout.Unknowns, layout.Width);
        var matrix = scratch.Take<Vec>((unknowns + Sides + LaneCholesky.SpareRows) * unknowns);
        var sides = matrix + unknowns * unknowns;
        new Span<Vec>(sides, Sides * unknowns).Clear();
        for (var target = 0; target < layout.Bodies; target++)
        {
            for (var source = 0; source <= target; source++)
                system.Block(target, source, matrix + (target * unknowns + source) * width, unknowns);
            for (var side = 0; side < Sides; side++)
                Spread(sides + side * unknowns + target * width, IsDriven(side, target) ? 1 : 0);
        }
        LaneCholesky.Solve(matrix, unknowns, Sides);
        return sides;
    }

    private Vec* SolveAlone(in HarmonicSystem system)
    {
        var (unknowns, width, stride) = (layout.Unknowns, layout.Width, MatrixSpan.StrideFor(layout.Unknowns));
        MatrixSpan matrix = new(new double[unknowns * stride], unknowns, unknowns, stride),
            sides = new(new double[unknowns * Sides], unknowns, Sides);
        var block = scratch.Take<Vec>(width * width);
        for (var target = 0; target < layout.Bodies; target++)
        {
            context.StopIfCancelled();
            for (var source = 0; source <= target; source++)
            {
                system.Block(target, source, block, width);
                for (var i = 0; i < width; i++)
                for (var j = 0; j < (source == target ? i + 1 : width); j++)
                    matrix[target * width + i, source * width + j] = matrix[source * width + j, target * width + i] = At(
                        block + i * width + j,
                        0
                    );
            }
            for (var side = 0; side < Sides; side++)
                sides[target * width, side] = IsDriven(side, target) ? 1 : 0;
        }
        var pivots = new int[unknowns];
        var isRegular = Lu.Factor(matrix, pivots, context);
        Lu.Solve(matrix, pivots, sides, context);
        var charges = scratch.Take<Vec>(Sides * unknowns);
        for (var i = 0; i < Sides * unknowns; i++)
            Spread(charges + i, isRegular ? sides[i % unknowns, i / unknowns] : double.NaN);
        return charges;
    }

    /// <summary>With no image the charges must sum to zero, so the potential at infinity floats to an offset.</summary>
    [MethodImpl(Kernel)]
    private void Neutralise(Vec* charges, Vec* offsets)
    {
        var (unknowns, width) = (layout.Unknowns, layout.Width);
        var common = charges + layout.Signals * unknowns;
        for (var signal = 0; signal < layout.Signals; signal++, charges += unknowns)
        {
            offsets[signal] = Vec.Zero;
            if (layout.Has(HarmonicTraits.Imaged))
                continue;
            Vec net = default, netOfCommon = default;
            for (var i = 0; i < unknowns; i += width)
                (net, netOfCommon) = (net + charges[i], netOfCommon + common[i]);
            var offset = offsets[signal] = net / netOfCommon;
            for (var i = 0; i < unknowns; i++)
                charges[i] = MulSub(offset, common[i], charges[i]);
        }
    }

    /// <summary>The inverse of the capacitance matrix.</summary>
    private Vec* Elastance(Vec* charges)
    {
        var signals = layout.Signals;
        var rows = scratch.Take<Vec>((2 * signals + LaneCholesky.SpareRows) * signals);
        for (var i = 0; i < signals; i++)
            for (var j = 0; j < signals; j++)
            {
                new Span<double>(charges + j * layout.Unknowns + i * layout.Width, Count).CopyTo(new(rows + i * signals + j, Count));
                Spread(rows + (signals + i) * signals + j, i == j ? 1 : 0);
            }
        LaneCholesky.Solve(rows, signals, signals);
        return rows + signals * signals;
    }

    /// <summary>The errors of truncation, from the last two harmonics (symmetry may empty every other one), and of rounding.</summary>
    [MethodImpl(Kernel)]
    private void Estimate(Vec* charges, Vec* elastance, Vec* errors)
    {
        var (order, width, unknowns) = (layout.Order, layout.Width, layout.Unknowns);
        Vec tail = default, cancellation = default, capacitance = default;
        for (var signal = 0; signal < layout.Signals; signal++, charges += unknowns)
        {
            var (own, last) = (charges[signal * width], Vec.Zero);
            for (var body = charges; body < charges + unknowns; body += width)
                for (var end = order; end < width; end += order)
                    last = Vector512.Max(last, MulAdd(Vector512.Abs(body[end - 1]), Of(0.3), Vector512.Abs(body[end])));
            tail = Vector512.Max(tail, last / own);
            cancellation = Vector512.Max(cancellation, own * elastance[signal * (layout.Signals + 1)]);
            capacitance = Vector512.Max(capacitance, own);
        }
        errors[0] = layout.Has(HarmonicTraits.Loss | HarmonicTraits.Points) ? tail * 0.5 : tail * tail * cancellation;
        errors[1] = MulAdd(capacitance, capacitance, Of(4 + order / 4.0)) * cancellation * (2 * ComplexMath.Rounding);
    }

    /// <summary>Twins have twice the voltage of one body over a plane.</summary>
    private SectionMatrices Matrices(SectionMatrices matrices, Vec* charges, Vec* elastance, int lane)
    {
        var (signals, unit) = (layout.Signals, layout.Has(HarmonicTraits.Twins) ? ChargeUnit / 2 : ChargeUnit);
        Span<double> capacitance = matrices.Capacitance, inductance = matrices.Inductance;
        for (var i = 0; i < signals; i++)
        for (var j = 0; j <= i; j++)
        {
            capacitance[i * signals + j] = capacitance[j * signals + i] = unit * At(charges + j * layout.Unknowns + i * layout.Width, lane);
            inductance[i * signals + j] = inductance[j * signals + i] =
                At(elastance + i * signals + j, lane) / (unit * LosslessModes.LightSquared);
        }
        return matrices;
    }

    /// <summary>The harmonics for unit current on each signal conductor, and none on the others.</summary>
    [MethodImpl(Kernel)]
    private Vec* Currents(Vec* charges, Vec* elastance)
    {
        var (unknowns, signals) = (layout.Unknowns, layout.Signals);
        var currents = scratch.Take<Vec>(signals * unknowns);
        new Span<Vec>(currents, signals * unknowns).Clear();
        for (var i = 0; i < signals; i++)
            for (var j = 0; j < signals; j++)
                for (var k = 0; k < unknowns; k++)
                    currents[i * unknowns + k] = MulAdd(elastance[i * signals + j], charges[j * unknowns + k], currents[i * unknowns + k]);
        return currents;
    }

    private void AddLoss(HarmonicSection[] sections, Vec* currents)
    {
        var (loss, entries) = (new HarmonicLoss(layout, tables, scratch), layout.Signals * layout.Signals);
        Vec* own = scratch.Take<Vec>(entries), plane = scratch.Take<Vec>(entries);
        new Span<Vec>(plane, entries).Clear();
        for (var body = 0; body < layout.Bodies; body++)
        {
            loss.Integrate(bodies + body, currents + body * layout.Width, own, plane);
            for (var lane = 0; lane < sections.Length; lane++)
                for (var metal = 0; metal < sections[lane].Plan.Problem.MetalCount; metal++)
                    if (sections[lane].Plan.BodyOf(metal) == body)
                        Unfold(own, lane, sections[lane].Matrices.Crowding(metal));
        }
        for (var lane = 0; lane < sections.Length && sections[lane].Plan.Problem.Ground; lane++)
            Unfold(plane, lane, sections[lane].Matrices.Crowding(layout.Bodies));
    }

    private void Unfold(Vec* triangle, int lane, Span<double> matrix)
    {
        var signals = layout.Signals;
        for (var i = 0; i < signals; i++)
            for (var j = 0; j <= i; j++)
                matrix[i * signals + j] = matrix[j * signals + i] = At(triangle + i * signals + j, lane);
    }

    private sealed record TableKey(int Order, bool IsEven);
}
