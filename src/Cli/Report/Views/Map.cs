using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>A quantity at the probes: a map where they form a grid, curves where they form lines, and otherwise each by itself.</summary>
internal sealed record Map(string Name, string Title, string Table, Measure Measure) : View(Name, Title, Table, [Measure])
{
    private const int MostSide = 400, MostMaps = 4, FewestForLine = 5, MostLines = 4, MostListed = 8;
    private const string Probe = "probe";

    private static readonly Measure X = new("x", "x"), Y = new("y", "y");
    private static readonly Measure Angle = new("angle_deg", "Angle"), Radius = new("radius", "Radius");

    /// <summary>Whether the table also has <c>radius</c> and <c>angle_deg</c>, in which its probes may form a second grid.</summary>
    public bool HasPolarGrid { get; init; }

    /// <summary>Whether it shows heat, which has a palette of its own.</summary>
    public bool IsHeat { get; init; }

    public override IEnumerable<string> Columns =>
        base.Columns.Concat(HasPolarGrid ? [Probe, "x", "y", "radius", "angle_deg"] : [Probe, "x", "y"]);

    protected override IEnumerable<Plate> Draw(Study study, TableEntry table)
    {
        var cartesian = Find(study, table, X, Y);
        var polar = HasPolarGrid ? Find(study, table, Angle, Radius) : default;
        // A line along an axis is a grid of both sorts, and a polar grid's probes include such lines.
        var hasPolar = polar.Count >= FewestForLine && !(cartesian.Holds(polar.FirstProbe) && cartesian.Count >= polar.Count);
        var hasCartesian = cartesian.Count >= FewestForLine && !(hasPolar && polar.Holds(cartesian.FirstProbe));
        return (hasCartesian, hasPolar) switch
        {
            (false, false) => Listed(study, table),
            (true, true) =>
            [
                .. Gridded(study, table, cartesian, X, Y),
                .. (this with { Name = $"{Name}-polar" }).Gridded(study, table, polar, Angle, Radius),
            ],
            _ => hasPolar ? Gridded(study, table, polar, Angle, Radius) : Gridded(study, table, cartesian, X, Y),
        };
    }

    private static Lattice Find(Study study, TableEntry table, Measure fast, Measure slow) => Lattice.Find(
        study.Reader.Scan(CaseReader.Narrowed(table, [Probe, fast.Columns, slow.Columns]), study.Case)
            .SelectMany(piece =>
            {
                var (probes, u, v) = (piece.Store(Probe)!.Wholes, fast.In(piece), slow.In(piece));
                return Enumerable.Range(0, piece.RowCount).Select(row => (Probe: probes[row], u(row), v(row)));
            })
            .TakeWhile((probe, position) => probe.Probe > position));

    private IEnumerable<Plate> Listed(Study study, TableEntry table)
    {
        if (study.Reader.Count(table, study.Case) > MostListed)
            return new Dots(Name, Title, Table, Measure) { Series = Series, IsHeat = IsHeat }.Draw(study);
        var place = With("({0}, {1})", "x", "y");
        return new Trend(Name, $"{Title} at the probes", Table, Measure) { Series = place, OrBars = true }.Draw(study);
    }

    private IEnumerable<Plate> Gridded(Study study, TableEntry table, Lattice lattice, Measure fast, Measure slow)
    {
        var (lines, length) = (Math.Min(lattice.Columns, lattice.Rows), Math.Max(lattice.Columns, lattice.Rows));
        if (lines > MostLines)
            return Maps(study, table, lattice, fast, slow);
        var (along, level) = lattice.Columns == length ? (fast, slow) : (slow, fast);
        var profile = new Profile(Name, Title, Table, along, Measure)
        {
            Probes = lattice,
            Series = With($"{level.Label} = {{0}}", level.Columns),
        };
        return profile.Draw(study);
    }

    /// <summary>The series, told apart further by other columns.</summary>
    private Series With(string format, params string[] columns) =>
        Series.Columns is [var own] ? new($"{{{columns.Length}}}, {format}", [.. columns, own]) : new(format, columns);

    private IEnumerable<Plate> Maps(Study study, TableEntry table, Lattice lattice, Measure fast, Measure slow)
    {
        var (grids, isCut) = Sample(study.Reader.Scan(CaseReader.Narrowed(table, Columns), study.Case), lattice, fast, slow);
        foreach (var (i, (series, grid)) in grids.Index())
        {
            var chart = new GridChart(new("x", "m"), new("y", "m"), ValueRuler(table), grid.Sorted())
            {
                IsPlane = true,
                IsPolar = fast == Angle,
                IsHeat = IsHeat,
                Outline = study.Outline,
            };
            var probes = $"{lattice.Columns} × {lattice.Rows} probes";
            var source = grid.Values.Length < lattice.Count
                ? $"Sampled: {grid.X.Length} × {grid.Y.Length} of the {probes}."
                : $"Interpolated between {probes}.";
            var plate = Plate(chart, study.Held(), source, isCut ? $"Only the first {MostMaps} are mapped." : null);
            yield return plate with { Name = i == 0 ? Name : $"{Name}-{i + 1}", Title = series.Length == 0 ? Title : $"{Title}: {series}" };
        }
    }

    private (OrderedDictionary<string, Grid> Grids, bool IsCut) Sample(
        IEnumerable<ResultTable> pieces, Lattice lattice, Measure fast, Measure slow)
    {
        var (columns, rows, grids) = (Places(lattice.Columns), Places(lattice.Rows), new OrderedDictionary<string, Grid>());
        foreach (var piece in pieces)
        {
            var (probes, name) = (piece.Store(Probe)!.Wholes, Series.In(piece));
            var (u, v, value) = (fast.In(piece), slow.In(piece), Measure.In(piece));
            for (var row = 0; row < piece.RowCount; row++)
            {
                var (level, column) = Math.DivRem(probes[row] - lattice.FirstProbe, lattice.Columns);
                if (!lattice.Holds(probes[row]) || !rows.TryGetValue(level, out var j) || !columns.TryGetValue(column, out var i))
                    continue;
                if (!grids.TryGetValue(name(row)!, out var grid))
                {
                    if (grids.Count == MostMaps)
                        return (grids, true);
                    grids[name(row)!] = grid = Grid.Empty(columns.Count, rows.Count);
                }
                (grid.X[i], grid.Y[j], grid.Values[j * columns.Count + i]) = (u(row), v(row), value(row));
            }
        }
        return (grids, false);
    }

    private static Dictionary<long, int> Places(long count) =>
        Survey.Spread(count, MostSide).Index().ToDictionary(kept => kept.Item, kept => kept.Index);
}
