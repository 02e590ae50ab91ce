using System.Numerics;
using static FieldPipe.TransmissionLine.TransmissionLineTables;

namespace FieldPipe.TransmissionLine;

/// <summary>Fills the electrostatic tables of one case.</summary>
internal static class StaticTabulator
{
    private const int ProbesInPiece = 512;

    public static void Tabulate(TransmissionLineSolution solution, int position, BlockResults results, StageContext context)
    {
        var problem = solution.Problem;
        var (state, space) = (solution.Section.Excite(problem.SignalVoltages()), new FieldSpace(problem));
        if (results.Wants(Metals))
            FillMetals(solution, state, results.Add(Metals, position, problem.MetalCount));
        for (var metal = 0; metal < problem.MetalCount && results.Wants(Surface); metal++)
            FillSurface(solution, state, metal, space.Metals[metal], results.Add(Surface, position, problem.SurfacePoints));
        if (!results.Wants(Field) || problem.Probes is not { } probes)
            return;
        var rows = results.Add(Field, position, probes.Count);
        ProbeColumns.Label(rows, probes);
        context.For((rows.Count + ProbesInPiece - 1) / ProbesInPiece, piece =>
            FillField(state, space, rows.Slice(piece * ProbesInPiece, Math.Min(ProbesInPiece, rows.Count - piece * ProbesInPiece))));
    }

    private static void FillMetals(TransmissionLineSolution solution, Electrostatics state, Rows rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var metal = solution.Charged(state, i);
            (rows[Name][i], rows[Charge][i], rows[PeakField][i]) = (metal.Name, metal.Charge, metal.PeakField ?? Cell.Null);
            (rows[PeakX][i], rows[PeakY][i]) = (metal.PeakAt?.X ?? Cell.Null, metal.PeakAt?.Y ?? Cell.Null);
        }
    }

    private static void FillSurface(TransmissionLineSolution solution, Electrostatics state, int metal, Outline outline, Rows rows)
    {
        rows[Name].Fill(solution.Problem.NameOf(metal));
        rows.Number(PointNumber);
        Span<double> x = rows[ProbeColumns.X], y = rows[ProbeColumns.Y], density = rows[ChargeDensity];
        var points = outline.SurfacePoints(rows.Count);
        for (var k = 0; k < points.Length; k++)
        {
            (x[k], y[k]) = (points[k].Real, points[k].Imaginary);
            if (state.Density(metal, points[k]) is var value && !Cell.IsNull(value))
                density[k] = solution.ChargeScale * value;
        }
    }

    private static void FillField(Electrostatics state, FieldSpace space, Rows rows)
    {
        Span<Complex> points = stackalloc Complex[rows.Count], field = stackalloc Complex[rows.Count];
        Span<double> potential = stackalloc double[rows.Count];
        Span<int> rowOf = stackalloc int[rows.Count];
        Span<double> x = rows[ProbeColumns.X], y = rows[ProbeColumns.Y], v = rows[Potential], ex = rows[Ex], ey = rows[Ey];
        var count = 0;
        for (var row = 0; row < rows.Count; row++)
            if (space.Admit(new(x[row], y[row])) is { } point)
                (points[count], rowOf[count++]) = (point, row);
        state.Field(points[..count], potential[..count], field[..count]);
        for (var i = 0; i < count; i++)
            if (!Cell.IsNull(potential[i]))
                (v[rowOf[i]], ex[rowOf[i]], ey[rowOf[i]]) = (potential[i], field[i].Real, field[i].Imaginary);
    }
}
