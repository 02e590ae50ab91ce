using System.Numerics;
using FieldPipe.Io;

namespace FieldPipe.Tests.Spine;

internal enum Mishap { None, NotANumber, Throws, Fails, Warns, MissesTolerance }

internal sealed record Resistor(string? Name, Complex Impedance);

/// <summary>A voltage divider: the smallest kind that exercises the whole spine, and whose results are plain by hand.</summary>
internal sealed record Divider : Problem<Divider, DividerMesh, DividerSolution>
{
    public double Voltage { get; init; } = 1;

    public double Length { get; init; } = 1;

    public ValueList<Resistor> Resistors { get; init; } = [new("a", 1), new("b", 3)];

    public Mishap Mishap { get; init; }

    public int Repeats { get; init; } = 1;

    public bool Earthed { get; init; }

    internal override Kind Kind => DividerKind.Instance;
}

internal sealed record DividerMesh(Divider Given) : Discretisation<Divider, DividerSolution>(Given);

internal sealed record DividerSolution(Divider Given, Complex Current, Assessment Judged) : Solution<Divider>(Given, Judged);

internal sealed class DividerKind : Kind<Divider, DividerMesh, DividerSolution>
{
    public static readonly DividerKind Instance = new();
    public static readonly TextColumn Label = new("name", "The resistor");
    public static readonly ComplexColumn Drop = new("drop", "V", "Its voltage");
    public static readonly RealColumn Gradient = new("gradient", "V/m", "Voltage over length; null if earthed");
    public static readonly Table Drops = new("drops", "A row a resistor", Label, Drop), Line = new("line", "One row", Gradient);

    public static KindFormat Format { get; } = new(Instance, "A divider", keys =>
        {
            var voltage = keys.Required("voltage", Formats.Quantity("V"), "Across all");
            var length = keys.Optional("length", Formats.Length, "Of all", 1);
            var resistors = keys.Optional(
                "resistors",
                Formats.List(Formats.Section<Resistor>(Resistor)),
                "In series",
                new Divider().Resistors);
            var mishap = keys.Optional("mishap", Formats.Choice<Mishap>(), "What goes wrong", Mishap.None);
            var (repeats, earthed) = (
                keys.Optional("repeats", Formats.Whole, "Of the rows", 1),
                keys.Optional("earthed", Formats.Flag, "Or not", false));
            return values => new Divider
            {
                Voltage = values.Get(voltage),
                Length = values.Get(length),
                Resistors = values.Get(resistors),
                Mishap = values.Get(mishap),
                Repeats = values.Get(repeats),
                Earthed = values.Get(earthed),
            };
        });

    public override string Name => "divider";

    public override IReadOnlyList<Table> Tables => [Drops, Line];

    public override IReadOnlyList<Headline> Headlines => [];

    public override IReadOnlyList<Invariant<Divider, DividerSolution>> Invariants =>
        [
            new("kirchhoff", trial =>
                Finding.Of(
                    Residual.Between(
                        trial.Problem.Voltage,
                        trial.Problem.Resistors.Aggregate(Complex.Zero, (sum, one) => sum + one.Impedance * trial.Solution.Current)),
                    1e-14)),
            new("impossible-variant", trial => Finding.Of(trial.Solve(trial.Problem with { Length = -1 }).Current.Real, 1)),
        ];

    public static (ProblemFile? File, Fault[] Faults) Read(string body, string folder = "")
    {
        var faults = new Faults();
        return (
            ProblemFile.Parse(body.StartsWith('{') ? body : $"kind = \"divider\"\n{body}", "p.toml", folder, faults, Format),
            [.. faults.Found]);
    }

    public static Results Run(string body, string folder = "")
    {
        var (file, faults) = Read(body, folder);
        Assert.Empty(faults);
        return file!.Run().OrThrow();
    }

