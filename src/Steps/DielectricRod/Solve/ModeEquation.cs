using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.DielectricRod;

/// <summary>The characteristic equation of eight modes of one family and order, with its parts at a trial root.</summary>
/// <remarks>
/// With x = u², y = w², z = y/x, r = ε1/ε2, Q = K(n−1)(w)/(w Kn(w)), S = n(1 + z) and T = n(1 + rz), the boundary conditions
/// (Ramanujam and Chatterjee 1962, eq. 4) ask that ρ = u Jn(u)/J(n−1)(u) solve
///     F = y d e − ρ (d T + e S) = 0,    d = 1 − Qρ,    e = r − Qρ.
/// One root of this quadratic gives HE and the other EH; for n = 0, F = d gives TE and F = e gives TM. Unlike its inverse, ρ is finite
/// at every cut-off. The unknown is z, from which u and w both follow with all their digits; for HE1m, whose w can underflow, it is ln z.
/// </remarks>
internal struct ModeEquation(RodModeType type, int order)
{
    public readonly RodModeType Type = type;
    public readonly int Order = order;

    /// <summary>V, r, and r − 1 without cancellation.</summary>
    public Vec V, Ratio, Excess;

    /// <summary>B is y/V², and Rest is x/V². LogW is set only if some lane has w ≤ 1.</summary>
    public Vec Z, X, Y, U, W, LogW, B, Rest, S, T;

    /// <summary>Q, y dQ/dy and y² d²Q/dy².</summary>
    public Vec Q, Q1, Q2;

    /// <summary>The root ρ of F, with d and e there.</summary>
    public Vec Rho, D, E;

    /// <summary>∂F/∂d, ∂F/∂e, ∂F/∂ρ, ∂F/∂Q, y ∂F/∂y and z ∂F/∂z.</summary>
    public Vec ByD, ByE, ByRho, ByQ, ByY, ByZ;

    /// <summary>J(n−1)(u) and u Jn(u).</summary>
    public Vec JBelow, UJ;

    public readonly bool IsLogarithmic => Order == 1 && Type == RodModeType.HE;

    /// <summary>The change of F with ln z, at fixed V and ρ.</summary>
    public readonly Vec OuterSlope { [MethodImpl(Inline)] get => MulAdd(MulAdd(ByQ, Q1, ByY), Rest, ByZ); }

    /// <summary>J(n−1)(u) and u Jn(u). The upward recurrence is stable, since u exceeds n in every interval of order 2 and above.</summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    public static void Interior(int order, Vec u, out Vec below, out Vec timesU)
    {
        BesselLanes.J(u, out var j0, out var j1);
        var (lower, upper) = order == 0 ? (-j1, j0) : (j0, j1);
        if (order > 1)
        {
            var twoOverU = Of(2) / u;
            for (var n = 1; n < order; n++)
                (lower, upper) = (upper, MulAdd(twoOverU * n, upper, -lower));
        }
        below = lower;
        timesU = u * upper;
    }

    [MethodImpl(Kernel)]
    public void Evaluate(Vec unknown)
    {
        var wOverU = IsLogarithmic ? ExpOfHalf(unknown) : Vector512.Sqrt(unknown);
        Z = IsLogarithmic ? wOverU * wOverU : unknown;
        Rest = Vec.One / (Vec.One + Z);
        B = Z * Rest;
        U = V * Vector512.Sqrt(Rest);
        W = U * wOverU;
        X = U * U;
        Y = W * W;
        // Only the series for K needs the logarithm.
        if (Vector512.LessThanOrEqualAny(W, Vec.One))
            LogW = IsLogarithmic ? MulAdd(unknown, Of(0.5), LaneLog.Of(U)) : LaneLog.Of(W);
        Interior(Order, U, out JBelow, out UJ);
        Exterior();
        if (Order == 0)
            SolveTransverse();
        else
            SolveHybrid();
        ByQ = -(ByD + ByE) * Rho;
        ByRho = -(ByD + ByE) * Q - MulAdd(D, T, E * S);
    }

    /// <summary>As a square, which underflows gradually.</summary>
    [MethodImpl(Inline)]
    private static Vec ExpOfHalf(Vec value)
    {
        var root = LaneExp.Of(value * 0.25);
        return root * root;
    }

    /// <summary>
    /// Kn overflows at high order, so Q is carried upwards by 1/Qn = y Q(n−1) + 2(n − 1). Its derivatives start from its Riccati equation,
    /// but that cancels from order 2 on, so they follow the recurrence too.
    /// </summary>
    [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
    private void Exterior()
    {
        var (y, q) = (Y, BesselLanes.KRatio(W, LogW));
        var shift = Order == 0 ? -Vec.One : Vec.Zero;
        if (Order == 0)
            q = Vec.One / (y * q);
        var q1 = MulAdd(y * q * 0.5 + shift, q, Of(-0.5));
        var q2 = MulAdd(y * q, MulAdd(q, Of(0.5), q1), (shift - Vec.One) * q1);
        for (var n = 1; n < Order; n++)
        {
            Vec first = y * (q + q1), second = y * (q1 + q1 + q2);
            q = Vec.One / MulAdd(y, q, Of(2 * n));
            q1 = -q * q * first;
            q2 = -q * MulAdd(q, second, (q1 + q1) * first);
        }
        (Q, Q1, Q2) = (q, q1, q2);
    }

    [MethodImpl(Inline)]
    private void SolveTransverse()
    {
        ByD = Type == RodModeType.TE ? Vec.One : Vec.Zero;
        ByE = Vec.One - ByD;
        Rho = MulAdd(ByE, Ratio, ByD) / Q;
    }

    /// <summary>Each root is written so that all its terms are positive.</summary>
    [MethodImpl(Inline)]
    private void SolveHybrid()
    {
        Vec n = Of(Order), q = Y * Q, split = Excess * (q + n);
        S = MulAdd(n, Z, n);
        T = MulAdd(n * Ratio, Z, n);
        var sum = MulAdd(Ratio, q + S, q + T) + Vector512.Sqrt(MulAdd(split, split, Ratio * S * T * 4));
        Rho = Type == RodModeType.HE ? sum / ((Q + Q) * (q + T + S)) : (Ratio + Ratio) * Y / sum;
        D = MulSub(Q, Rho, Vec.One);
        E = D + Excess;
        ByD = MulSub(Rho, T, Y * E);
        ByE = MulSub(Rho, S, Y * D);
        ByY = Y * D * E;
        ByZ = -Rho * n * Z * MulAdd(D, Ratio, E);
    }
}
