using System.Runtime.CompilerServices;
using System.Text;

namespace FieldPipe.DielectricRod;

/// <summary>The modes of a rod, and its radiation if it is an antenna. What the tables did not need is computed when asked for.</summary>
public sealed record DielectricRodSolution : Solution<DielectricRodProblem>
{
    internal readonly Guide Guide;

    internal DielectricRodSolution(DielectricRodProblem problem, in Guide guide, Assessment assessment) : base(problem, assessment) =>
        Guide = guide;

    /// <summary>The normalised frequency V = k0 a √(ε1 − ε2), no unit.</summary>
    public double VNumber => Guide.V;

    /// <summary>The number of guided modes, whichever were asked for. The two orientations of a hybrid mode count once.</summary>
    public int ModeCount => new ModeCensus(Guide).Total;

    /// <summary>The rows of the <c>modes</c> table; none if it is not wanted.</summary>
    internal ModeState[] Listed { get; init; } = [];

    /// <summary>The modes of the <c>field</c> table; none if it is not wanted.</summary>
    internal ModeState[] ForFields { get; init; } = [];

    internal Radiator? Radiator { get; init; }

    /// <summary>Those of the problem's modes that are guided, in the order listed; or all of them, by falling effective index.</summary>
    public IReadOnlyList<GuidedMode> Modes => field ??= ListModes();

    /// <summary>The mode of a name such as <c>HE11</c>, whether the problem lists it or not; null if it is not guided.</summary>
    /// <exception cref="ArgumentException">No mode has that name.</exception>
    public GuidedMode? Mode(string name)
    {
        var parsed = ModeName.Parse(name) ?? throw new ArgumentException($"There is no mode \"{name}\".", nameof(name));
        return parsed.IsWithinLimits ? Guided(Solve(ModeInterval.Of(parsed))[0]) : null;
    }

    /// <summary>The first field mode's field at a point of z = 0; null if the mode is not guided or the point is not finite.</summary>
    public RodField? FieldAt(Point point) => double.IsFinite(point.X) && double.IsFinite(point.Y)
        ? (ForFields.Length > 0 ? Guided(ForFields[0]) : Mode(Problem.FieldModes[0]))?.FieldAt(point)
        : null;

    /// <summary>The far field in a direction; null if the problem has no antenna.</summary>
    /// <param name="thetaDeg">The angle from +z, 0 to 180 degrees.</param>
    /// <param name="phiDeg">The angle from +x, degrees; 90 is the E-plane.</param>
    /// <exception cref="ArgumentOutOfRangeException">An angle is outside its range.</exception>
    public RodFarField? FarFieldAt(double thetaDeg, double phiDeg)
    {
        if (thetaDeg is not (>= 0 and <= 180))
            throw new ArgumentOutOfRangeException(nameof(thetaDeg), thetaDeg, "The angle must be from 0 to 180 degrees.");
        if (!double.IsFinite(phiDeg))
            throw new ArgumentOutOfRangeException(nameof(phiDeg), phiDeg, "The angle must be finite.");
        return Radiator?.FarField(Radiator.At(thetaDeg).Total, phiDeg);
    }

    /// <summary>The directivity, beamwidths and side lobes; null if the problem has no antenna.</summary>
    public RodBeam? Beam() => Radiator is null ? null : BeamSurvey.Of(Radiator, StageContext.Alone());

    /// <summary>A solution equals only itself, whatever it has computed so far.</summary>
    public bool Equals(DielectricRodSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.Append("VNumber = ").Append(VNumber).Append(", Assessment = ").Append(Assessment);
        return true;
    }

    private IReadOnlyList<GuidedMode> ListModes()
    {
        var states = Listed.Length > 0 ? Listed
            : Problem.Modes is { } names ? Solve(Discretiser.Named(names))
            : Solver.SortByIndex(Solve(Discretiser.AllGuided(Guide, StageContext.Alone())));
        return [.. states.Where(state => state.IsGuided).Select(state => new GuidedMode(Guide, state))];
    }

    private ModeState[] Solve(params ModeInterval[] intervals) => ModeBatch.Solve(Problem, Guide, intervals);

    private GuidedMode? Guided(in ModeState state) => state.IsGuided ? new(Guide, state) : null;
}
