using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

internal sealed class ParallelPlatesKind : Kind<ParallelPlatesProblem, ParallelPlatesDiscretisation, ParallelPlatesSolution>
{
    public static readonly ParallelPlatesKind Instance = new();

    public override string Name => "parallel-plates";

    public override IReadOnlyList<Table> Tables => All;

    public override IReadOnlyList<Headline> Headlines =>
    [
        new(Fit.Table, Fit.Samples, Fit.Rms, Fit.RmsPercent),
        new(Design.Table, Design.Drive, Design.Ratio, Design.ZLoad, Design.Nonuniformity),
        new(Recovery.Table, Recovery.Solution, Recovery.Current1, Recovery.Current2),
        new(Heating.Table, Heating.VMin, Heating.VMax, Heating.Power, Heating.Nonuniformity),
        new(Ports.Table, Ports.Name, Ports.V, Ports.Current, Ports.Power),
        new(SParameters.Table, SParameters.Z, SParameters.S),
        new(Constants.Table, Constants.CTotal, Constants.Wavelength, Constants.Z0Line),
    ];

    public override IReadOnlyList<Invariant<ParallelPlatesProblem, ParallelPlatesSolution>> Invariants => ParallelPlatesInvariants.All;

    public override void Validate(ParallelPlatesProblem problem, ParallelPlatesProblem? passed, Faults faults) =>
        ParallelPlatesValidation.Validate(problem, passed, faults);

    public override ParallelPlatesDiscretisation[] Discretise(ReadOnlySpan<ParallelPlatesProblem> problems, StageContext context) =>
        Discretiser.Discretise(problems);

    public override ParallelPlatesSolution[] Solve(ReadOnlySpan<ParallelPlatesDiscretisation> discretisations, StageContext context) =>
        Solver.Solve(discretisations, context);

    public override void PostProcess(ReadOnlySpan<ParallelPlatesSolution> solutions, BlockResults results, StageContext context) =>
        Tabulator.Tabulate(solutions, results, context);

    public override string? Lacks(ParallelPlatesProblem problem, Table table) => table.Name switch
    {
        "s_parameters" when !problem.Has(port => !port.IsLoaded) => "needs one of the ports to have no load",
        "field" when problem.Probes is null => "needs [probes]",
        "heating" when problem.Heating is null => "needs [heating]",
        "comparison" or "fit" when problem.Measurements is null => "needs [measurements]",
        "design" when problem.DesignFeeds?.Count != 2 => "needs two design.feeds",
        "swap" when problem.DesignFeeds is not [var feed, ..] || problem.Ports[problem.PortNamed(feed)] is not EdgeFeed =>
            "needs the first of design.feeds to be on an edge",
        "swap" when problem.Plates.FarSide.End != FarEnd.Open => "needs plates.far_side to be open",
        "recovery" when problem.Recovery is null => "needs [recovery]",
        "resonances" when problem.ResonancesUpTo is null => "needs [resonances]",
        _ => NeedsSource(table) && !problem.HasSource ? "needs a source: a `current` or `voltage` on one of the ports" : null,
    };

    public override Effort Estimate(ParallelPlatesProblem problem) => Cost.Of(problem);

    public override Sketch Draw(ParallelPlatesProblem problem)
    {
        var plates = problem.Plates;
        var whole = new Footprint(new(plates.Length / 2, plates.Length), new(plates.Width / 2, plates.Width));
        List<Figure> figures = [Outline(null, Substance.Dielectric, whole)];
        if (plates.FarSide.End != FarEnd.Open)
        {
            var substance = plates.FarSide.End == FarEnd.Short ? Substance.Metal : Substance.Lossy;
            figures.Add(Outline("far side", substance, whole with { X = new(plates.Length) }));
        }
        foreach (var (i, port) in problem.Ports.Index())
        {
            var substance = port is { IsLoaded: true, Source: null } ? Substance.Lossy : Substance.Source;
            figures.Add(Outline(Faults.EntryName(i, port.Name), substance, Footprint.Of(port, plates)));
        }
        return new(figures);
    }

    private static Figure.Polygon Outline(string? name, Substance substance, Footprint at)
    {
        (double, double)[] corners = [(at.X.Low, at.Y.Low), (at.X.High, at.Y.Low), (at.X.High, at.Y.High), (at.X.Low, at.Y.High)];
        return new(name, substance, [.. corners.Distinct()]);
    }
}
