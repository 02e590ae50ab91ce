using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FieldPipe.Benchmarks;
using Perfolizer.Horology;

// In this process and with short iterations, all of it takes about five minutes. On a shared machine, Min is the steadiest column.
var job = Job.Default
    .WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithWarmupCount(2)
    .WithIterationCount(9);
var config = DefaultConfig.Instance
    .AddJob(job)
    .AddColumn(StatisticColumn.Min)
    .WithArtifactsPath(FieldPipe.Tests.Repository.PathOf("artifacts/benchmarks"));
BenchmarkSwitcher.FromAssembly(typeof(Solves).Assembly).Run(args, config);
