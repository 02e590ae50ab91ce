using FieldPipe.Io;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Parquet;

namespace FieldPipe.Tests.Files;

/// <summary>What our encoder writes, Parquet.Net must read back.</summary>
public sealed class ParquetProperties
{
    private static readonly TableEntry Table = new(
        "t",
        "",
        [
            CasesTable.CaseId,
            new WholeColumn("n", ""),
            new ComplexColumn("z", "ohm/m", "Impedance"),
            new TextColumn("s", ""),
            new FlagColumn("f", ""),
        ]);

    [Property(MaxTest = 150)]
    public Property AnyColumnsSurvive() =>
        (from rows in Draw.LogBetween(0.5, 30_000)
         from distinct in Draw.LogBetween(1, 1e5)
         from run in Draw.LogBetween(1, 100)
         from nulls in Gen.Elements(0, 0, 0.02, 0.5, 1)
         from seed in Gen.Choose(0, 1 << 30)
         select ((int)rows, (int)distinct, (int)run, nulls, seed))
        .Always(shape => AssertSurvives(Generate(shape)));

    [Fact]
    public void OneCaseOfSeveralRowGroupsComesBackInOnePiece() => AssertSurvives(Generate((300_000, 1000, 3, 0.1, 1)));

    [Fact]
    public async Task UnitsAndRangesAreInTheMetadata()
    {
        using var scratch = new Scratch();
        var table = Generate((500, 9, 1, 0.1, 1));
        Write(scratch["t.parquet"], table);
        await using var reader = await ParquetReader.CreateAsync(scratch["t.parquet"]);
        Assert.Equal(("ohm/m", "Impedance (imaginary part)"), (reader.CustomMetadata["unit.z_re"], reader.CustomMetadata["meaning.z_im"]));
        var range = reader.RowGroups[0].GetMetadata(reader.Schema.DataFields[2])!.MetaData!.Statistics!;
        var values = table.Real("z_re");
        Assert.Equal((values.Min(), values.Max()), (BitConverter.ToDouble(range.MinValue), BitConverter.ToDouble(range.MaxValue)));
        Assert.Equal(values.Count(value => value is null), range.NullCount);
    }

    private static ResultTable Generate((int Rows, int Distinct, int Run, double Nulls, int Seed) shape)
    {
        var (random, stores) = (
            new System.Random(shape.Seed),
            Table.Columns.Select(column => new ColumnStore(column, shape.Rows)).ToArray());
        Array.Clear(stores[0].Wholes);
        for (var row = 0; row < shape.Rows;)
        {
            var (value, isNull) = (random.Next(shape.Distinct) - shape.Distinct / 2, random.NextDouble() < shape.Nulls);
            for (var end = Math.Min(shape.Rows, row + 1 + random.Next(shape.Run)); row < end; row++)
                (stores[1].Wholes[row], stores[2].Re[row], stores[2].Im[row], stores[3].Texts[row], stores[4].Flags[row]) = isNull
                    ? (Cell.NullWhole, Cell.Null, -Cell.Null, null, null)
                    : (value * 1_000_000_007L, value / 7.0, random.NextDouble(), value == 0 ? "" : $"Ω{value}", (bool?)(value % 3 == 0));
        }
        return new("t", shape.Rows, stores);
    }

    private static void Write(string path, ResultTable table)
    {
        using var writer = new PartWriter(path, Table);
        writer.Write(table.Stores, table.RowCount, StageContext.Alone());
        writer.Commit("stamp", new(1, 2, 3));
    }

    private static void AssertSurvives(ResultTable table)
    {
        using var scratch = new Scratch();
        Write(scratch["t.parquet"], table);
        Assert.Equal(new Tally(1, 2, 3), PartReader.Seal(scratch["t.parquet"], verify: true)!.Tally);
        var read = PartReader.Pieces(scratch["t.parquet"], Table).SingleOrDefault(ResultFolder.Empty(Table));
        Assert.True(table.Whole("n").SequenceEqual(read.Whole("n")) && table.Complex("z").SequenceEqual(read.Complex("z")));
        Assert.True(table.Text("s").SequenceEqual(read.Text("s")) && table.Flag("f").SequenceEqual(read.Flag("f")));
    }
}