    public override void Validate(Divider problem, Divider? passed, Faults faults)
    {
        faults.Finite("voltage", problem.Voltage);
        faults.Positive("length", problem.Length);
        faults.Between("repeats", problem.Repeats, 0, 1e6);
        var resistors = problem.Resistors;
        if (!faults.Entries("resistors", resistors, 1, 10) || !faults.DistinctNames("resistors", resistors, one => one.Name))
            return;
        for (var i = 0; i < problem.Resistors.Count; i++)
            using (faults.Within("resistors", i, problem.Resistors[i].Name))
                faults.Positive("impedance", problem.Resistors[i].Impedance.Real);
    }

    public override DividerMesh[] Discretise(ReadOnlySpan<Divider> problems, StageContext context) =>
        Array.ConvertAll(problems.ToArray(), problem => new DividerMesh(problem));

    public override DividerSolution[] Solve(ReadOnlySpan<DividerMesh> discretisations, StageContext context) =>
        Array.ConvertAll(discretisations.ToArray(), mesh => new DividerSolution(
            mesh.Given,
            mesh.Given.Voltage / mesh.Given.Resistors.Aggregate(Complex.Zero, (sum, one) => sum + one.Impedance),
            mesh.Given.Mishap switch
            {
                Mishap.Fails => Assessment.Failed("singular"),
                Mishap.Warns => Assessment.Exact(0, 1e-10).Warn("too hot"),
                Mishap.MissesTolerance => Assessment.Exact(1e-3, 1e-10),
                _ => Assessment.Exact(1e-16, mesh.Given.Tolerance ?? 1e-10),
            }));

    /// <summary>Backwards, which the spine must put right.</summary>
    public override void PostProcess(ReadOnlySpan<DividerSolution> solutions, BlockResults results, StageContext context)
    {
        for (var k = solutions.Length - 1; k >= 0; k--)
        {
            var problem = solutions[k].Given;
            var rows = results.Wants(Drops) ? results.Add(Drops, k, problem.Repeats * problem.Resistors.Count) : default;
            for (var row = 0; row < rows.Count; row++)
            {
                var resistor = problem.Resistors[row % problem.Resistors.Count];
                var drop = resistor.Impedance * solutions[k].Current;
                (rows[Label][row], rows[Drop].Re[row], rows[Drop].Im[row]) = (
                    resistor.Name,
                    drop.Real,
                    problem.Mishap == Mishap.NotANumber ? double.NaN : drop.Imaginary);
            }
            if (problem.Mishap == Mishap.Throws)
                throw new InvalidOperationException("a planted bug");
            if (results.Wants(Line))
                results.Add(Line, k, 1)[Gradient][0] = problem.Earthed ? Cell.Null : problem.Voltage / problem.Length;
        }
    }

    public override string? Lacks(Divider problem, Table table) => table == Drops && problem.Repeats == 0 ? "needs `repeats`" : null;

    /// <summary>Far above the truth, so that a small sweep has several blocks and parts.</summary>
    public override Effort Estimate(Divider problem) => new(2e-3, 4.0 * problem.Repeats);

    public override Sketch Draw(Divider problem) => new(
    [
        new Figure.Band("earth", Substance.Lossy, null, 0),
        new Figure.Ellipse(null, Substance.Metal, 0, 1, 2, 3, 4),
        new Figure.Polygon("bar", Substance.Dielectric, [(0, 0), (problem.Length, 1)]),
    ]);

    private static Func<Values, Resistor> Resistor(Keys keys)
    {
        var name = keys.Optional("name", Formats.Text, "Its name");
        var (impedance, conductance) = (
            keys.Optional("impedance", Formats.Complex("ohm"), "Z"),
            keys.Optional("conductance", Formats.Quantity("S"), "1/Z"));
        return values =>
            new(
                values.OrNull(name),
                values.ExactlyOne(impedance, conductance) == impedance ? values.Get(impedance) : 1 / values.Get(conductance));
    }
}
