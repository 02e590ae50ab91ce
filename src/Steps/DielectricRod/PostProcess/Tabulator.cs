namespace FieldPipe.DielectricRod;

/// <summary>Fills the tables wanted.</summary>
internal static class Tabulator
{
    private const int ProbesInPiece = 4096;

    public static void Tabulate(ReadOnlySpan<DielectricRodSolution> solutions, BlockResults results, StageContext context)
    {
        if (results.Wants(DielectricRodTables.Guide))
            AddGuides(solutions, results.Add(DielectricRodTables.Guide, 0, solutions.Length, 1));
        if (results.Wants(DielectricRodTables.Modes))
            ModeRows.Add(solutions, results);
        for (var i = 0; i < solutions.Length; i++)
        {
            var solution = solutions[i];
            if (solution.ForFields.Length > 0 && results.Wants(DielectricRodTables.Field))
                AddFields(
                    solution,
                    results.Add(DielectricRodTables.Field, i, solution.ForFields.Length * solution.Problem.Probes!.Count),
                    context
                );
            if (solution.Radiator is { } radiator)
                AntennaRows.Add(radiator, solution.Problem.Antenna!, i, results, context);
        }
    }

    private static void AddGuides(ReadOnlySpan<DielectricRodSolution> solutions, Rows rows)
    {
        for (var i = 0; i < solutions.Length; i++)
        {
            ref readonly var guide = ref solutions[i].Guide;
            (rows[GuideColumns.K0][i], rows[GuideColumns.VNumber][i]) = (guide.K0, guide.V);
            (rows[GuideColumns.EpsRod][i], rows[GuideColumns.EpsSurround][i]) = (guide.Inside.Value, guide.Outside.Value);
            rows[GuideColumns.ModeCount][i] = solutions[i].ModeCount;
            rows[GuideColumns.SingleModeDiameter][i] = 2 * guide.Radius * Guide.SingleModeV / guide.V;
            rows[GuideColumns.SingleModeFrequency][i] = solutions[i].Problem.Wave.Frequency * Guide.SingleModeV / guide.V;
        }
    }

    private static void AddFields(DielectricRodSolution solution, Rows rows, StageContext context)
    {
        var probes = solution.Problem.Probes!;
        ProbeColumns.Label(rows, probes);
        var pieces = (probes.Count + ProbesInPiece - 1) / ProbesInPiece;
        context.For(pieces * solution.ForFields.Length, piece =>
        {
            var (slot, first) = (piece / pieces, piece % pieces * ProbesInPiece);
            var (mode, part) = (
                solution.ForFields[slot],
                rows.Slice(slot * probes.Count + first, Math.Min(ProbesInPiece, probes.Count - first))
            );
            part[ModeColumns.Name].Fill(mode.Name.ToString());
            if (mode.IsGuided)
                FillField(new(solution.Guide, mode), part);
        });
    }

    private static void FillField(ModeField mode, Rows rows)
    {
        Span<double> x = rows[ProbeColumns.X], y = rows[ProbeColumns.Y], sz = rows[FieldColumns.Sz];
        ComplexSpan ex = rows[FieldColumns.Ex], ey = rows[FieldColumns.Ey], ez = rows[FieldColumns.Ez];
        ComplexSpan hx = rows[FieldColumns.Hx], hy = rows[FieldColumns.Hy], hz = rows[FieldColumns.Hz];
        for (var row = 0; row < rows.Count; row++)
        {
            var field = mode.At(new(x[row], y[row]));
            (ex[row], ey[row], ez[row]) = (field.Ex, field.Ey, field.Ez);
            (hx[row], hy[row], hz[row]) = (field.Hx, field.Hy, field.Hz);
            sz[row] = field.Sz;
        }
    }
}
