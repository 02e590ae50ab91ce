namespace FieldPipe.Tests;

/// <summary>Small problems for tests of the command.</summary>
internal static class Problems
{
    /// <summary>As a TOML string: text that would end a comment, a cell or a quotation, and move a cursor.</summary>
    public const string AwkwardText = """
        "=Ω \"q\", 'r'\r\n.end\nNew Line.x \u001b[2J ! \\"
        """;

    public static string Feeder601 => File.ReadAllText(Repository.PathOf("data/half-space/ieee13-601.toml"));

    /// <summary>A round wire over ground, under further top-level keys.</summary>
    public static string Wire(string keys, string name = "\"w\"") => $$"""
        kind = "transmission-line"
        ground = true
        conductors = [{ name = {{name}}, y = "2 mm", radius = "1 mm" }]
        {{keys}}
        """;

    /// <summary>Runs a problem, and returns its result folder.</summary>
    public static string Solved(this Scratch scratch, string problem, int exit = 0)
    {
        Command.Run("run", scratch.Write("problem.toml", problem), "--out", scratch["results"], "--force").Expect(exit);
        return scratch["results"];
    }

    /// <summary>Exports the results of <see cref="Solved"/>.</summary>
    public static Command Export(this Scratch scratch, string format, string file, params string[] options) =>
        Command.Run(["export", scratch["results"], "--format", format, "--out", scratch[file], .. options]);
}
