using System.Numerics;
using FieldPipe.Numerics;
using FieldPipe.ParallelPlates;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Tests.ParallelPlates;

public sealed class StageProperties
{
    [Property(MaxTest = 100)]
    public Property ABandHoldsItsWavenumberAndItsLastTermHasFaded() => Boards.Any.Always(problem =>
    {
        var discretisation = (problem with { Method = ParallelPlatesMethod.Exact }).Validate().OrThrow().Discretise();
        var (band, size) = (discretisation.Band, discretisation.Medium.K2.Magnitude);
        Assert.InRange(size, band.Octave == 0 ? 0 : band.Top / 2 * (1 - 1e-15), band.Top);
        Assert.True((Math.Pow(band.Cavity.Beta(discretisation.Modes), 2) - size) * band.Split * band.Split > 37);
    });

    [Property(MaxTest = 40)]
    public Property TheErrorEstimateCoversTheDifferenceFromTheSingleSeries() => Boards.Any.Always(drawn =>
    {
        var problem = drawn with { Method = ParallelPlatesMethod.Exact, Tables = ["impedance"], Ports = [.. drawn.Ports.Take(3)] };
        var (solution, (series, seriesError)) = (problem.Solve().OrThrow(), SingleSeries.Impedances(problem)!);
        var error = Residual.Between(series, solution.Impedance.ToRowMajorArray());
        Assert.InRange(error, 0, Math.Max(10 * solution.Assessment.ErrorEstimate, 1e-14) + 10 * seriesError);
        Assert.InRange(solution.Assessment.ErrorEstimate, 0, 1e-10);
    });

    [Property(MaxTest = 60)]
    public Property TheExpansionOfABandIsTheDirectSum() => Boards.Fine.Where(IsOpenOrShorted).Always(problem =>
    {
        var one = Discretiser.Discretise(problem with { Method = ParallelPlatesMethod.Exact });
        var expanded = Expansion.Of(one.Band, StageContext.Alone())!.At(one.Propagation);
        var direct = DirectSum.Couplings(one.Band, [one.Propagation], StageContext.Alone())[0];
        var pairs = LaneLdl.Size(problem.Ports.Count);
        Close.Absolute(direct.Common, expanded.Common, 1e-15 * direct.Common.Magnitude);
        var error = Residual.Between(direct.Entries[..pairs], expanded.Entries[..pairs], expanded.Scale);
        Assert.InRange(error, 0, 1e-14 * Math.Max(1, Math.Pow(expanded.Scale, 2)));
    });

    [Property(MaxTest = 60)]
    public Property ABatchOfTermsIsTheirPlainSum() => Boards.Any.Always(problem =>
    {
        var one = Discretiser.Discretise(problem with { Method = ParallelPlatesMethod.Exact });
        var (cavity, terms, footprints) = (one.Cavity, one.Modes, one.Cavity.Footprints);
        var count = Math.Min(terms, TermBatch.MostTerms - 3);
        double[] cosines = [.. from at in footprints from n in Enumerable.Range(0, terms) select at.Y.MeanCosine(n, cavity.Width)];
        using var scratch = new FieldPipe.Numerics.Scratch();
        var entries = new Complex[LaneLdl.Size(footprints.Count)];
        new TermBatch(one.Band, cosines, scratch).Add(one.Propagation, 0, count, entries);
        var plain =
            from i in Enumerable.Range(0, footprints.Count)
            from j in Enumerable.Range(0, i + 1)
            select Enumerable.Range(0, count).Select(n => Term(i, j, n)).Aggregate(Complex.Add);
        Assert.InRange(Residual.Between(plain, entries, cavity.LineScale(one.Medium.K2)), 0, 1e-14);

        Complex Term(int i, int j, int n)
        {
            var line = LineMode.Of(one.Band, one.Propagation, n);
            var along = line.Mean(line.Site(footprints[i].X), line.Site(footprints[j].X));
            return cavity.Norm(n) * cosines[i * terms + n] * cosines[j * terms + n] * along;
        }
    });

    [Property(MaxTest = 100)]
    public Property TheQuickBoundOnTheWavenumberHolds() => Boards.Fine.Always(problem =>
        Assert.InRange(Medium.BoundOnK2(problem) / Medium.Of(problem).K2.Magnitude, 1 - 1e-15, 5));

    [Property(MaxTest = 60)]
    public Property LanesGiveWhatTheFullNetworkGivesWithinTheirEstimates() => Boards.Fine.Where(HasUnloadedPort).Always(drawn =>
    {
        var sweep = Enumerable.Range(0, 11).Select(step => drawn with
        {
            Method = ParallelPlatesMethod.Exact,
            Frequency = drawn.Frequency * (1 + 0.03 * step),
            Ports = drawn.Ports.With(0, port => port with { Resistance = port.Resistance * (1 + step) }),
        });
        AssertLanesAgree([.. sweep]);
    });

