using FieldPipe.Io;

namespace FieldPipe.Cli.Report;

/// <summary>How a real number is taken from a cell.</summary>
internal enum Reading
{
    Real,
    Imaginary,

    /// <summary>The magnitude; of several columns, that of the vector that they form.</summary>
    Magnitude,
    AmplitudeDb,
    PowerDb,
    PhaseDeg,
}

/// <summary>A real quantity that is read from a table's rows.</summary>
/// <param name="Columns">A column, or the components of a vector with spaces between.</param>
/// <param name="Label">Its name on an axis or in a legend.</param>
/// <param name="Reading">Which number is taken.</param>
internal sealed record Measure(string Columns, string Label, Reading Reading = Reading.Real)
{
    public string[] Names => Columns.Split(' ');

    /// <summary>The same, on a logarithmic scale wherever it is positive and spans decades.</summary>
    public Measure Wide => this with { IsWide = true };

    public bool IsWide { get; private init; }

    public string Unit(TableEntry table) => Reading switch
    {
        Reading.AmplitudeDb or Reading.PowerDb => "dB",
        Reading.PhaseDeg => "deg",
        _ => table.Columns.First(column => column.Name == Names[0]).Unit,
    };

    /// <summary>The value in each row; NaN where there is none.</summary>
    public Func<int, double> In(ResultTable rows)
    {
        var stores = Array.ConvertAll(Names, name => rows.Store(name)!);
        var first = stores[0];
        return Reading switch
        {
            Reading.Real => row => first.Number(row),
            Reading.Imaginary => row => first.Im[row],
            Reading.PhaseDeg => row => double.RadiansToDegrees(Math.Atan2(first.Im[row], first.Re[row])),
            Reading.Magnitude => Magnitude,
            _ => row => Magnitude(row) is > 0 and var size ? (Reading == Reading.PowerDb ? 10 : 20) * Math.Log10(size) : double.NaN,
        };

        double Magnitude(int row)
        {
            var norm = 0.0;
            foreach (var store in stores)
                norm = double.Hypot(norm, store.Im.Length > 0 ? double.Hypot(store.Re[row], store.Im[row]) : store.Re[row]);
            return norm;
        }
    }
}
