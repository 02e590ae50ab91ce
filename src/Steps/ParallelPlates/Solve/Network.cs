using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// A port's equation: the voltage at a footprint, plus the drop in a load, is the drive; with no footprint, the current is.
/// </summary>
internal readonly record struct PortRule(int? Footprint, Complex Load)
{
    public static PortRule GivenCurrent => default;
}

/// <summary>
/// The current into each port and its voltage. <paramref name="Common"/> is the part of the voltage that is the same everywhere.
/// </summary>
internal sealed record PortState(Complex Common, Complex[] Currents, Complex[] Voltages);

/// <summary>
/// The equations of all the ports, factored. The common voltage is an unknown of its own, so that they stay sound down to DC.
/// </summary>
internal sealed class Network
{
    /// <summary>The second pass gives small currents, such as that of the plates' capacitance, all their digits (Skeel, 1980).</summary>
    private const int Passes = 2;

    private const int DrivesAtOnce = 128;

    private readonly PortRule[] rules;
    private readonly StageContext context;
    private readonly Complex common;
    private readonly Planes impedances, factors;
    private readonly int[] free, pivots;
    private readonly double[] rowScales;

    /// <summary>An impedance that gives the common voltage the size of a current, so that rows can be balanced.</summary>
    private readonly double unit;

    private Network(Coupling coupling, Complex z, PortRule[] rules, int footprints, StageContext context)
    {
        (this.rules, this.context, common, unit) = (rules, context, z * coupling.Common, z.Magnitude * coupling.Scale);
        impedances = new(footprints, rules.Length);
        var all = impedances.Span;
        for (var i = 0; i < footprints; i++)
        {
            Span<double> re = all.Re.Row(i), im = all.Im.Row(i);
            for (var j = 0; j < re.Length; j++)
            {
                var entry = z * coupling[i, j];
                (re[j], im[j]) = (entry.Real, entry.Imaginary);
            }
        }
        free = new int[rules.Length];
        var count = 0;
        for (var port = 0; port < rules.Length; port++)
            if (rules[port].Footprint is not null)
                free[count++] = port;
        free = free[..count];
        (factors, pivots, rowScales) = (new(count + 1, count + 1), new int[count + 1], new double[count + 1]);
        for (var row = 0; row <= count; row++)
            FillRow(row);
    }

    /// <summary>Null if the equations are singular.</summary>
    public static Network? Of(Coupling coupling, Complex z, PortRule[] rules, int footprints, StageContext context)
    {
        var network = new Network(coupling, z, rules, footprints, context);
        return Lu.Factor(network.factors.Span, network.pivots, context) ? network : null;
    }

    /// <summary>The state that a drive of 1 on each of these ports gives, with no other drive.</summary>
    public IEnumerable<PortState> UnitResponses(int[] ports)
    {
        for (var first = 0; first < ports.Length; first += DrivesAtOnce)
        {
            var (start, count) = (first, Math.Min(DrivesAtOnce, ports.Length - first));
            foreach (var state in Solve(count, (port, drive) => port == ports[start + drive] ? 1 : 0))
                yield return state;
        }
    }

    /// <summary>The states for several drives, each given for every port in amperes or volts, as its rule takes.</summary>
    public PortState[] Solve(int count, Func<int, int, Complex> drive)
    {
        var (currents, commons) = (new Planes(rules.Length, count), new Complex[count]);
        for (var port = 0; port < rules.Length; port++)
            for (var k = 0; k < count && rules[port].Footprint is null; k++)
                currents[port, k] = drive(port, k);
        for (var pass = 0; pass < Passes; pass++)
            Correct(currents, commons, drive);
        var (voltages, states) = (Voltages(currents, commons), new PortState[count]);
        for (var k = 0; k < count; k++)
            states[k] = new(commons[k], currents.Column(k, rules.Length), voltages.Column(k, rules.Length));
        return states;
    }

    private void FillRow(int row)
    {
        var (last, largest) = (free.Length, 0.0);
        Span<double> re = factors.Span.Re.Row(row), im = factors.Span.Im.Row(row);
        if (row == last)
        {
            re.Fill(common.Real);
            im.Fill(common.Imaginary);
        }
        else
        {
            var (footprint, load) = rules[free[row]];
            ReadOnlySpan<double> fromRe = impedances.Span.Re.Row(footprint!.Value), fromIm = impedances.Span.Im.Row(footprint.Value);
            for (var column = 0; column < last; column++)
                (re[column], im[column]) = (fromRe[free[column]], fromIm[free[column]]);
            (re[row], im[row]) = (re[row] + load.Real, im[row] + load.Imaginary);
        }
        (re[last], im[last]) = (row == last ? -unit : unit, 0);
        for (var column = 0; column <= last; column++)
            largest = Math.Max(largest, Math.Abs(re[column]) + Math.Abs(im[column]));
        var scale = rowScales[row] = Math.ScaleB(1, -Math.ILogB(largest));
        for (var column = 0; column <= last; column++)
            (re[column], im[column]) = (scale * re[column], scale * im[column]);
    }

    private void Correct(Planes currents, Complex[] commons, Func<int, int, Complex> drive)
    {
        var (voltages, misfit, last) = (Voltages(currents, commons), new Planes(free.Length + 1, commons.Length), free.Length);
        for (var k = 0; k < commons.Length; k++)
        {
            for (var row = 0; row < last; row++)
            {
                var (footprint, load) = rules[free[row]];
                misfit[row, k] = rowScales[row] * (drive(free[row], k) - load * currents[free[row], k] - voltages[footprint!.Value, k]);
            }
            var total = Complex.Zero;
            for (var port = 0; port < rules.Length; port++)
                total += currents[port, k];
            misfit[last, k] = rowScales[last] * (commons[k] - common * total);
        }
        Lu.Solve(factors.Span, pivots, misfit.Span, context);
        for (var k = 0; k < commons.Length; k++)
        {
            for (var row = 0; row < last; row++)
                currents[free[row], k] += misfit[row, k];
            commons[k] += unit * misfit[last, k];
        }
    }

    private Planes Voltages(Planes currents, Complex[] commons)
    {
        var voltages = new Planes(impedances.Rows, commons.Length);
        MatrixProduct.Add(voltages.Span, impedances.Span, currents.Span, context);
        for (var i = 0; i < voltages.Rows; i++)
            for (var k = 0; k < commons.Length; k++)
                voltages[i, k] += commons[k];
        return voltages;
    }

    /// <summary>A complex matrix that owns its storage.</summary>
    private readonly struct Planes(int rows, int columns)
    {
        private readonly double[] values = new double[2 * rows * columns];

        public int Rows => rows;

        public ComplexMatrixSpan Span => new(new(values, rows, columns), new(values.AsSpan(rows * columns), rows, columns));

        public Complex this[int row, int column]
        {
            get => new(values[row * columns + column], values[(rows + row) * columns + column]);
            set => (values[row * columns + column], values[(rows + row) * columns + column]) = (value.Real, value.Imaginary);
        }

        public Complex[] Column(int column, int length)
        {
            var entries = new Complex[length];
            for (var row = 0; row < length; row++)
                entries[row] = this[row, column];
            return entries;
        }
    }
}
