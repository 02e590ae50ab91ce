using System.Text;
using FieldPipe.Io;

namespace FieldPipe.Tests.ParallelPlates;

/// <summary>What only a problem file, or the measurements that it names, can get wrong.</summary>
public sealed class FileTests
{
    private const string Clean = "x [in],y [in],magnitude [V]\n3,3,26.5\n9,3,\n15.5,3,44\n";
    private const string Feed = "side = 'left', width = '1 in', current = 1";

    [Theory]
    [InlineData("Run 7\r\n\r\nX (in);Y (in);Magnitude;Note\r\n3;3;26,5;ok\r\n;;;\r\n9;3;;off scale\r\n15,5;3;44;\r\n", "utf-8")]
    [InlineData("magnitude [mV]\ty [in]\tx [in]\n26500\t3\t3\n\t3\t9\n44000\t3\t15.5\n", "utf-16")]
    public void ASpreadsheetsFileReadsAsACleanOne(string text, string encoding)
    {
        var (clean, saved) = (Comparison(Clean, "utf-8"), Comparison(text, encoding));
        Assert.Equal([1, 3], saved.Whole("reading"));
        Assert.Equal(clean.Real("residual"), saved.Real("residual"));
    }

    [Theory]
    [InlineData(Feed, "x,y,magnitude\n0.1,0.1,\n", "no values")]
    [InlineData(Feed, "x,y,volts\n0.1,0.1,3\n", "magnitude")]
    [InlineData(Feed, "x,y,magnitude\n,0.1,3\n", "is empty")]
    [InlineData(Feed, "x,y,magnitude\n3,3,3\n", "off the plate")]
    [InlineData(Feed, null, "map.csv")]
    [InlineData($"{Feed}, voltage = 1", Clean, "ports.1.current")]
    [InlineData($"{Feed}, voltage_at = [0, 0]", Clean, "needs `voltage`")]
    [InlineData($"{Feed}, size = 0.01", Clean, "belongs to a via")]
    [InlineData("x = 0.1, y = 0.1, size = 0.01, position = 0.1", Clean, "belongs to an edge feed")]
    [InlineData("current = 1", Clean, "ports.1.side")]
    public void IsRefusedWithItsCause(string port, string? map, string words)
    {
        using var scratch = new Scratch();
        Run(scratch, port, map, "utf-8").Expect(2, words);
    }

    private static ResultTable Comparison(string map, string encoding)
    {
        using var scratch = new Scratch();
        Run(scratch, Feed, map, encoding).Expect(0);
        return ResultFolder.Open(scratch["out"]).OrThrow().Read("comparison").OrThrow();
    }

    private static Command Run(Scratch scratch, string port, string? map, string encoding)
    {
        if (map is not null)
            File.WriteAllText(scratch["map.csv"], map, Encoding.GetEncoding(encoding));
        File.WriteAllText(scratch["problem.toml"], $$"""
            kind = "parallel-plates"
            frequency = "40 MHz"
            plates = { length = 1.8, width = 1.2, separation = 0.04 }
            ports = [{ {{port}} }]
            measurements = { file = "map.csv" }
            """);
        return Command.Run("run", scratch["problem.toml"], "--out", scratch["out"]);
    }
}