    [Fact]
    public void LanesSolveABoardWithManyCapacitorsAtEveryFrequency()
    {
        var vias = Enumerable.Range(1, 20).Select(i =>
            (Via)Boards.Board.Ports[i % 7 == 3 ? 0 : 1] with { Name = null, X = 0.0047 * i, Y = 0.08 * (0.618 * i % 1), Size = 4e-4 });
        var board = Boards.Board with { Ports = [.. vias] };
        var quick = AssertLanesAgree([.. Enumerable.Range(0, 30).Select(step => board with { Frequency = 1e3 * Math.Pow(1.66, step) })]);
        Assert.All(quick, solution => Assert.Null(solution.Parts.Circuit));
    }

    [Property(MaxTest = 30)]
    public Property TheLoadedNetworkIsTheSchurComplementOfTheImpedanceMatrix() => Draw.LogBetween(1e7, 5e9).Always(frequency =>
    {
        ValueList<PlatePort> ports = [.. Boards.Board.Ports, new Via { X = 0.09, Y = 0.01, Size = 3e-4 }];
        var problem = Boards.Board with { Frequency = frequency, Ports = ports, PortImpedance = 2, Tables = ["s_parameters"] };
        var solution = problem.Solve().OrThrow();
        var (z, omega, identity) = (solution.Impedance, Math.Tau * frequency, Matrix<Complex>.Build.DenseIdentity(2));
        var pivot = z[1, 1] + new Complex(0.02, omega * 4e-10 - 1 / (omega * 1e-7));
        var loaded = Matrix<Complex>.Build.Dense(2, 2, (i, j) => z[2 * i, 2 * j] - z[2 * i, 1] * z[1, 2 * j] / pivot);
        var s = (loaded - 2 * identity) * (loaded + 2 * identity).Inverse();
        Assert.Null(solution.Parts.Driven);
        Assert.InRange(Residual.Between(loaded.Enumerate(), solution.LoadedImpedance!.Enumerate()), 0, 1e-12);
        Assert.InRange(Residual.Between(s.Enumerate(), solution.SParameters!.Enumerate()), 0, 1e-12);
    });

    [Property(MaxTest = 200)]
    public Property TheMeanHeatKernelIsItsQuadrature() => (
        from offset in Draw.Between(-9, 9)
        from one in Gen.OneOf(Gen.Constant(0.0), Draw.LogBetween(1e-6, 6))
        from other in Draw.LogBetween(1e-6, 6)
        select (offset, one, other)).Always(drawn =>
    {
        var (rule, value, slope) = (GaussRule.Of(24), 0.0, 0.0);
        for (var i = 0; i < rule.Order; i++)
            for (var j = 0; j < rule.Order; j++)
            {
                var u = drawn.offset + (rule.Nodes[i] * drawn.one - rule.Nodes[j] * drawn.other) / 2;
                var share = rule.Weights[i] * rule.Weights[j] / 4 * Math.Exp(-u * u / 4) / (2 * Math.Sqrt(Math.PI));
                (value, slope) = (value + share, slope - share * u / 2);
            }
        var mean = HeatKernel.Mean(drawn.offset, drawn.one, drawn.other, 1);
        Close.Absolute(value, mean.Value, 2e-15);
        Close.Absolute(drawn.one == 0 ? slope : mean.Slope, mean.Slope, 2e-15);
    });

    [Property(MaxTest = 100)]
    public Property TheMetalsImpedanceIsThePlainFormula() => Draw.LogBetween(1e3, 1e11).Always(frequency =>
    {
        var kappa = Complex.Sqrt(new(0, Math.Tau * frequency * Vacuum.Mu0 * 5.8e7));
        var plain = new Complex(0, Math.Tau * frequency * Vacuum.Mu0 * 1e-4) + 2 * kappa / 5.8e7 / Complex.Tanh(kappa * 35e-6);
        Close.Relative(plain, (Boards.Board with { Frequency = frequency }).Solve().OrThrow().Constants.ImpedancePerSquare, 1e-14);
    });

    [Property(MaxTest = 20)]
    public Property AGridGivesWhatItsPointsGiveAloneAndNullsOffThePlate() => Boards.Any.Where(one => one.HasSource).Always(drawn =>
    {
        var (plates, count) = (drawn.Plates, 131);
        var probes = Probes.Grid(Axis.Linear(-plates.Length / 12, plates.Length, count), [0, 0.3 * plates.Width, plates.Width]);
        var solution = (drawn with { Probes = probes }).Solve().OrThrow();
        var table = solution.PostProcess()["field"];
        var (v, jx) = (table.Complex("v"), table.Complex("j_x"));
        int[] rows = [0, 10, 77, count - 1, count + 40, 2 * count - 1, 3 * count - 2];
        var fields = Array.ConvertAll(rows, row => solution.FieldAt(probes[row]));
        Assert.Null(fields[0]);
        Assert.Equal(rows.Select(row => (v[row] is null, jx[row] is null)), fields.Select(field => (field is null, field?.Jx is null)));
        Complex?[] inGrid = [.. rows.Select(row => v[row])], alone = [.. fields.Select(field => field?.Voltage)];
        Assert.InRange(Residual.Between(inGrid, alone, v.Max(one => one?.Magnitude) ?? 0), 0, 1e-11);
    });

