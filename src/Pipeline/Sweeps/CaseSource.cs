namespace FieldPipe;

/// <summary>Makes the problem of any case of a sweep, whether the sweep comes from a file or from code.</summary>
internal abstract class CaseSource(Kind kind, CaseGrid grid)
{
    public Kind Kind => kind;

    public CaseGrid Grid => grid;

    public virtual IBlockStages Stages => kind.Stages;

    /// <summary>A cursor serves one thread.</summary>
    public abstract CaseCursor NewCursor();
}

/// <summary>Walks the cases of a sweep, rebuilding only the parts of the problem whose axes have moved.</summary>
internal abstract class CaseCursor(CaseGrid grid)
{
    /// <summary>Each axis has a bit in a mask, and the last bit is the goal's.</summary>
    public const int MostAxes = 63;
    public const ulong GoalBit = 1UL << MostAxes;

    private long current = -2;

    /// <summary>The position along each axis.</summary>
    public long[] Indices { get; } = new long[grid.Lengths.Length];

    public double GoalValue { get; private set; }

    /// <summary>The problem of a case, not yet validated. It is unusable if faults were added.</summary>
    public Problem At(long caseId, double goalValue, Faults faults)
    {
        var moved = current < 0 ? ulong.MaxValue : goalValue.Equals(GoalValue) ? 0 : GoalBit;
        moved |= caseId == current + 1 ? Step() : Jump(caseId);
        (current, GoalValue) = (caseId, goalValue);
        return Build(moved, faults);
    }

    protected abstract Problem Build(ulong moved, Faults faults);

    private ulong Step()
    {
        var moved = 0UL;
        for (var axis = Indices.Length - 1; axis >= 0; axis--)
        {
            if (grid.Lengths[axis] == 1)
                continue;
            moved |= 1UL << axis;
            if (++Indices[axis] < grid.Lengths[axis])
                break;
            Indices[axis] = 0;
        }
        return moved;
    }

    private ulong Jump(long caseId)
    {
        var moved = 0UL;
        for (var axis = 0; axis < Indices.Length; axis++)
        {
            var index = grid.IndexOf(caseId, axis);
            moved |= index == Indices[axis] ? 0 : 1UL << axis;
            Indices[axis] = index;
        }
        return moved;
    }
}
