using System.Numerics;
using FieldPipe.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>Solves the networks that the tables wanted will need, band by band.</summary>
internal static class Solver
{
    public const string Singular =
        "the equations of the ports are singular: sources or lossless loads contradict each other, or resonate exactly";

    private const string Resonant = "the frequency is exactly on a resonance of these lossless plates, where the voltage is infinite";
    private const string OutOfRange = "k² is beyond the range of the arithmetic";

    public static ParallelPlatesSolution[] Solve(ReadOnlySpan<ParallelPlatesDiscretisation> cases, StageContext context)
    {
        var solutions = new ParallelPlatesSolution[cases.Length];
        foreach (var members in ByBand(cases))
        {
            var rest = InLanes(Pick(cases, members), members, solutions, context);
            if (rest.Count == 0)
                continue;
            var circuits = CheckedCircuit.Of(Pick(cases, rest), context);
            for (var i = 0; i < rest.Count; i++)
                solutions[rest[i]] = Solve(circuits[i], context);
        }
        CompareWithExact(solutions, context);
        return solutions;
    }

    private static List<int>[] ByBand(ReadOnlySpan<ParallelPlatesDiscretisation> cases)
    {
        var groups = new Dictionary<Band, List<int>>(ReferenceEqualityComparer.Instance);
        List<int>? members = null;
        for (var i = 0; i < cases.Length; i++)
        {
            if ((members is null || !ReferenceEquals(cases[i].Band, cases[i - 1].Band)) && !groups.TryGetValue(cases[i].Band, out members))
                groups[cases[i].Band] = members = [];
            members.Add(i);
        }
        return [.. groups.Values];
    }

    private static ParallelPlatesDiscretisation[] Pick(ReadOnlySpan<ParallelPlatesDiscretisation> cases, List<int> members)
    {
        var picked = new ParallelPlatesDiscretisation[members.Count];
        for (var i = 0; i < picked.Length; i++)
            picked[i] = cases[members[i]];
        return picked;
    }

    /// <summary>Solves the cases that want S-parameters and nothing else of the network. Returns those that are still to do.</summary>
    private static List<int> InLanes(
        ParallelPlatesDiscretisation[] group, List<int> members, ParallelPlatesSolution[] solutions, StageContext context)
    {
        var band = group[0].Band;
        if (!LaneScattering.Suits(band.Cavity) || !WantScatteringAlone(group) || Expansion.Of(band, context) is not { } expansion)
            return members;
        using var scratch = new Scratch();
        var lanes = new LaneScattering(band, expansion, scratch);
        var errors = new double[Lanes.Count];
        var (each, rest) = (lanes.ResultsEach, new List<int>());
        for (var first = 0; first < group.Length; first += Lanes.Count)
        {
            var count = Math.Min(Lanes.Count, group.Length - first);
            var results = new Complex[count * each];
            lanes.Solve(group.AsSpan(first, count), results, errors);
            for (var lane = 0; lane < count; lane++)
                if (group[first + lane] is var one && errors[lane] <= one.Problem.Accuracy)
                    solutions[members[first + lane]] = new(one, Assess(one, errors[lane]))
                    {
                        Scattered = new(results, lane * each, lanes.UnloadedPorts),
                    };
                else
                    rest.Add(members[first + lane]);
        }
        return rest;
    }

    private static bool WantScatteringAlone(ParallelPlatesDiscretisation[] group)
    {
        ValueList<string>? seen = null;
        foreach (var one in group)
            if ((seen is null || !ReferenceEquals(one.Problem.Tables, seen)) && !IsScatteringAlone(seen = one.Problem.Tables))
                return false;
        return true;
    }

    public static bool IsScatteringAlone(ValueList<string>? tables)
    {
        foreach (var name in tables is null ? [] : tables.Span)
            if (name != SParameters.Table.Name && name != Constants.Table.Name && name != Modes.Table.Name && name != CasesTable.Table.Name)
                return false;
        return tables?.Span.Contains(SParameters.Table.Name) == true;
    }

    private static ParallelPlatesSolution Solve(CheckedCircuit circuit, StageContext context)
    {
        var discretisation = circuit.Nominal.Discretisation;
        var (problem, impedanceError) = (discretisation.Problem, circuit.ImpedanceError());
        if (IsOnResonance(discretisation) || !double.IsFinite(impedanceError))
            return Failed(discretisation, double.IsNormal(discretisation.Medium.K2.Norm()) ? Resonant : OutOfRange);
        var error = Math.Max(problem.Wants(Impedance.Table) ? impedanceError : Shake.WavenumberRounding, LeftOut(discretisation));
        Estimated<PortState>? driven = null;
        Estimated<Scattering>? scattering = null;
        Estimated<(Complex[], Complex[])>? thevenin = null;
        if ((WantsSources(problem) && (driven = circuit.Drive(context)) is null)
            || (problem.Wants(SParameters.Table) && (scattering = circuit.Scatter(context)) is null)
            || (problem.Wants(Thevenin.Table) && (thevenin = circuit.Thevenin(context)) is null))
            return Failed(discretisation, Singular);
        error = Math.Max(Math.Max(error, driven?.Error ?? 0), Math.Max(scattering?.Error ?? 0, thevenin?.Error ?? 0));
        return new(discretisation, Assess(discretisation, error))
        {
            Parts = new() { Circuit = circuit, Driven = driven, Thevenin = thevenin, RoundingError = error },
            Scattered = scattering?.Value ?? default,
        };
    }

