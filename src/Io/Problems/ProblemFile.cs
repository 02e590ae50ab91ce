extern alias Functional;

using Functional::LanguageExt;

namespace FieldPipe.Io;

/// <summary>A problem file that has been read and checked: one case, or a sweep of them.</summary>
public sealed class ProblemFile : Sweep
{
    private const int MostBytes = 8 << 20;

    private ProblemFile(Job job, Origin origin) => (Job, Origin) = (job, origin);

    /// <summary>The number of cases.</summary>
    public long CaseCount => Job.Grid.Count;

    internal Job Job { get; }

    internal Origin Origin { get; }

    /// <summary>Reads a TOML or JSON file, or lists all its faults with their lines.</summary>
    public static Validation<Fault, ProblemFile> Read(string path) =>
        Validations.Of(faults => faults.Present("path", path) ? Read(path, faults) : null);

    /// <summary>Reads TOML or JSON text. Files that it names are found from the current folder.</summary>
    public static Validation<Fault, ProblemFile> Parse(string text) =>
        Validations.Of(faults => faults.Present("text", text) ? Parse(text, "problem", "", faults) : null);

    /// <summary>The problem of one case, numbered from 0, with its goal reached if it has one.</summary>
    public Validation<Fault, Problem> Case(long caseId = 0) => Validations.Of(faults => faults.Between("case_id", caseId, 0, CaseCount - 1)
        ? new PartSolver(Job, StageContext.Alone(), _ => { }).ProblemOf(caseId, faults)
        : null);

    internal static ProblemFile? Read(string path, Faults faults)
    {
        if (TextFile.ReadBytes(path, MostBytes, cause => faults.Add(new Fault("", cause) { File = path })) is not { } bytes)
            return null;
        using var reader = TextFile.Open(bytes);
        return Parse(reader.ReadToEnd(), path, Path.GetDirectoryName(path) ?? "", faults);
    }

    internal static ProblemFile? Parse(string text, string file, string folder, Faults faults, KindFormat? only = null)
    {
        text = text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
        var isJson = file.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || text.AsSpan().TrimStart().StartsWith('{');
        var root = isJson ? JsonProblemDocument.Parse(text, file, faults) : TomlDocument.Parse(text, file, faults);
        var binder = new Binder(file, folder, new());
        var read = root is not null && (only ?? FormatOf(root, binder)) is { } format ? Bind(root, format, binder) : null;
        if (read is null)
            foreach (var fault in binder.Faults.Found.OrderBy(fault => fault.File != file).ThenBy(fault => fault.Line))
                faults.Add(fault);
        return read;
    }

    internal override Job? Plan(Faults faults) => Job;

    private static KindFormat? FormatOf(TableNode root, Binder binder)
    {
        if (root["kind"] is null)
            binder.Refuse("kind", 1, $"is required: one of {string.Join(", ", KindFormats.Names)}");
        else if (Formats.Words(KindFormats.Names).Read(root["kind"]!, new(binder, "kind")) is { } name)
            return KindFormats.Named(binder.Evaluate(name.Get));
        return null;
    }

    private static ProblemFile? Bind(TableNode root, KindFormat format, Binder binder)
    {
        var swept = SweepReader.Insert(root, format, binder);
        var goal = GoalReader.Insert(root, binder);
        var problem = format.Root.Bind(root, new(binder, ""));
        var goalKey = goal?.Finish(format.Kind);
        var lengths = new long[swept.Count == 0 ? 0 : swept[^1].Axis + 1];
        for (var axis = 0; axis < lengths.Length; axis++)
            lengths[axis] = swept.Find(node => node.Axis == axis && node.Key is not null)?.Length ?? 1;

        // What could not be read has a stand-in, so planning goes on and finds the remaining faults as well.
        var faults = new Faults();
        SweptKey[] keys = [.. swept.Select(node => node.Key).OfType<SweptKey>()];
        var job = CaseGrid.Fits(lengths, faults) && (goal is null || goalKey is not null)
            ? Job.Plan(new Source(format.Kind, new(lengths, keys, goalKey), problem, binder.KeptAxes), faults)
            : null;
        foreach (var fault in faults.Found.Where(fault => !binder.IsEcho(fault)))
            binder.Faults.Add(binder.Locate(fault));
        return job is not null && binder.Faults.Count == 0 ? new(job, Origin.OfFile(root, binder.Digests)) : null;
    }

    private sealed class Source(Kind kind, CaseGrid grid, Bound<Problem> problem, ulong[] keptAxes) : CaseSource(kind, grid)
    {
        public override CaseCursor NewCursor() => new FileCursor(Grid, problem, keptAxes);
    }
}
