using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.DielectricRod;

/// <summary>Up to eight modes of one family and order, each with a guide of its own, on their way through the kernels.</summary>
internal struct ModePack(RodModeType type, int order)
{
    private ModeEquation equation = new(type, order);
    private GuideLanes guides;
    private IntervalLanes intervals;
    private ResultLanes results;
    private Vec isCounted, backwardError;

    [MethodImpl(Kernel)]
    public void Load(int lane, in Guide guide, in ModeInterval interval)
    {
        (At(ref guides.K0, lane), At(ref guides.Radius, lane), At(ref guides.Power, lane)) = (guide.K0, guide.Radius, guide.Power);
        (At(ref guides.Inside, lane), At(ref guides.Inside1, lane), At(ref guides.Inside2, lane)) = guide.Inside;
        (At(ref guides.Outside, lane), At(ref guides.Outside1, lane), At(ref guides.Outside2, lane)) = guide.Outside;
        (At(ref guides.InsideLoss, lane), At(ref guides.OutsideLoss, lane)) = (guide.InsideLoss, guide.OutsideLoss);
        (At(ref guides.Contrast, lane), At(ref equation.V, lane)) = (guide.Contrast, guide.V);
        (At(ref intervals.Low, lane), At(ref intervals.High, lane)) = (interval.Low, interval.High);
        At(ref intervals.Sign, lane) = (interval.Name.M % 2 == 1) == (equation.Type == RodModeType.HE) ? 1 : -1;
        At(ref isCounted, lane) = interval.IsCounted ? 1 : 0;
    }

    /// <summary>Every lane must have been loaded.</summary>
    [MethodImpl(Kernel)]
    public void Solve()
    {
        equation.Ratio = guides.Inside / guides.Outside;
        equation.Excess = guides.Contrast / guides.Outside;
        var cutoff = equation.Type == RodModeType.HE && equation.Order > 1
            ? ModeSearch.Cutoff(equation.Order, equation.Ratio, intervals.Low, intervals.High)
            : intervals.Low;
        var justBelowV = (equation.V.AsInt64() - Vector512<long>.One).AsDouble();
        var isKnownGuided = Vector512.Equals(isCounted, Vec.One);
        intervals.Cutoff = Vector512.ConditionalSelect(isKnownGuided, Vector512.MinNative(cutoff, justBelowV), cutoff);
        intervals.Unguided = Vector512.LessThanOrEqual(equation.V, intervals.Cutoff);
        if (Vector512.AllWhereAllBitsSet(intervals.Unguided))
            return;
        backwardError = ModeSearch.Solve(ref equation, intervals);
        equation.LogW = Vector512.ConditionalSelect(Vector512.GreaterThan(equation.W, Vec.One), LaneLog.Of(equation.W), equation.LogW);
        results.NEff = Vector512.Sqrt(MulAdd(guides.Contrast, equation.B, guides.Outside));
        ModeDispersion.Compute(equation, guides, ref results);
        ModePower.Compute(equation, guides, ref results);
    }

    /// <summary>Fills in a mode, and returns the backward error of its root.</summary>
    [MethodImpl(Kernel)]
    public double Store(int lane, ref ModeState mode)
    {
        mode.CutoffV = At(ref intervals.Cutoff, lane);
        mode.IsGuided = At(ref equation.V, lane) > mode.CutoffV;
        if (!mode.IsGuided)
            return 0;
        (mode.U, mode.W, mode.LogW) = (At(ref equation.U, lane), At(ref equation.W, lane), At(ref equation.LogW, lane));
        (mode.NEff, mode.GroupIndex, mode.Gvd) = (At(ref results.NEff, lane), At(ref results.GroupIndex, lane), At(ref results.Gvd, lane));
        (mode.G, mode.Imbalance) = (At(ref results.G, lane), At(ref results.Imbalance, lane));
        (mode.SurfaceValue, mode.Amplitude) = (At(ref results.SurfaceValue, lane), At(ref results.Amplitude, lane));
        (mode.InsideOutsideRatio, mode.Attenuation) = (At(ref results.InsideOutsideRatio, lane), At(ref results.Attenuation, lane));
        return At(ref backwardError, lane);
    }

    [MethodImpl(Inline)]
    private static ref double At(ref Vec vector, int lane) => ref Unsafe.Add(ref Unsafe.As<Vec, double>(ref vector), lane);
}

/// <summary>Eight of <see cref="Guide"/>. A suffix 1 or 2 marks ω d/dω or ω² d²/dω².</summary>
internal struct GuideLanes
{
    public Vec K0, Radius, Power, Inside, Inside1, Inside2, Outside, Outside1, Outside2, InsideLoss, OutsideLoss, Contrast;
}

/// <summary>What eight of <see cref="ModeState"/> hold beyond their roots.</summary>
internal struct ResultLanes
{
    public Vec NEff, GroupIndex, Gvd, G, Imbalance, SurfaceValue, Amplitude, InsideOutsideRatio, Attenuation;
}
