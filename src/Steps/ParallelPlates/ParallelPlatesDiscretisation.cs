namespace FieldPipe.ParallelPlates;

/// <summary>A valid problem, with its footprints placed and its series cut.</summary>
public sealed record ParallelPlatesDiscretisation : Discretisation<ParallelPlatesProblem, ParallelPlatesSolution>
{
    internal ParallelPlatesDiscretisation(ParallelPlatesProblem problem, Band band, Medium medium) : base(problem) =>
        (Band, Medium) = (band, medium);

    /// <summary>The modes across the plates that are summed one by one. The exact method adds all the others as one integral.</summary>
    public int Modes => Band.Terms;

    /// <summary>The unknowns of the network: each port's current, and the plates' mean voltage.</summary>
    public int Unknowns => Cavity.Ports + 1;

    internal Band Band { get; init; }

    internal Medium Medium { get; init; }

    internal Cavity Cavity => Band.Cavity;

    /// <summary>The density of heat in the dielectric is this times |V|².</summary>
    internal double HeatPerVoltSquared => Medium.Y.Real / Problem.Plates.Separation;

    internal Propagation Propagation => Propagation.Of(Medium, Problem.Plates);
}
