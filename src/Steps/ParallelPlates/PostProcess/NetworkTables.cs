using System.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The tables that need no map.</summary>
internal static class NetworkTables
{
    public static void WriteConstants(CaseRows one)
    {
        var (constants, omega, plates) = (one.Solution.Constants, one.Solution.Discretisation.Medium.Omega, one.Problem.Plates);
        var (z, y, row) = (constants.ImpedancePerSquare, constants.AdmittancePerArea, one.Add(Constants.Table, 1));
        (row[Constants.RSquare][0], row[Constants.LSquare][0]) = (z.Real, z.Imaginary / omega);
        (row[Constants.GArea][0], row[Constants.CArea][0]) = (y.Real, y.Imaginary / omega);
        row[Constants.CTotal][0] = plates.Length * plates.Width * y.Imaginary / omega;
        row[Constants.Wavelength][0] = Math.Tau / constants.Wavenumber.Real;
        row[Constants.K].Fill(constants.Wavenumber);
        row[Constants.Z0Line].Fill(constants.LineImpedance);
        row[Constants.ZLine].Fill(Tabulator.OrNull(constants.LineInputImpedance));
    }

    public static void WriteImpedance(CaseRows one)
    {
        var (circuit, ports) = (one.Solution.Circuit(one.Context).Nominal, one.Problem.Ports.Count);
        var rows = one.Add(Impedance.Table, ports * ports);
        MatrixColumns.Label(rows, PortValidation.Names(one.Problem.Ports));
        var z = rows[Impedance.Z];
        for (var i = 0; i < ports; i++)
            for (var j = 0; j < ports; j++)
                z[i * ports + j] = circuit.Impedance(i, j);
    }

    /// <summary>Neighbouring cases with the same unloaded ports are written together.</summary>
    public static void WriteScattering(ReadOnlySpan<ParallelPlatesSolution> solutions, BlockResults results)
    {
        for (int first = 0, end = 1; first < solutions.Length; first = end++)
        {
            if (!solutions[first].Scattered.Exists)
                continue;
            var (ports, unloaded) = (solutions[first].Problem.Ports, solutions[first].Discretisation.Cavity.PortsThatAre(loaded: false));
            while (end < solutions.Length && HaveSameLabels(solutions[first], solutions[end], unloaded))
                end++;
            var rows = results.Add(SParameters.Table, first, end - first, unloaded.Length * unloaded.Length);
            var names = Array.ConvertAll(unloaded, i => Faults.EntryName(i, ports[i].Name));
            MatrixColumns.Label(rows, names, Array.ConvertAll(unloaded, i => i + 1));
            CopyScattering(solutions[first..end], rows[SParameters.Z], rows[SParameters.S]);
        }
    }

    public static void WritePorts(CaseRows one)
    {
        var (state, rows) = (one.Solution.Driven(one.Context)!.Value, Labelled(one, Ports.Table));
        ComplexSpan voltages = rows[Ports.V], currents = rows[Ports.Current], active = rows[Ports.ZActive];
        for (var port = 0; port < rows.Count; port++)
        {
            var (v, i) = (voltages[port], currents[port]) = (state.Voltages[port], state.Currents[port]);
            rows[Ports.Power][port] = (v * Complex.Conjugate(i)).Real;
            // A load's own impedance is exact even where it carries next to no current.
            active[port] = i == Complex.Zero ? Cell.NullComplex
                : one.Problem.Ports[port] is { Source: null } load ? 0 - load.LoadAt(one.Solution.Discretisation.Medium.Omega).Value
                : v / i;
        }
    }

    public static void WriteThevenin(CaseRows one)
    {
        var (equivalents, rows) = (one.Solution.Thevenin(one.Context)!.Value, Labelled(one, Thevenin.Table));
        ComplexSpan open = rows[Thevenin.VOpen], impedances = rows[Thevenin.Z];
        for (var port = 0; port < rows.Count; port++)
            (open[port], impedances[port]) = (Tabulator.OrNull(equivalents.Open[port]), Tabulator.OrNull(equivalents.Impedances[port]));
    }

    private static bool HaveSameLabels(ParallelPlatesSolution one, ParallelPlatesSolution other, int[] unloaded)
    {
        if (!other.Scattered.Exists)
            return false;
        if (ReferenceEquals(one.Problem.Ports, other.Problem.Ports))
            return true;
        if (!one.Discretisation.Cavity.Loaded.Equals(other.Discretisation.Cavity.Loaded))
            return false;
        foreach (var port in unloaded)
            if (one.Problem.Ports[port].Name != other.Problem.Ports[port].Name)
                return false;
        return true;
    }

    private static void CopyScattering(ReadOnlySpan<ParallelPlatesSolution> solutions, ComplexSpan zColumn, ComplexSpan sColumn)
    {
        var row = 0;
        foreach (var solution in solutions)
        {
            ReadOnlySpan<Complex> z = solution.Scattered.Z, s = solution.Scattered.S;
            for (var entry = 0; entry < z.Length; entry++, row++)
                (zColumn[row], sColumn[row]) = (z[entry], s[entry]);
        }
    }

    private static Rows Labelled(CaseRows one, Table table)
    {
        var rows = one.Add(table, one.Problem.Ports.Count);
        rows.Number(Ports.Port);
        for (var port = 0; port < rows.Count; port++)
            rows[Ports.Name][port] = Faults.EntryName(port, one.Problem.Ports[port].Name);
        return rows;
    }
}