    private static bool WantsSources(ParallelPlatesProblem problem) =>
        problem.Tables is null ? problem.HasSource : All.Any(table => NeedsSource(table) && problem.Wants(table));

    private static ParallelPlatesSolution Failed(ParallelPlatesDiscretisation discretisation, string cause) =>
        new(discretisation, Assessment.Failed(cause));

    private static bool IsOnResonance(ParallelPlatesDiscretisation discretisation)
    {
        var (cavity, k2) = (discretisation.Cavity, discretisation.Medium.K2);
        return cavity.End != FarEnd.Terminated && Math.Abs(k2.Imaginary) <= ComplexMath.Rounding * k2.Real
            && cavity.Spectrum.Resonates(k2.Real, discretisation.Modes - 1);
    }

    /// <summary>What the series leaves out for a port that all but touches a termination.</summary>
    private static double LeftOut(ParallelPlatesDiscretisation discretisation)
    {
        var (cavity, error) = (discretisation.Cavity, 0.0);
        if (cavity.End != FarEnd.Terminated)
            return 0;
        var nearest = DirectSum.Clearance(cavity, cavity.Footprints.Count);
        foreach (var (x, _) in cavity.Footprints.Span[..cavity.Ports])
            error = Math.Max(error, discretisation.Band.LeftOut(cavity.Length - x.High + nearest, x.Width, discretisation.Propagation));
        return error;
    }

    private static Assessment Assess(ParallelPlatesDiscretisation discretisation, double error)
    {
        var plates = discretisation.Problem.Plates;
        var tolerance = discretisation.Cavity.IsPrincipal ? double.PositiveInfinity : discretisation.Problem.Accuracy;
        var assessment = Assessment.Exact(error, tolerance);
        // A tenth that is exact in decimal must not warn for its rounding.
        var tenGaps = 10 * (1 - 1e-12) * plates.Separation;
        if (tenGaps > Math.Min(plates.Length, plates.Width))
            assessment = assessment.Warn("plates.separation is over a tenth of the shorter side, so fringing, which is left out, matters");
        return tenGaps * discretisation.Medium.PhaseConstant > Math.Tau
            ? assessment.Warn("plates.separation is over a tenth of the wavelength, so radiation, which is left out, matters")
            : assessment;
    }

    /// <summary>The error of the principal mode is its difference from the exact method, here in the impedance matrix.</summary>
    private static void CompareWithExact(ParallelPlatesSolution[] solutions, StageContext context)
    {
        var approximate = new List<int>();
        for (var i = 0; i < solutions.Length; i++)
            if (solutions[i].Discretisation.Cavity.IsPrincipal && solutions[i].Assessment.Status != CaseStatus.Failed)
                approximate.Add(i);
        if (approximate.Count == 0)
            return;
        ValueList<string> tables = [Impedance.Table.Name];
        var problems = approximate.ConvertAll(i => solutions[i].Problem with { Method = ParallelPlatesMethod.Exact, Tables = tables });
        foreach (var (i, exact) in approximate.Zip(Solve(Discretiser.Discretise([.. problems]), context)))
            solutions[i] = Judged(solutions[i], exact, context);
    }

    private static ParallelPlatesSolution Judged(ParallelPlatesSolution approximate, ParallelPlatesSolution exact, StageContext context)
    {
        if (exact.Assessment.Status == CaseStatus.Failed)
            return approximate with { Assessment = approximate.Assessment.AtLeast(1) };
        var assessment = approximate.Assessment.AtLeast(Difference(approximate, exact, context));
        return approximate with { Parts = approximate.Parts with { Exact = exact }, Assessment = assessment };
    }

    private static double Difference(ParallelPlatesSolution approximate, ParallelPlatesSolution exact, StageContext context)
    {
        var (one, other) = (approximate.Circuit(context).Nominal, exact.Circuit(context).Nominal);
        var (difference, largest) = (0.0, 0.0);
        for (var i = 0; i < exact.Problem.Ports.Count; i++)
            for (var j = 0; j <= i; j++)
            {
                difference = Math.Max(difference, (one.Impedance(i, j) - other.Impedance(i, j)).Magnitude);
                largest = Math.Max(largest, other.Impedance(i, j).Magnitude);
            }
        return difference / largest;
    }
}