    [Theory]
    [InlineData(ParallelPlatesMethod.Exact)]
    [InlineData(ParallelPlatesMethod.PrincipalMode)]
    public void AMapInSlabsThatEndWithinALineGivesWhatItsPointsGiveAlone(ParallelPlatesMethod method)
    {
        var probes = Probes.Grid(Axis.Linear(0, 1.8, 130), Axis.Linear(0, 1.2, 260)) with { Points = [(0.3, 0.2), (1, 1), (0.7, 0.1)] };
        var problem = Boards.Press with { Method = method, Probes = probes, Tables = ["field"] };
        var solution = problem.Solve().OrThrow();
        var field = solution.PostProcess()["field"];
        var (v, x) = (field.Complex("v"), field.Real("x"));
        int[] rows = [0, 2, 3, 16_639, 16_640, 16_642, 16_643, 33_279, 33_280, 33_283, probes.Count - 1];
        Assert.DoesNotContain(null, v);
        Assert.All(rows, row => Assert.Equal(probes[row].X, x[row]));
        Assert.All(rows, row => Close.Relative(solution.FieldAt(probes[row])!.Voltage, v[row]!.Value, 1e-12));
    }

    [Property(MaxTest = 15)]
    public Property NoRatioOnAGridHeatsMoreEvenlyThanTheOptimalOne() => Boards.Presses.Always(problem =>
    {
        var (xs, ys) = problem.Heating!.Samples(problem.Plates);
        var maps = Enumerable.Range(0, 2).Select(feed => (problem with
        {
            Ports = Variant.Fed(problem.Ports, (feed, 1), (1 - feed, 0)),
            Probes = Probes.Grid([.. xs], [.. ys]),
            Tables = ["field"],
        }).Solve().OrThrow().PostProcess()["field"].Complex("v")).ToArray();
        var best = problem.Solve().OrThrow().PostProcess()["design"].Where("drive", "optimal");
        var ratio = best.Complex("ratio")[0]!.Value;
        var rivals = Enumerable.Range(0, 900).Select(i => Complex.FromPolarCoordinates(Math.Exp((i / 30 - 15) / 5.0), Math.Tau * i / 30))
            .Concat(Enumerable.Range(0, 6).Select(i => ratio * (1 + Complex.FromPolarCoordinates(1e-5, i))));
        Close.Relative(Spread(ratio), best.Real("nonuniformity")[0]!.Value, 1e-9);
        Assert.True(rivals.Min(Spread) >= Spread(ratio) * (1 - 1e-12));

        double Spread(Complex r)
        {
            var squares = maps[0].Zip(maps[1], (first, second) => (first + r * second)!.Value.Norm()).ToArray();
            var mean = squares.Average();
            return Math.Sqrt(squares.Average(u => (u - mean) * (u - mean))) / mean;
        }
    });

    [Property(MaxTest = 20)]
    public Property ThePrincipalModesEstimateIsItsDifferenceFromTheExactMethod() => Boards.Presses.Always(drawn =>
    {
        var problem = drawn with { Probes = Probes.At((0.02, 0.5), (1, 1)), Tables = ["impedance", "field"] };
        var exact = problem.Solve().OrThrow().PostProcess();
        var line = (problem with { Method = ParallelPlatesMethod.PrincipalMode }).Solve().OrThrow().PostProcess();
        Close.Relative(Math.Max(Difference("impedance", "z"), Difference("field", "v")), line.ErrorEstimate, 1e-12);
        Assert.Equal("ok", line["cases"].Text("status")[0]);

        double Difference(string table, string column) =>
            exact[table].Complex(column).Zip(line[table].Complex(column), (one, other) => (one - other)!.Value.Magnitude).Max()
            / exact[table].Complex(column).Max(one => one!.Value.Magnitude);
    });

    private static bool IsOpenOrShorted(ParallelPlatesProblem problem) => problem.Plates.FarSide.End != FarEnd.Terminated;

    private static bool HasUnloadedPort(ParallelPlatesProblem problem) => problem.Has(port => !port.IsLoaded);

    /// <summary>Returns the solutions that were free to use the lanes.</summary>
    private static ParallelPlatesSolution[] AssertLanesAgree(ParallelPlatesProblem[] block)
    {
        var inLanes = Solve(block, ["s_parameters"]);
        foreach (var (quick, full) in inLanes.Zip(Solve(block, ["s_parameters", "impedance"])))
        {
            var allowed = Math.Max(1e-14, 10 * (quick.Assessment.ErrorEstimate + full.Assessment.ErrorEstimate));
            Assert.InRange(Residual.Between(full.LoadedImpedance!.Enumerate(), quick.LoadedImpedance!.Enumerate()), 0, allowed);
            Assert.InRange(Residual.Between(full.SParameters!.Enumerate(), quick.SParameters!.Enumerate(), 1e-3), 0, allowed);
        }
        return inLanes;
    }

    private static ParallelPlatesSolution[] Solve(ParallelPlatesProblem[] block, ValueList<string> tables) =>
        Solver.Solve(Discretiser.Discretise([.. block.Select(problem => problem with { Tables = tables })]), StageContext.Alone());
}
