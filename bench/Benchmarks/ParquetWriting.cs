using BenchmarkDotNet.Attributes;
using FieldPipe.Io;
using FieldPipe.Tests;
using Parquet;
using Parquet.Schema;

namespace FieldPipe.Benchmarks;

/// <summary>Our page encoder beside Parquet.Net's writer, on the real columns of some of rod-dispersion, with no flush.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ParquetWriting
{
    private readonly string path = Path.Combine(Path.GetTempPath(), $"fieldpipe-{Environment.ProcessId}.parquet");
    private readonly ColumnStore[] stores;
    private readonly int rows;

    public ParquetWriting()
    {
        var file = ProblemFile.Read(Repository.PathOf("bench/workloads/rod-dispersion.toml")).OrThrow();
        var table = file.Stream().OrThrow().First()["modes"];
        (stores, rows) = ([.. table.Stores.Where(store => store.Column.Type == ColumnType.Real)], table.RowCount);
    }

    [GlobalCleanup]
    public void Remove() => File.Delete(path);

    [Benchmark(Baseline = true)]
    public void Ours()
    {
        using var writer = new PartWriter(path, new("modes", "", [.. stores.Select(store => store.Column)]));
        writer.Write(stores, rows, new StageContext(1, new Memo(), CancellationToken.None));
    }

    [Benchmark]
    public async Task ParquetNet()
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };
        var schema = new ParquetSchema(stores.Select(store => new DataField<double?>(store.Column.Name)));
        await using var file = File.Create(path);
        await using var writer = await ParquetWriter.CreateAsync(schema, file, options);
        using var group = writer.CreateRowGroup();
        var cells = new double?[rows];
        foreach (var (field, store) in schema.DataFields.Zip(stores))
        {
            for (var row = 0; row < rows; row++)
                cells[row] = double.IsNaN(store.Re[row]) ? null : store.Re[row];
            await group.WriteAsync<double>(field, (ReadOnlyMemory<double?>)cells);
        }
    }
}
