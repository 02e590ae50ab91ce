namespace FieldPipe.TransmissionLine;

/// <summary>How one method will solve a cross-section. Cases that differ only in what leaves the field alone may share one.</summary>
internal abstract record SectionPlan
{
    public abstract int Unknowns { get; }

    /// <summary>Roughly how long it takes to solve, on one core.</summary>
    public abstract double Seconds { get; }

    public virtual double DefaultTolerance => Problem.DefaultTolerance;

    public sealed override string ToString() => $"{Unknowns} unknowns";
}
