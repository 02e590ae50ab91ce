using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>Writes the tables wanted of one case. Each writer returns the error that its values add to the solution's.</summary>
internal static class Tabulator
{
    public static void Tabulate(BossSolution solution, int index, BlockResults results, StageContext context)
    {
        var (problem, field) = (solution.Problem, solution.Field);
        bool Wants(Table table) => results.Wants(table) && problem.Kind.Lacks(problem, table) is null;
        Rows Add(Table table, long count) => results.Add(table, index, (int)count);
        if (Wants(BossTables.Field))
            results.Add(FieldTable.InSlabs(problem, field, context), index, context);
        if (Wants(BossTables.Surface))
            results.Estimate(index, SurfaceTable.Write(problem, field, Add(BossTables.Surface, problem.Surface!.Count), context));
        if (Wants(BossTables.Pattern))
            results.Estimate(index, WritePattern(problem.PatternAngleDeg!, field, Add(BossTables.Pattern, problem.PatternAngleDeg!.Count)));
        if (Wants(BossTables.Power))
            results.Estimate(index, WritePower(field, Add(BossTables.Power, 1)));
        if (Wants(BossTables.Modes))
            results.Estimate(index, WriteModes(field.Scene, Add(BossTables.Modes, problem.ModeCount!.Value), context));
    }

    private static double WritePattern(Axis angles, FieldModel field, Rows rows)
    {
        var (scene, largest) = (field.Scene, 0.0);
        var far = rows[BossTables.EFar];
        var intensity = rows[scene.IsPlaneWave ? BossTables.EchoWidth : BossTables.Directivity];
        var perSquare = Math.Tau / (scene.IsPlaneWave ? scene.Wavenumber : field.Radiated);
        for (var i = 0; i < rows.Count; i++)
        {
            var (cos, sin) = PolarGrid.PointAt(1, angles[i]);
            var value = field.Far(cos, sin);
            (rows[BossTables.Angle][i], far[i], largest) = (angles[i], scene.FarScale * value, Math.Max(largest, value.Magnitude));
            intensity[i] = scene.IsPlaneWave || (scene.Amplitude != 0 && double.IsFinite(perSquare)) ? perSquare * value.Norm() : Cell.Null;
        }
        return largest == 0 ? 0 : FieldModel.Relative(field.FarError, largest);
    }

    private static double WritePower(FieldModel field, Rows rows)
    {
        var (powers, scale) = (field.Powers, field.Scene.PowerScale);
        (rows[BossTables.Delivered][0], rows[BossTables.Radiated][0]) = (powers.Delivered * scale, powers.Radiated * scale);
        (rows[BossTables.AbsorbedBoss][0], rows[BossTables.AbsorbedGround][0]) = (powers.Boss * scale, powers.Ground * scale);
        return powers.Error;
    }

    private static double WriteModes(Scene scene, Rows rows, StageContext context)
    {
        var modes = AngularMode.First(rows.Count, scene, context);
        var eigenvalues = rows[BossTables.Eigenvalue];
        rows.Number(BossTables.Order, scene.IsElectric ? 1 : 0);
        for (var m = 0; m < modes.Length; m++)
            eigenvalues[m] = modes[m].Eigenvalue;
        return 4 * AngularMode.Rounding(modes, 1);
    }
}
