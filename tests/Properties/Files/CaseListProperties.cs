using System.Text;
using FieldPipe.Tests.Spine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Parquet;
using Parquet.Schema;

namespace FieldPipe.Tests.Files;

public sealed class CaseListProperties
{
    private const string Problem = "[sweep]\nrepeats = [1, 2]\ncases = \"cases\"";
    private const string Clean = "voltage,length [µm],mishap,earthed\n1.5,1200,none,false\n-2.25,35,warns,true\n";

    [Theory]
    [InlineData("utf-8", Clean)]
    [InlineData("utf-8", "\uFEFF" + Clean)]
    [InlineData("utf-16", "\uFEFF" + Clean)]
    [InlineData("utf-16BE", Clean)]
    [InlineData("latin1", Clean)]
    [InlineData("utf-8", "voltage;length [µm];mishap;earthed\r\n1,5;1200;none;false\r\n-2,25;35;warns;true")]
    [InlineData("utf-8", "voltage\tlength (mm)\tmishap\tearthed\r1,5\t1,200\tnone\tfalse\r-2,25\t0,035\twarns\ttrue\r")]
    [InlineData("utf-8", "\"voltage\",\"length\",\"mishap\",\"earthed\"\n\"1,5\",\"1.2 mm\",\"none\",0\n\"-2,25\",35um,\"warns\",1\n")]
    [InlineData(
        "utf-8",
        "Designs, by voltage,,\n\n,,,\n VOLTAGE , Length [UM] ,Mishap,Earthed,\n\n1.5, 1200 ,None,FALSE,\n,,,,\n-2.25,35,WARNS,TRUE,\n\n"
    )]
    [InlineData("utf-8", "sep=;\n;voltage;length [um];mishap;earthed\n;1.5;1,200.0;none;no\n;-2.25;3.5E1;warns;yes\n")]
    public void ASpreadsheetsFileGivesTheCleanResult(string encoding, string text) =>
        AssertClean(Encoding.GetEncoding(encoding).GetBytes(text));

    [Fact]
    public async Task ParquetWithDecimalsAndNullsGivesTheCleanResult()
    {
        DataField[] fields =
        [
            new DataField<decimal?>("voltage"),
            new DataField<int?>("length [um]"),
            new DataField<string>("mishap"),
            new DataField<bool?>("earthed"),
        ];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<decimal>(fields[0], new decimal?[] { 1.5m, null, -2.25m }.AsMemory());
            await group.WriteAsync<int>(fields[1], new int?[] { 1200, null, 35 }.AsMemory());
            await group.WriteAsync(fields[2], ["none", null!, "warns"]);
            await group.WriteAsync<bool>(fields[3], new bool?[] { false, null, true }.AsMemory());
        }
        AssertClean(bytes.ToArray());
    }

    [Theory]
    [InlineData("voltage;length\n1,200;2", "cases:2: sweep.cases: column \"voltage\": \"1,200\" is ambiguous")]
    [InlineData("voltage;length\n1,5;1.200", "cases:2: sweep.cases: column \"length\": \"1.200\" is ambiguous")]
    [InlineData("voltage,length\n1,5,2", "cases:2: sweep.cases: has 3 values under 2 headers")]
    [InlineData("voltage,length\n1,2\n\n3,", "cases:4: length: has no value")]
    [InlineData("voltage,length [Hz]\n1,2", "cases:1: sweep.cases: column \"length\": the unit \"Hz\" has the wrong dimension")]
    [InlineData("voltage,lenght\n1,2", "cases:1: lenght: unknown key; did you mean `length`?")]
    [InlineData("voltage,Voltage\n1,2", "is varied twice")]
    [InlineData("voltage,mishap\n1,wrns", "cases:2: mishap: \"wrns\" is not a choice")]
    [InlineData("voltage,title\n1,\"open\n2,b\n", "quote that is not closed")]
    [InlineData("voltage\n", "lists no cases")]
    [InlineData("", "is empty")]
    [InlineData("PAR1 cut short", "not a readable Parquet file")]
    public void WhatIsNotCertainIsRefusedWithItsLine(string text, string message) =>
        Assert.Contains(Read(Encoding.UTF8.GetBytes(text)).Faults, fault => fault.ToString().Contains(message));

    [Fact]
    public void TheHashCoversTheList() =>
        Assert.NotEqual(Read("voltage\n1"u8.ToArray()).File!.Origin.Hash, Read("voltage\n2"u8.ToArray()).File!.Origin.Hash);

    [Property(MaxTest = 1000)]
    public Property AnyDamageGivesCasesOrARefusal() =>
        Fuzz.Mutations(Clean, "\"", ",", ";", "\t", "\n", "\r", "\0", "[", "]", ".", "1e999", "-", "\uFEFF", "PAR1").Always(text =>
        {
            var (file, faults) = Read(Encoding.UTF8.GetBytes(text));
            Assert.Equal(file is null, faults.Length > 0);
        });

    private static (Io.ProblemFile? File, Fault[] Faults) Read(byte[] list)
    {
        using var scratch = new Scratch();
        scratch.Write("cases", list);
        return DividerKind.Read(Problem, scratch.Root);
    }

    private static void AssertClean(byte[] list)
    {
        var (file, faults) = Read(list);
        Assert.Empty(faults);
        var cases = file!.Run().OrThrow()["cases"];
        Assert.Equal([1.5, 1.5, -2.25, -2.25], cases.Real("voltage"));
        Assert.Equal([1200e-6, 1200e-6, 35e-6, 35e-6], cases.Real("length"));
        Assert.Equal<IEnumerable<string?>>(["none", "none", "warns", "warns"], cases.Text("mishap"));
        Assert.Equal([false, false, true, true], cases.Flag("earthed"));
    }
}
