namespace FieldPipe.HalfSpace;

/// <summary>A half-space problem with the quadrature of its impedances chosen.</summary>
public sealed record HalfSpaceDiscretisation : Discretisation<HalfSpaceProblem, HalfSpaceSolution>
{
    internal HalfSpaceDiscretisation(HalfSpaceProblem problem, Arrangement arrangement, Strata strata, RayPlan? rays)
        : base(problem) => (Arrangement, Strata, Rays) = (arrangement, strata, rays);

    /// <summary>The nodes of the rule for the medium's integral; 0 if the medium is perfect or Carson's series serves every pair.</summary>
    public int Nodes => Rays?.Nodes ?? 0;

    /// <summary>The number of currents that bundling and grounding leave to be found.</summary>
    public int Unknowns => Arrangement.Wiring.Eliminated;

    /// <summary>The depth, m, at which a perfect plane would act much as the medium does: the D of Deri and others (1981).</summary>
    public System.Numerics.Complex ComplexDepth => Strata.Depth;

    internal Arrangement Arrangement { get; init; }

    internal Strata Strata { get; init; }

    internal RayPlan? Rays { get; init; }
}
