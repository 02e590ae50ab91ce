using System.Numerics;
using FieldPipe.Io;
using FieldPipe.Tests.Spine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Files;

public sealed class ProblemFileProperties
{
    private const string Whole = """
        voltage = "2 kV"
        resistors = [{ name = "a.1", impedance = { abs = "2 ohm", deg = 0 } }, { conductance = "500 mS" }]
        [sweep]
        "resistors.a.1.impedance.deg" = [0, 60]
        repeats = { from = 1, to = 3, points = 2 }
        resistors.2.conductance = { from = 0.1, to = 10, points = 3, scale = "log" }
        mishap = "warns"
        earthed = [false]
        [goal]
        vary = "length"
        between = ["1 mm", "1 km"]
        table = "line"
        column = "gradient"
        value = "1 V/mm"
        """;

    [Fact]
    public void AnyValueSweepsByItsPath()
    {
        var cases = DividerKind.Run(Whole)["cases"];
        Assert.Equal(
            "case_id, resistors_a_1_impedance_deg [deg], repeats, resistors_2_conductance [S], "
                + "mishap, earthed, length [m], status, message, error_estimate",
            string.Join(", ", cases.Columns));
        Assert.Equal([0.1, 1, 10, 0.1], cases.Real("resistors_2_conductance")[..4]);
        Assert.Equal([1, 1, 1, 3], cases.Whole("repeats")[..4]);
        Assert.All(cases.Real("length"), length => Close.Relative(2, length!.Value, 1e-10));
        var last = (Divider)DividerKind.Read(Whole).File!.Case(11).OrThrow();
        Close.Relative(new(1, Math.Sqrt(3)), last.Resistors[0].Impedance, 1e-15);
        Assert.Equal((0.1, 3, Mishap.Warns), (last.Resistors[1].Impedance.Real, last.Repeats, last.Mishap));
    }

    [Fact]
    public void AComplexKeyHasAComplexColumn() =>
        Assert.Equal(
            [new Complex(1, 0), new Complex(2, 3000)],
            DividerKind
                .Run("voltage = 1\nresistors = [{}]\n[sweep]\n\"resistors.1.impedance\" = [1, { re = 2, im = \"3 kohm\" }]")["cases"]
                .Complex("resistors_1_impedance"));

    [Fact]
    public void PartsThatASweepLeavesAloneStayTheSameObjects()
    {
        var cursor = DividerKind
            .Read("resistors = [{}, { impedance = 1 }]\n[sweep]\n\"resistors.1.impedance\" = [1, 2]\nvoltage = [1, 2]")
            .File!.Job.Source.NewCursor();
        var cases = Enumerable.Range(0, 3).Select(id => (Divider)cursor.At(id, 0, new())).ToArray();
        Assert.Same(cases[0].Resistors, cases[1].Resistors);
        Assert.NotEqual(cases[1].Resistors, cases[2].Resistors);
        Assert.Same(cases[0].Resistors[1], cases[2].Resistors[1]);
    }

    [Fact]
    public void EveryFaultIsListedWithItsLine() => Assert.Equal(
        [
            "p.toml:2: voltag: unknown key; did you mean `voltage`?",
            "p.toml:3: length: the unit \"Hz\" has the wrong dimension: this needs a value in m, or a unit that converts to it",
            "p.toml:4: mishap: \"warn\" is not a choice; did you mean `warns`?",
            "p.toml:7: resistors.a.impedance: must be above 0, not -1",
            "p.toml:10: resistors.2.conductance: cannot be given together with resistors.2.impedance: the two exclude each other",
        ],
        DividerKind.Read("voltag = 1\nlength = \"2 Hz\"\nmishap = \"warn\"\n"
                + "[[resistors]]\nname = \"a\"\nimpedance = -1\n[[resistors]]\nimpedance = 1\nconductance = 1")
            .Faults.Select(fault => fault.ToString()));

