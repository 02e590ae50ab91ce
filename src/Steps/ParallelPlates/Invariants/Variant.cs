using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>Some tables of a variant of the problem under verification, and their numerical error.</summary>
internal sealed record Variant(Results Tables, double Error)
{
    private const int MostPorts = 40;

    /// <summary>Places on the plates, as fractions of their sides, that lie on no line of symmetry.</summary>
    private static readonly Point[] Scattered = [(0.137, 0.291), (0.618, 0.773), (0.883, 0.419), (0.371, 0.947), (0.053, 0.562)];

    public Complex[] this[Table table, Column column] => Array.ConvertAll(Tables[table].Complex(column.Name), value => value ?? 0);

    public static Variant Of(PlatesTrial trial, ParallelPlatesProblem problem, params Table[] tables)
    {
        var solution = trial.Solve(problem with { Tables = Array.ConvertAll(tables, table => table.Name) });
        var results = trial.Tables(solution);
        // A variant's ports are moved by the rounding of their coordinates, which the smallest of them feels most.
        var placing = 1e-16 * problem.Plates.LongerSide / SmallestPort(problem);
        var error = problem.Method == ParallelPlatesMethod.Exact ? results.ErrorEstimate : solution.Parts.RoundingError;
        return new(results, placing + error);
    }

    /// <summary>The finding for a residual that is made of these variants.</summary>
    public static Finding Judge(double residual, params Variant[] variants) =>
        Finding.Of(residual, 1e-10 + 20 * variants.Sum(one => one.Error));

    /// <summary>The problem cut down to what is quick to solve, with a source and a few probes, and none of its further studies.</summary>
    public static ParallelPlatesProblem Core(ParallelPlatesProblem problem, int mostPorts = MostPorts)
    {
        var ports = Survey.Spread(problem.Ports.Count, mostPorts).Select(i => problem.Ports[(int)i] with { Name = null }).ToValueList();
        if (ports.All(port => (port.Source?.Value ?? 0) == Complex.Zero))
            ports = ports.With(0, port => port.Bare with { Source = new CurrentSource(1) });
        var first = Footprint.Of(ports[0], problem.Plates);
        return new()
        {
            Frequency = problem.Frequency,
            Method = problem.Method,
            Tolerance = problem.Tolerance,
            Plates = problem.Plates,
            Dielectric = problem.Dielectric,
            PortImpedance = problem.PortImpedance,
            Ports = ports,
            Probes = Probes.At([.. Points(problem.Plates), new(first.X.Centre, first.Y.Centre)]),
            ReferencePoint = new(first.X.Centre, first.Y.Centre),
        };
    }

    public static IEnumerable<Point> Points(Plates plates) => Scattered.Select(at => new Point(at.X * plates.Length, at.Y * plates.Width));

    /// <summary>The ports with their sources off, but for some that lose their loads and carry these currents.</summary>
    public static ValueList<PlatePort> Fed(ValueList<PlatePort> ports, params (int Port, Complex Current)[] feeds) => feeds.Aggregate(
        ports.Select(port => port.Source is null ? port : port with { Source = port.Source with { Value = 0 } }).ToValueList(),
        (all, feed) => all.With(feed.Port, port => port.Bare with { Source = new CurrentSource(feed.Current) }));

    public static double Largest(IEnumerable<Complex> values) => values.Max(value => value.Magnitude);

    public static double SmallestPort(ParallelPlatesProblem problem) =>
        problem.Ports.Select(port => Footprint.Of(port, problem.Plates))
            .SelectMany(at => new[] { at.X.Width, at.Y.Width })
            .Where(width => width > 0)
            .Min();
}
