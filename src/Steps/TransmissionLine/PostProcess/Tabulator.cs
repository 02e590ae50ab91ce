using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.TransmissionLine;

/// <summary>The stage that fills the tables wanted. The electrostatic ones are in <see cref="StaticTabulator"/>.</summary>
internal static class Tabulator
{
    public static void Tabulate(ReadOnlySpan<TransmissionLineSolution> solutions, BlockResults results, StageContext context)
    {
        for (int first = 0, end; first < solutions.Length; first = end)
        {
            var signals = solutions[first].Section.Matrices.Signals;
            for (end = first + 1; end < solutions.Length && solutions[end].Section.Matrices.Signals == signals;)
                end++;
            if (signals == 1 && results.Wants(Line))
                FillLine(solutions[first..end], results.Add(Line, first, end - first, 1));
            if (signals == 2 && results.Wants(Pair))
                FillPair(solutions[first..end], results.Add(Pair, first, end - first, 1));
        }
        if (results.Wants(TransmissionLineTables.Effort))
            FillEffort(solutions, results.Add(TransmissionLineTables.Effort, 0, solutions.Length, 1));
        if (results.Wants(Matrices) || results.Wants(Modes) || results.Wants(SParameters))
            for (var i = 0; i < solutions.Length; i++)
                AddMatrices(solutions[i], i, results);
        if (results.Wants(Metals) || results.Wants(Surface) || results.Wants(Field))
            for (var i = 0; i < solutions.Length; i++)
                StaticTabulator.Tabulate(solutions[i], i, results, context);
    }

    private static void FillLine(ReadOnlySpan<TransmissionLineSolution> solutions, Rows rows)
    {
        Span<double> z0 = rows[Z0], epsEff = rows[EpsEff], velocity = rows[Velocity], attenuation = rows[AttenuationDb];
        Span<double> conductor = rows[AlphaConductor], dielectric = rows[AlphaDielectric];
        ComplexSpan zc = rows[Zc], gamma = rows[Gamma], zInternal = rows[ZInternal];
        for (var i = 0; i < solutions.Length; i++)
        {
            var line = solutions[i].Constants.Single();
            (z0[i], epsEff[i], velocity[i]) = (line.Z0, line.EpsEff, line.Velocity);
            dielectric[i] = line.AlphaDielectric ?? Cell.Null;
            if (line.Gamma is not { } propagation)
                continue;
            (zc[i], gamma[i], zInternal[i]) = (line.Zc!.Value, propagation, line.ZInternal!.Value);
            (conductor[i], attenuation[i]) = (line.AlphaConductor!.Value, line.AttenuationDb!.Value);
        }
    }

    private static void FillPair(ReadOnlySpan<TransmissionLineSolution> solutions, Rows rows)
    {
        for (var i = 0; i < solutions.Length; i++)
        {
            var pair = solutions[i].Constants.Pair();
            (rows[ZDifferential][i], rows[ZCommon][i]) = (pair.ZDifferential, pair.ZCommon);
            (rows[ZOdd][i], rows[ZEven][i]) = (pair.ZOdd, pair.ZEven);
            (rows[EpsEffEven][i], rows[EpsEffOdd][i]) = (pair.EpsEffEven, pair.EpsEffOdd);
        }
    }

    private static void FillEffort(ReadOnlySpan<TransmissionLineSolution> solutions, Rows rows)
    {
        for (var i = 0; i < solutions.Length; i++)
            (rows[Unknowns][i], rows[Iterations][i]) = (solutions[i].Unknowns, solutions[i].Iterations ?? Cell.NullWhole);
    }

    private static void AddMatrices(TransmissionLineSolution solution, int position, BlockResults results)
    {
        var names = solution.Problem.SignalNames();
        if (results.Wants(Matrices))
            FillMatrices(solution, names, results.Add(Matrices, position, names.Length * names.Length));
        if (results.Wants(Modes))
            FillModes(solution.Constants.Modes(), results.Add(Modes, position, names.Length));
        if (results.Wants(SParameters) && solution.Problem.Length is not null)
            FillScattering(solution, results.Add(SParameters, position, 4 * names.Length * names.Length));
    }

    private static void FillMatrices(TransmissionLineSolution solution, string[] names, Rows rows)
    {
        var constants = solution.Constants;
        MatrixColumns.Label(rows, names);
        constants.Capacitance().CopyTo(rows[Capacitance]);
        solution.Section.Matrices.Inductance.CopyTo(rows[Inductance]);
        constants.Resistance()?.CopyTo(rows[Resistance]);
        constants.Conductance()?.CopyTo(rows[Conductance]);
        constants.Lossless().Z0.CopyTo(rows[Z0]);
    }

    private static void FillModes(LineMode[] modes, Rows rows)
    {
        rows.Number(ModeNumber);
        var gamma = rows[Gamma];
        for (var i = 0; i < modes.Length; i++)
            (rows[EpsEff][i], rows[Velocity][i], gamma[i]) = (modes[i].EpsEff, modes[i].Velocity, modes[i].Gamma ?? Cell.NullComplex);
    }

    private static void FillScattering(TransmissionLineSolution solution, Rows rows)
    {
        MatrixColumns.Label(rows, solution.Problem.PortNames());
        if (solution.Constants.Scattering() is not { } scattering)
            return;
        var s = rows[S];
        for (var entry = 0; entry < rows.Count; entry++)
            s[entry] = scattering[entry];
    }
}