    [Theory]
    [InlineData("", "p.toml:1: voltage: is required")]
    [InlineData("voltage = 1 V", "p.toml:2: is not valid TOML")]
    [InlineData("voltage = 1\nvoltage = 2", "p.toml:3:")]
    [InlineData("voltage = nan", "p.toml:2: voltage: must be a number")]
    [InlineData("voltage = inf", "p.toml:2: voltage: must be a finite number")]
    [InlineData("voltage = 2026-01-01", "not a date")]
    [InlineData("voltage = 1\nrepeats = 0\ntables = [\"drops\"]", "p.toml:4: tables: the table `drops` needs `repeats`")]
    [InlineData("voltage = 1\n[sweep]\nlenght = [1]", "p.toml:4: lenght: unknown key; did you mean `length`?")]
    [InlineData("[sweep]\nvoltage = []", "empty list")]
    [InlineData("[sweep]\nvoltage = { from = 0, to = 1, points = 3, scale = \"log\" }", "log scale")]
    [InlineData("voltage = 1\n[sweep]\nrepeats = { from = 1, to = 2, points = 3 }", "whole number in every case, not 1.5")]
    [InlineData("voltage = 1\n[sweep]\nmishap = { from = 1, to = 2, points = 3 }", "not a range")]
    [InlineData(
        "voltage = 1\nresistors = [{ name = \"ab\", impedance = 1 }]\n[sweep]\n\"resistors.ac.impedance\" = [1]",
        "no entry `ac`; did you mean `ab`?"
    )]
    [InlineData("voltage = 1\nresistors = [{ impedance = 1 }]\n[sweep]\n\"resistors.1.conductance\" = [1, 2]", "exclude each other")]
    [InlineData(
        "[sweep]\nvoltage = { from = 0, to = 1, points = 100001 }\nlength = { from = 1, to = 2, points = 100000 }",
        "over the limit of 10,000,000,000"
    )]
    [InlineData("voltage = 1\n[sweep]\ncases = \"none.csv\"", "p.toml:4: sweep.cases: the file \"none.csv\" is missing")]
    [InlineData(
        "voltage = 1\n[goal]\nvary = \"repeats\"\nbetween = [1, 2]\ntable = \"line\"\ncolumn = \"gradient\"\nvalue = 1",
        "cannot be varied by a goal"
    )]
    [InlineData(
        "[goal]\nvary = \"voltage\"\nbetween = [1, 2]\ntable = \"drops\"\ncolumn = \"drop\"\nvalue = 1",
        "p.toml:6: goal.column: `drop` is complex"
    )]
    [InlineData(
        "[goal]\nvary = \"voltage\"\nbetween = [1, 2]\ntable = \"line\"\ncolumn = \"gradient\"\nvalue = \"1 A\"",
        "p.toml:7: goal.value: the unit"
    )]
    [InlineData("{\"kind\": \"divider\",\n\"voltage\": null}", "p.toml:2: voltage: must be a number")]
    [InlineData("{\"kind\": \"divider\",\n\"voltage\": 1\n\"length\": 1}", "p.toml:3: is not valid JSON")]
    public void BadInputIsRefusedWithItsCause(string body, string message) =>
        Assert.Contains(message, Assert.Single(DividerKind.Read(body).Faults).ToString());

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{ b = ")]
    [InlineData("", "a.")]
    [InlineData("{\"a\": ", "[")]
    public void DeepNestingIsRefused(string start, string opener) =>
        Assert.NotEmpty(DividerKind.Read(start + string.Concat(Enumerable.Repeat(opener, 100_000)) + "c = 1").Faults);

    [Fact]
    public void TheHashFollowsTheProblemAndNotItsSpelling()
    {
        static string Hash(string body) => DividerKind.Read(body).File!.Origin.Hash;
        var plain = Hash("voltage = 2000\n[sweep]\nlength = [0.0254, 1]\nrepeats = [1, 2]");
        Assert.Equal(
            plain,
            Hash("{\"sweep\": {\"length\": [\"1 in\", 1], \"repeats\": [1, 2]}, \"voltage\": \"2 kV\", \"kind\": \"divider\"}"));
        Assert.NotEqual(plain, Hash("voltage = 2000\n[sweep]\nrepeats = [1, 2]\nlength = [0.0254, 1]"));
        Assert.NotEqual(plain, Hash("voltage = 2001\n[sweep]\nlength = [0.0254, 1]\nrepeats = [1, 2]"));
    }

    [Fact]
    public void TheResolvedProblemReadsBackAsItself()
    {
        var origin = DividerKind.Read(Whole).File!.Origin;
        Assert.Equal(origin.Json, DividerKind.Read(origin.Json).File!.Origin.Json);
    }

    [Property(MaxTest = 1500)]
    public Property AnyDamageGivesAProblemOrARefusal() =>
        Gen.OneOf(
                Fuzz.Mutations(
                    Whole,
                    "\"",
                    ".",
                    "[",
                    "]",
                    "{",
                    "}",
                    ",",
                    "=",
                    "\n",
                    "-1",
                    "1e400",
                    "9999999999999",
                    "points",
                    "nan",
                    "true",
                    "\"cases\"",
                    "\\u0000"),
                Fuzz.Mutations(DividerKind.Read(Whole).File!.Origin.Json, "\"", ".", "[", "]", "{}", ",", "null", "-1", "1e400", "\\ud800"))
            .Always(AssertReadOrRefused);

    [Property(MaxTest = 1500)]
    public Property AnyPathAndAxisGiveAProblemOrARefusal()
    {
        var numbers = Gen.Elements("0", "1", "-1", "2", "1.5", "1e308", "-1e308", "inf", "1e18", "1e30", "\"1 V\"", "[]", "{}", "true");
        return (
            from path in Fuzz.Words(
                "resistors",
                ".",
                "1",
                "0",
                "a",
                "name",
                "impedance",
                "re",
                "voltage",
                "repeats",
                "kind",
                " ",
                "99999999999")
            from known in Gen.Elements(path, "voltage", "repeats", "resistors", "resistors.a", "resistors.a.name", "resistors.1.impedance")
            from ends in numbers.ArrayOf(3)
            from axis in Gen.Elements(ends[0], $"[{ends[0]}, {ends[1]}]", $"{{ from = {ends[0]}, to = {ends[1]}, points = {ends[2]} }}")
            select $"voltage = 1\nresistors = [{{ name = \"a\", impedance = 1 }}]\n[sweep]\n\"{known}\" = {axis}"
        ).Always(AssertReadOrRefused);
    }

    private static void AssertReadOrRefused(string body)
    {
        var (file, faults) = DividerKind.Read(body);
        Assert.Equal(file is null, faults.Length > 0);
        Assert.All(faults, fault => Assert.True(fault is { File: not null, Line: >= 1, Cause.Length: > 0 }, fault.ToString()));
    }
}
