using System.Numerics;
using static FieldPipe.HalfSpace.HalfSpaceTables;

namespace FieldPipe.HalfSpace;

/// <summary>The post-process stage.</summary>
internal static class Tabulator
{
    public static void Tabulate(ReadOnlySpan<HalfSpaceSolution> solutions, BlockResults results, StageContext context)
    {
        var sequences = new SequenceRows();
        for (var i = 0; i < solutions.Length; i++)
        {
            var solution = solutions[i];
            var (wiring, isSized) = (solution.Wiring, !solution.Discretisation.Arrangement.HasFilament);
            var isDriven = solution.PhaseCurrents is not null;
            if (results.Wants(Impedance))
                ListImpedance(solution, results.Add(Impedance, i, wiring.Count * wiring.Count));
            if (isSized && results.Wants(PhaseImpedance))
                ListPhaseImpedance(solution, results.Add(PhaseImpedance, i, wiring.Phases * wiring.Phases));
            if (solution.Maxwell is { } maxwell && results.Wants(Capacitance))
                ListCapacitance(wiring, maxwell, results.Add(Capacitance, i, maxwell.Length));
            if (isSized && wiring.Phases % 3 == 0 && results.Wants(SequenceImpedance))
                sequences.List(solution, results.Add(SequenceImpedance, i, wiring.Phases * wiring.Phases));
            if (isDriven && results.Wants(Currents))
                ListCurrents(solution, results.Add(Currents, i, wiring.Count));
            if (isDriven && results.Wants(Loss))
                ListLoss(solution, results.Add(Loss, i, 1));
            if (solution.Method == HalfSpaceMethod.Multipole && results.Wants(HalfSpaceTables.Multipoles))
                ListMultipoles(solution, i, results);
        }
        if (results.Wants(Field))
            FieldRows.List(Field, solutions, results, context);
        if (results.Wants(Surface))
            FieldRows.List(Surface, solutions, results, context);
    }

    private static void ListImpedance(HalfSpaceSolution solution, Rows rows)
    {
        MatrixColumns.Label(rows, solution.Wiring.Names);
        ComplexSpan z = rows[Z], reflected = rows[ZReflected], own = rows[ZInternal];
        var wires = solution.Problem.Conductors.Span;
        for (int i = 0, row = 0; i < wires.Length; i++)
            for (var j = 0; j < wires.Length; j++, row++)
            {
                own[row] = i == j ? solution.InternalOf(i) : 0;
                if (i != j || !wires[i].IsFilament)
                    z[row] = solution.Entry(i, j);
                if (solution.Method != HalfSpaceMethod.ModifiedCarson || (wires[i].Y > 0 && wires[j].Y > 0))
                    reflected[row] = solution.ReflectedEntry(i, j);
            }
    }

    private static void ListPhaseImpedance(HalfSpaceSolution solution, Rows rows)
    {
        MatrixColumns.Label(rows, solution.Wiring.PhaseNames);
        var z = rows[PhaseZ];
        for (int i = 0, row = 0, phases = solution.Wiring.Phases; i < phases; i++)
            for (var j = 0; j < phases; j++)
                z[row++] = solution.PhaseEntry(i, j);
    }

    private static void ListCapacitance(Wiring wiring, double[] maxwell, Rows rows)
    {
        MatrixColumns.Label(rows, wiring.PhaseNames);
        maxwell.CopyTo(rows[C]);
    }

    private static void ListCurrents(HalfSpaceSolution solution, Rows rows)
    {
        rows.Number(Conductor);
        ComplexSpan currents = rows[ActualCurrent], drops = rows[VoltageDrop];
        var names = rows[ConductorName];
        for (var i = 0; i < rows.Count; i++)
        {
            (names[i], currents[i]) = (solution.Wiring.Names[i], solution.Actual![i]);
            if (!solution.Problem.Conductors[i].IsFilament)
                drops[i] = solution.DropOf(i);
        }
    }

    private static void ListLoss(HalfSpaceSolution solution, Rows rows)
    {
        var (loss, net) = (solution.FindLoss(), Complex.Zero);
        foreach (var current in solution.Actual!)
            net += current;
        (rows[MediumLoss][0], rows[ConductorLoss][0], rows[TotalLoss][0]) = (loss.Medium, loss.Conductors, loss.Total);
        rows[NetCurrent].Fill(net);
    }

    /// <summary>Mathews (1964), eqs 44 to 53.</summary>
    private static void ListMultipoles(HalfSpaceSolution solution, int position, BlockResults results)
    {
        var (strata, wires) = (solution.Discretisation.Strata, solution.Problem.Conductors);
        var series = new Multipoles(strata.Layers[0], solution.Problem.Terms);
        for (var i = 0; i < wires.Count; i++)
        {
            var rows = results.Add(HalfSpaceTables.Multipoles, position, series.TermsAt(2 * wires[i].Y));
            var (onCircle, atWire) = (new Complex[rows.Count], new Complex[rows.Count]);
            series.Strengths(series.Depth.Magnitude, onCircle);
            series.Strengths(2 * wires[i].Y, atWire);
            rows[Conductor].Fill(i + 1);
            rows[ConductorName].Fill(solution.Wiring.Names[i]);
            rows.Number(Order);
            rows[ImageX].Fill(wires[i].X);
            rows[ImageY].Fill(-wires[i].Y);
            rows[Spacing].Fill(series.Depth.Magnitude);
            ComplexSpan ratios = rows[CurrentRatio], terms = rows[ZTerm];
            for (var n = 0; n < rows.Count; n++)
            {
                rows[Filaments][n] = 2 * n + 2;
                (ratios[n], terms[n]) = (n % 2 == 0 ? onCircle[n] : -onCircle[n], 2 * strata.Reactance * atWire[n]);
            }
            if (!Array.TrueForAll(onCircle, Complex.IsFinite))
                results.Fail(position, "the multipoles' currents are beyond the range of the arithmetic: use fewer `terms`");
        }
    }

    /// <summary>Fills <c>sequence_impedance</c>, keeping the names and the capacitances while they stay the same.</summary>
    private sealed class SequenceRows
    {
        private string[] names = [];
        private Complex[] impedance = [], capacitance = [];
        private double[]? maxwell;

        public void List(HalfSpaceSolution solution, Rows rows)
        {
            var order = solution.Wiring.Phases;
            if (names.Length != order)
                (names, impedance, capacitance, maxwell) = (Sequences.Names(order), new Complex[rows.Count], new Complex[rows.Count], null);
            MatrixColumns.Label(rows, names);
            for (var i = 0; i < order; i++)
                for (var j = 0; j <= i; j++)
                    impedance[i * order + j] = impedance[j * order + i] = solution.PhaseEntry(i, j);
            Sequences.Transform(impedance, order);
            Copy(impedance, rows[SequenceZ]);
            if (solution.Maxwell is null)
                return;
            if (maxwell != solution.Maxwell)
            {
                maxwell = solution.Maxwell;
                for (var i = 0; i < maxwell.Length; i++)
                    capacitance[i] = maxwell[i];
                Sequences.Transform(capacitance, order);
            }
            Copy(capacitance, rows[SequenceC]);
        }

        private static void Copy(Complex[] values, ComplexSpan column)
        {
            for (var i = 0; i < values.Length; i++)
                column[i] = values[i];
        }
    }
}
