namespace FieldPipe.DielectricRod;

/// <summary>Fills the tables wanted.</summary>
internal static class Tabulator
{
    private const int SlabRows = 1 << 14;

    public static void Tabulate(ReadOnlySpan<DielectricRodSolution> solutions, BlockResults results, StageContext context)
    {
        if (results.Wants(DielectricRodTables.Guide))
            AddGuides(solutions, results.Add(DielectricRodTables.Guide, 0, solutions.Length, 1));
        if (results.Wants(DielectricRodTables.Modes))
            ModeRows.Add(solutions, results, context);
        for (var i = 0; i < solutions.Length; i++)
        {
            var solution = solutions[i];
            if (solution.ForFields.Length > 0 && results.Wants(DielectricRodTables.Field))
                results.Add(FieldSlabs(solution), i, context);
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

    private static Slabs FieldSlabs(DielectricRodSolution solution)
    {
        var probes = solution.Problem.Probes!;
        return new(DielectricRodTables.Field, solution.ForFields.Length * probes.Count, SlabRows, Fill) { GoSideBySide = true };

        double Fill(int first, Rows slab, StageContext context)
        {
            for (var row = 0; row < slab.Count;)
            {
                var (mode, probe) = (solution.ForFields[(first + row) / probes.Count], (first + row) % probes.Count);
                var part = slab.Slice(row, Math.Min(slab.Count - row, probes.Count - probe));
                ProbeColumns.LabelFrom(part, probes, probe);
                part[ModeColumns.Name].Fill(mode.Name.ToString());
                if (mode.IsGuided)
                    FillField(new(solution.Guide, mode), part);
                row += part.Count;
            }
            return 0;
        }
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
