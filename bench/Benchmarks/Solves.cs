using BenchmarkDotNet.Attributes;
using FieldPipe.Boss;
using FieldPipe.DielectricRod;
using FieldPipe.HalfSpace;
using FieldPipe.Io;
using FieldPipe.ParallelPlates;
using FieldPipe.TaperedLine;
using FieldPipe.Tests;
using FieldPipe.TransmissionLine;

namespace FieldPipe.Benchmarks;

/// <summary>One call of Solve and PostProcess on the first case of an example of each kind, with nothing reused.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class Solves
{
    private readonly HalfSpaceProblem feeder = Example<HalfSpaceProblem>("half-space/ieee13-601");
    private readonly TransmissionLineProblem pair = Example<TransmissionLineProblem>("transmission-line/cox-elliptical-pair");
    private readonly TransmissionLineProblem microstrip = Example<TransmissionLineProblem>("transmission-line/differential-microstrip");
    private readonly TaperedLineProblem taper = Example<TaperedLineProblem>("tapered-line/flat-to-round");
    private readonly ParallelPlatesProblem board = Example<ParallelPlatesProblem>("parallel-plates/decoupled-board");
    private readonly BossProblem hill = Example<BossProblem>("boss/lossy-hill");
    private readonly DielectricRodProblem fibre = Example<DielectricRodProblem>("dielectric-rod/few-mode-fibre");

    [Benchmark]
    public Results Feeder() => feeder.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results EllipticalPair() => pair.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results DifferentialMicrostrip() => microstrip.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results Taper() => taper.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results DecoupledBoard() => board.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results LossyHill() => hill.Solve().OrThrow().PostProcess();

    [Benchmark]
    public Results FewModeFibre() => fibre.Solve().OrThrow().PostProcess();

    private static T Example<T>(string name) where T : Problem =>
        (T)ProblemFile.Read(Repository.PathOf($"data/{name}.toml")).OrThrow().Case().OrThrow();
}
