using BenchmarkDotNet.Attributes;
using FieldPipe.Io;
using FieldPipe.Tests;

namespace FieldPipe.Benchmarks;

/// <summary>The computation of each workload alone, on one thread: binding, validation and all stages, but no start-up or file.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class Workloads
{
    private Job? job;

    [Params("line-constants", "layered-earth", "elliptical-pair", "microstrip", "power-plane", "rod-dispersion", "ridge-map")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Read() => job = ProblemFile.Read(Repository.PathOf($"bench/workloads/{Name}.toml")).OrThrow().Job;

    [Benchmark]
    public long Compute()
    {
        var solver = new PartSolver(job!, new StageContext(1, new Memo(), CancellationToken.None), _ => { });
        return Enumerable.Range(0, (int)job!.Layout.Parts).Sum(part => solver.Solve(part).Sum(batch => batch.Tally.Ok));
    }
}
