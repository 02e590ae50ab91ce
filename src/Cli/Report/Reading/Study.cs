using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>An axis of a sweep. A list of cases has several keys on one axis.</summary>
internal sealed record SweepAxis(IReadOnlyList<SweepEntry> Keys, long Stride, Column Column)
{
    public long Length => Keys[0].Length;

    public string Name => string.Join(", ", Keys.Select(key => key.Path));

    public bool IsNumeric => Column.Type is ColumnType.Real or ColumnType.Whole;

    /// <summary>The case that differs from another only in its position along this axis.</summary>
    public long Move(long caseId, long position) => caseId + (position - caseId / Stride % Length) * Stride;

    /// <summary>That a plot shows only some of the axis's values; null if it shows all.</summary>
    public string? Sampled(int shown) =>
        shown < Length ? $"Sampled: {Engineering.Count(shown)} of the {Engineering.Count(Length)} values of {Name}, evenly spread." : null;
}

/// <summary>Chooses the cases that a plot shows. Every choice passes through one case, the first that solved.</summary>
internal sealed class Study
{
    public const int MostCurves = 8;

    /// <summary>The cells that one plot may read, counting all of each row group that it touches.</summary>
    private const double MostCellsRead = 1e8;

    private readonly ResultTable own;

    public Study(CaseReader reader, long caseId)
    {
        (Reader, Case, own) = (reader, caseId, reader.Rows(reader.Cases, [caseId], 1));
        var (axes, stride) = (new List<SweepAxis>(), 1L);
        foreach (var keys in reader.Manifest.Sweep.GroupBy(key => key.Axis).OrderByDescending(keys => keys.Key))
        {
            var ordered = keys.OrderBy(key => Store(key).Column.Type != ColumnType.Real).ToList();
            axes.Add(new(ordered, stride, Store(ordered[0]).Column));
            stride *= axes[^1].Length;
        }
        Redrawn = caseId > 0 || reader.Manifest.GoalPath is not null ? Redraw() : null;
        Axes = [.. axes.Where(axis => axis.Length > 1).OrderByDescending(Merit)];
    }

    public CaseReader Reader { get; }

    public long Case { get; }

    /// <summary>The axes that have more than one value, the best abscissa first.</summary>
    public IReadOnlyList<SweepAxis> Axes { get; }

    /// <summary>The geometry of <see cref="Case"/>, if that differs from the manifest's and the problem can be rebuilt.</summary>
    public Sketch? Redrawn { get; }

    /// <summary>The sketch, if it is sure to be of <see cref="Case"/> and in the plane of the probes.</summary>
    public Sketch? Outline =>
        (Case == 0 && Reader.Manifest.GoalPath is null ? Reader.Manifest.Sketch : Redrawn) is { Horizontal: "x" } sketch ? sketch : null;

    /// <summary>The swept values of <see cref="Case"/>, but for those along the axes given; null if there are none.</summary>
    public string? Held(params SweepAxis?[] moving)
    {
        var held = Axes.Except(moving).SelectMany(axis => axis!.Keys).Select(key => $"{key.Path} = {Store(key).Show(0)}").ToList();
        return held.Count > 0 ? $"At {string.Join(", ", held)}." : null;
    }

    /// <summary>The value that the goal's key took in <see cref="Case"/>.</summary>
    public string? GoalValue => Goal?.Show(0);

    private ColumnStore? Goal => Reader.Manifest.GoalPath is { } path ? own.Store(path.Replace('.', '_')) : null;

    /// <summary>
    /// The cases of a family of curves: one for each of up to <paramref name="most"/> values of an axis, with its legend.
    /// </summary>
    public (long Case, string? Label)[] Family(SweepAxis? axis, int most)
    {
        if (axis is null)
            return [(Case, null)];
        long[] cases = [.. Survey.Spread(axis.Length, most).Select(position => axis.Move(Case, position))];
        return [.. cases.Zip(Labels(axis, cases))];
    }

    public string?[] Labels(SweepAxis axis, long[] cases)
    {
        var rows = Reader.Rows(Reader.Cases, cases, 1);
        var stores = axis.Keys.Take(3).Select(key => rows.Store(key.Column)!).ToList();
        return [.. cases.Select((_, row) => string.Join(", ", stores.Select(store => store.Show(row))))];
    }

    /// <summary>Positions along an axis, as many as can be read in bounded time when starting from each of some cases.</summary>
    public long[] Positions(SweepAxis axis, long[] starts, TableEntry table, int most)
    {
        var cellsPerCase = (double)Math.Max(Reader.Count(table, Case), 1) * table.Columns.Count;
        var casesPerGroup = (long)Math.Clamp(Layout.ValuesPerBatch / cellsPerCase, 1, Reader.Manifest.CasesPerPart);
        for (; ; most /= 2)
        {
            long[] positions = [.. Survey.Spread(axis.Length, most)];
            var cases = starts.SelectMany(start => positions.Select(position => axis.Move(start, position)));
            var groups = cases.DistinctBy(id => id / casesPerGroup).Count();
            if (most < 24 || groups * Math.Min(casesPerGroup * cellsPerCase, Layout.ValuesPerBatch) <= MostCellsRead)
                return positions;
        }
    }

    /// <summary>Engineers plot against frequency if they can; else the longest axis of numbers makes the best curve.</summary>
    private static (bool, bool, long) Merit(SweepAxis axis) =>
        (axis.IsNumeric, axis is { Length: > MostCurves, Keys: [{ Path: "frequency" or "wavelength" }] }, axis.Length);

    /// <summary>
    /// The manifest is written before a goal is solved, so its sketch is not at the value found. A problem that names other files is
    /// not rebuilt: they may have changed or gone.
    /// </summary>
    private Sketch? Redraw()
    {
        var (origin, faults, goalValue) = (Reader.Manifest.Origin, new Faults(), Goal?.Number(0) ?? 0);
        if (origin.Files.Count > 0 || double.IsNaN(goalValue) || ProblemFile.Parse(origin.Json, "", "", faults)?.Job is not { } job)
            return null;
        var problem = Case < job.Grid.Count ? job.Source.NewCursor().At(Case, goalValue, faults) : null;
        return problem is not null && faults.Count == 0 && job.Kind.Admits(problem, null, faults) ? job.Kind.Draw(problem) : null;
    }

    private ColumnStore Store(SweepEntry key) =>
        own.Store(key.Column)
        ?? throw new InvalidDataException($"has a damaged {Manifest.FileName}: no table has the column `{key.Column}`");
}
