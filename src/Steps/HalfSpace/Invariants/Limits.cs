using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>The user's conductors over media in which the exact method must meet an approximate one.</summary>
internal static class Limits
{
    /// <summary>As σ → ∞ the reflected part vanishes as d/r1, and leaves the mirror image.</summary>
    public static Finding PerfectReflection(HalfSpaceTrial trial)
    {
        const double DepthOverHeight = 1e-7;
        var problem = trial.Problem.Thinned(16).Exactly();
        if (problem.HasBuried())
            return Finding.NotApplicable(Variants.NeedsOverhead);
        var permeability = problem.Medium.Layers[0].RelativePermeability;
        var metal = Over(problem, permeability / (DepthOverHeight * problem.Nearest()), permeability);
        var mirror = trial.Tables(metal with { Method = HalfSpaceMethod.Mirror });
        var unit = new Strata(metal.Medium, metal.Frequency).Reactance.Magnitude;
        var exact = trial.Tables(metal).Impedances();
        var residual = exact.Zip(mirror.Impedances(), (z, image) => (z - image)!.Value.Magnitude / unit).Max();
        return Finding.Of(residual, 1.01 * DepthOverHeight + 1e-15 * mirror.Impedances().Max(z => z!.Value.Magnitude) / unit);
    }

    /// <summary>As k r1 → 0 the exact impedances become those of modified-carson, with an error of order k r1.</summary>
    public static Finding LowFrequency(HalfSpaceTrial trial)
    {
        const double Size = 1e-7;
        var problem = trial.Problem.Thinned(16).Exactly();
        var earth = Over(problem, Size / problem.Reach(), 1);
        var carson = trial.Tables(earth with { Method = HalfSpaceMethod.ModifiedCarson });
        return Finding.Of(Variants.Entrywise(trial.Tables(earth).Impedances(), carson.Impedances()), Size);
    }

    /// <summary>Where r1 is 40 penetration depths the multipole series is exact, and with no terms it is the mirror image.</summary>
    public static Finding MultipoleAgreement(HalfSpaceTrial trial)
    {
        var problem = trial.Problem.Thinned(16).Exactly();
        if (problem.HasBuried())
            return Finding.NotApplicable(Variants.NeedsOverhead);
        var permeability = problem.Medium.Layers[0].RelativePermeability;
        var metal = Over(problem, 20 * Math.Max(permeability, 1) / problem.Nearest(), permeability) with { Terms = null };
        var series = metal with { Method = HalfSpaceMethod.Multipole };
        var exact = trial.Tables(metal);
        var (bare, mirror) = (trial.Tables(series with { Terms = 0 }), trial.Tables(metal with { Method = HalfSpaceMethod.Mirror }));
        return Finding.Worst(
            Finding.Of(
                Variants.Entrywise(exact.Read(Impedance, ZReflected), trial.Tables(series).Read(Impedance, ZReflected)),
                1e-10 + Variants.Noise(metal, exact)),
            Finding.Of(Variants.Entrywise(mirror.Impedances(), bare.Impedances()), 1e-15));
    }

    /// <summary>The problem over the homogeneous medium that has this k.</summary>
    private static HalfSpaceProblem Over(HalfSpaceProblem problem, double k, double permeability)
    {
        var conductivity = k * k / (Math.Tau * problem.Frequency * Vacuum.Mu0 * permeability);
        return problem with { Medium = MediumLayer.OfConductivity(conductivity) with { RelativePermeability = permeability } };
    }
}
