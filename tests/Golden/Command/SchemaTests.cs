using System.Text.Json;
using System.Text.Json.Nodes;
using FieldPipe.Io;
using Json.Schema;

namespace FieldPipe.Tests;

public sealed class SchemaTests
{
    private static readonly string Printed = Command.Run("schema").Expect(0).Out;
    private static readonly JsonSchema Schema = JsonSchema.FromText(Printed);

    [Fact]
    public void ItIsASchemaOfDraft7() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonElement.Parse(Printed)).IsValid);

    [Fact]
    public void EveryExampleAndEveryReferenceCaseThatRunsIsValid()
    {
        var examples = Directory.GetFiles(Repository.PathOf("data"), "*.toml", SearchOption.AllDirectories);
        var cases = ReferenceCases
            .Names.Where(name => ReferenceCases.ExitOf(ReferenceCases.Expected(name)) != 2)
            .Select(ReferenceCases.ProblemPath);
        Assert.NotEmpty(examples);
        Assert.All(examples.Concat(cases), path => Assert.True(IsValid(File.ReadAllText(path))));
    }

    [Theory]
    [InlineData("frequency = \"60 Hz\"", "sweep.frequency = [50, 60]")]
    [InlineData(
        "frequency = \"60 Hz\"",
        "frequency = 60\nprobes.x = { from = 0, to = 1 }\nprobes.y = 1\nsweep.\"probes.x.points\" = [2, 3]"
    )]
    [InlineData("x = \"2.5 ft\"", "x = \" −.5ft\"\ncurrent = { abs = \"1 kA\", deg = 30 }")]
    [InlineData("name = \"a\"", "name = 7")]
    [InlineData("resistivity = \"100 ohm*m\"", "conductivity = inf")]
    public void WhatRunsIsValid(string usual, string edited)
    {
        var problem = Problems.Feeder601.Replace(usual, edited);
        Assert.Empty(ProblemFile.Parse(problem).Faults());
        Assert.True(IsValid(problem));
    }

    [Theory]
    [InlineData("kind = \"half-space\"", "")]
    [InlineData("kind = \"half-space\"", "kind = \"halfspace\"")]
    [InlineData("frequency = \"60 Hz\"", "")]
    [InlineData("frequency = \"60 Hz\"", "frequency = \"fast\"")]
    [InlineData("frequency = \"60 Hz\"", "frequency = 60\nmethod = \"carson\"")]
    [InlineData("frequency = \"60 Hz\"", "frequency = 60\nground = true")]
    [InlineData("frequency = \"60 Hz\"", "frequency = 60\nprobes.points = [[1, 2, 3]]")]
    [InlineData("frequency = \"60 Hz\"", "frequency = 60\nsurface.x = { from = 0, to = 1 }")]
    [InlineData("frequency = \"60 Hz\"", "frequency = 60\ngoal.vary = \"frequency\"")]
    [InlineData("x = \"2.5 ft\"", "")]
    [InlineData("grounded = true", "grounded = \"yes\"")]
    [InlineData("grounded = true", "earthed = true")]
    public void MistakesAreNot(string usual, string edited)
    {
        var problem = Problems.Feeder601.Replace(usual, edited);
        Assert.NotEmpty(ProblemFile.Parse(problem).Faults());
        Assert.False(IsValid(problem));
    }

    private static bool IsValid(string toml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(AsJson(TomlDocument.Parse(toml, "problem", new())!))).IsValid;

    private static JsonNode AsJson(Node node) => node switch
    {
        TableNode table => new JsonObject(table.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)AsJson(entry.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(AsJson)]),
        NumberNode number => double.IsFinite(number.Value) ? number.Value : (JsonNode)"inf",
        FlagNode flag => flag.Value,
        _ => node.ToString()!,
    };
}
