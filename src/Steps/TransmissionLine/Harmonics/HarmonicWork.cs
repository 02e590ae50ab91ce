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

    private readonly Scratch scratch = new();
    private HarmonicLayout layout;
    private OvalLanes* bodies;
    private Vec* horizon;

    /// <summary>A side for 1 V on each signal conductor, and with no image one more for 1 V on every body.</summary>
    private int Sides => layout.Signals + (layout.Has(HarmonicTraits.Imaged) ? 0 : 1);

    public static bool FitsInLanes(HarmonicLayout layout) => layout.Unknowns <= MostInLanes;

    /// <summary>Gives each entry its section.</summary>
    public void Solve(HarmonicBatch batch)
    {
        Load(batch);
        var system = new HarmonicSystem(layout, batch.Points, bodies, horizon, scratch);
        var charges = FitsInLanes(layout) ? SolveInLanes(system) : SolveAlone(system);
        Vec* offsets = scratch.Take<Vec>(layout.Signals), errors = scratch.Take<Vec>(2);
        if (!layout.Has(HarmonicTraits.Imaged))
            Neutralise(charges, offsets);
        var elastance = Elastance(charges);
        Estimate(charges, elastance, errors);
        var length = SectionMatrices.Length(layout.Signals, layout.Conductors, layout.Has(HarmonicTraits.Loss));
        var store = new double[length * batch.Count];
        for (var lane = 0; lane < batch.Count; lane++)
        {
            var (plan, truncation, rounding) = (batch.Entries[lane].Plan, At(errors, lane), At(errors + 1, lane));
            var series = layout.Has(HarmonicTraits.Points) ? Series(plan, charges, offsets, lane) : null;
            batch.Entries[lane].Section = new(layout.Unknowns, series, NextOrder(plan.Tolerance, truncation, rounding))
            {
                Matrices = new(store, lane * length, layout.Signals),
                Error = truncation + rounding,
            };
        }
        StoreMatrices(store, length, charges, elastance);
        if (layout.Has(HarmonicTraits.Loss))
            StoreLoss(batch, store, length, Currents(charges, elastance));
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

    [MethodImpl(Kernel)]
    private static void Fill(Vec* target, int count, double value)
    {
        for (var i = 0; i < count; i++)
            target[i] = Of(value);
    }

    /// <summary>Spare lanes repeat the last case.</summary>
    private void Load(HarmonicBatch batch)
    {
        layout = batch.Layout;
        scratch.Reset();
        bodies = scratch.Take<OvalLanes>(layout.Bodies);
        horizon = scratch.Take<Vec>(1);
        for (var lane = 0; lane < Count; lane++)
        {
            var (plan, reach) = (batch.Entries[Math.Min(lane, batch.Count - 1)].Plan, 0.0);
            for (var body = 0; body < layout.Bodies; body++)
            {
                ref readonly var oval = ref plan.Body(body);
                OvalLanes.Set(bodies + body, lane, oval);
                reach = double.MaxNative(reach, oval.Centre.Length() + oval.Major);
            }
            ((double*)horizon)[lane] = 2 * reach;
        }
    }

    private bool IsDriven(int side, int body) => side == body || side == layout.Signals;

    private Vec* SolveInLanes(in HarmonicSystem system)
    {
        var (unknowns, width) = (layout.Unknowns, layout.Width);
        var matrix = scratch.Take<Vec>((unknowns + Sides + LaneCholesky.SpareRows) * unknowns);
        var sides = matrix + unknowns * unknowns;
        Fill(sides, Sides * unknowns, 0);
        for (var target = 0; target < layout.Bodies; target++)
        {
            for (var source = 0; source < target; source++)
                system.FillMutual(target, source, matrix + (target * unknowns + source) * width, unknowns);
            system.FillOwn(target, matrix + (target * unknowns + target) * width, unknowns);
            for (var side = 0; side < Sides; side++)
                Fill(sides + side * unknowns + target * width, 1, IsDriven(side, target) ? 1 : 0);
        }
        LaneCholesky.Solve(matrix, unknowns, Sides);
        return sides;
    }

    private Vec* SolveAlone(in HarmonicSystem system)
    {
        var unknowns = layout.Unknowns;
        MatrixSpan matrix = scratch.Zeros(unknowns, unknowns), sides = scratch.Zeros(unknowns, Sides);
        var block = scratch.Take<Vec>(layout.Width * layout.Width);
        for (var target = 0; target < layout.Bodies; target++)
        {
            context.StopIfCancelled();
            for (var source = 0; source <= target; source++)
                FillAlone(system, target, source, block, matrix);
            for (var side = 0; side < Sides; side++)
                sides[target * layout.Width, side] = IsDriven(side, target) ? 1 : 0;
        }
        var pivots = new int[unknowns];
        var isRegular = Lu.Factor(matrix, pivots, context);
        Lu.Solve(matrix, pivots, sides, context);
        var charges = scratch.Take<Vec>(Sides * unknowns);
        for (var i = 0; i < Sides * unknowns; i++)
            Fill(charges + i, 1, isRegular ? sides[i % unknowns, i / unknowns] : double.NaN);
        return charges;
    }

    /// <summary>Sets a block and its transpose from the first lane.</summary>
    private void FillAlone(in HarmonicSystem system, int target, int source, Vec* block, MatrixSpan matrix)
    {
        var (width, row, column) = (layout.Width, target * layout.Width, source * layout.Width);
        if (source == target)
            system.FillOwn(target, block, width);
        else
            system.FillMutual(target, source, block, width);
        for (var i = 0; i < width; i++)
            for (var j = 0; j < (source == target ? i + 1 : width); j++)
                matrix[row + i, column + j] = matrix[column + j, row + i] = At(block + i * width + j, 0);
    }

    /// <summary>With no image the charges must sum to zero, so the potential at infinity floats to an offset.</summary>
    [MethodImpl(Kernel)]
    private void Neutralise(Vec* charges, Vec* offsets)
    {
        var (unknowns, width) = (layout.Unknowns, layout.Width);
        var common = charges + layout.Signals * unknowns;
        for (var signal = 0; signal < layout.Signals; signal++, charges += unknowns)
        {
            Vec net = default, netOfCommon = default;
            for (var i = 0; i < unknowns; i += width)
                (net, netOfCommon) = (net + charges[i], netOfCommon + common[i]);
            var offset = offsets[signal] = net / netOfCommon;
            for (var i = 0; i < unknowns; i++)
                charges[i] = MulSub(offset, common[i], charges[i]);
        }
    }

    /// <summary>The inverse of the capacitance matrix.</summary>
    [MethodImpl(Kernel)]
    private Vec* Elastance(Vec* charges)
    {
        var signals = layout.Signals;
        var rows = scratch.Take<Vec>((2 * signals + LaneCholesky.SpareRows) * signals);
        for (var i = 0; i < signals; i++)
            for (var j = 0; j < signals; j++)
            {
                rows[i * signals + j] = charges[j * layout.Unknowns + i * layout.Width];
                rows[(signals + i) * signals + j] = Of(i == j ? 1 : 0);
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
                    last = Vector512.MaxNative(last, MulAdd(Vector512.Abs(body[end - 1]), Of(0.3), Vector512.Abs(body[end])));
            tail = Vector512.Max(tail, last / own);
            cancellation = Vector512.MaxNative(cancellation, own * elastance[signal * (layout.Signals + 1)]);
            capacitance = Vector512.MaxNative(capacitance, own);
        }
        errors[0] = layout.Has(HarmonicTraits.Points) ? tail * 0.5
            : layout.Has(HarmonicTraits.Loss) ? tail * Vector512.Min(Vec.One, MulAdd(tail * cancellation, Of(order), LastWeight()))
            : tail * tail * cancellation;
        errors[1] = MulAdd(capacitance, capacitance, Of(4 + order / 4.0)) * cancellation * (2 * ComplexMath.Rounding);
    }

    /// <summary>To first order, a harmonic left out changes the loss only through that of the weight, which is |r|^(n/2).</summary>
    [MethodImpl(Kernel)]
    private Vec LastWeight()
    {
        Vec flattest = default, weight = Vec.One;
        for (var body = bodies; body < bodies + layout.Bodies; body++)
            flattest = Vector512.MaxNative(flattest, Vector512.Abs(body->Flattening));
        for (var n = 0; n < layout.Order; n++)
            weight *= flattest;
        return Vector512.Sqrt(weight);
    }

    private int NextOrder(double tolerance, double truncation, double rounding)
    {
        var wanted = double.MaxNative(tolerance - rounding, double.MaxNative(rounding / 2, ComplexMath.Rounding));
        if (truncation <= wanted)
            return 0;
        var growth = truncation < 0.1 ? Math.Min(Math.Log(wanted) / Math.Log(truncation), 2.5) : 2.5;
        return (int)Math.Ceiling(layout.Order * growth + 1);
    }

    private HarmonicSeries Series(HarmonicPlan plan, Vec* charges, Vec* offsets, int lane) => new(
        plan,
        layout,
        Column(charges, layout.Unknowns * layout.Signals, lane),
        layout.Has(HarmonicTraits.Imaged) ? new double[layout.Signals] : Column(offsets, layout.Signals, lane),
        At(horizon, lane));

    /// <summary>Twins have twice the voltage of one body over a plane.</summary>
    private void StoreMatrices(double[] store, int length, Vec* charges, Vec* elastance)
    {
        var (signals, unit) = (layout.Signals, SectionMatrices.ChargeUnit * (layout.Has(HarmonicTraits.Twins) ? 0.5 : 1));
        for (int start = 0, lane = 0; start < store.Length; start += length, lane++)
        {
            var matrices = new SectionMatrices(store, start, signals);
            Unfold((double*)charges + lane, layout.Width, layout.Unknowns, unit, matrices.Capacitance);
            Unfold((double*)elastance + lane, signals, 1, 1 / (unit * LosslessModes.LightSquared), matrices.Inductance);
        }
    }

    /// <summary>The harmonics for unit current on each signal conductor, and none on the others.</summary>
    [MethodImpl(Kernel)]
    private Vec* Currents(Vec* charges, Vec* elastance)
    {
        var (unknowns, signals) = (layout.Unknowns, layout.Signals);
        var currents = scratch.Take<Vec>(signals * unknowns);
        Fill(currents, signals * unknowns, 0);
        for (var i = 0; i < signals; i++)
            for (var j = 0; j < signals; j++)
                for (var k = 0; k < unknowns; k++)
                    currents[i * unknowns + k] = MulAdd(elastance[i * signals + j], charges[j * unknowns + k], currents[i * unknowns + k]);
        return currents;
    }

    private void StoreLoss(HarmonicBatch batch, double[] store, int length, Vec* currents)
    {
        var (loss, signals) = (new HarmonicLoss(layout, scratch), layout.Signals);
        Vec* own = scratch.Take<Vec>(signals * signals), plane = scratch.Take<Vec>(signals * signals);
        Fill(plane, signals * signals, 0);
        for (var body = 0; body < layout.Bodies; body++)
        {
            loss.Integrate(bodies + body, currents + body * layout.Width, own, plane);
            for (var lane = 0; lane < batch.Count; lane++)
                for (var metal = 0; metal < layout.Metals; metal++)
                    if (batch.Entries[lane].Plan.BodyOf(metal) == body)
                        Unfold((double*)own + lane, signals, 1, 1, new SectionMatrices(store, lane * length, signals).Crowding(metal));
        }
        for (var lane = 0; lane < batch.Count && layout.HasGround; lane++)
            Unfold((double*)plane + lane, signals, 1, 1, new SectionMatrices(store, lane * length, signals).Crowding(layout.Bodies));
    }

    /// <summary>Makes a symmetric matrix of one lane of a lower triangle, whose rows and columns lie so many vectors apart.</summary>
    [MethodImpl(Inline)]
    private void Unfold(double* triangle, int rowStep, int columnStep, double scale, Span<double> matrix)
    {
        var signals = layout.Signals;
        for (var i = 0; i < signals; i++)
            for (var j = 0; j <= i; j++)
                matrix[i * signals + j] = matrix[j * signals + i] = scale * triangle[(i * rowStep + j * columnStep) * Count];
    }
}
