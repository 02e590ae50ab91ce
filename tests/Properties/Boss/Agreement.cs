using FieldPipe.Boss;

namespace FieldPipe.Tests.Boss;

/// <summary>Compares every table of two solutions of one problem, by the measure that the error estimate refers to.</summary>
internal static class Agreement
{
    public static (string Name, double Difference) Worst(BossProblem problem, Results first, Results second)
    {
        var (field, other) = (Reading.Of(first, problem.Excitation.IsElectric), Reading.Of(second, problem.Excitation.IsElectric));
        (string, double) Of(Table table, Column column, double floor = 0) => first.Find(table.Name) is null
            ? (column.Name, 0)
            : (column.Name, Residual.Between(first[table].Complex(column.Name), second[table].Complex(column.Name), floor));
        (string Name, double Difference)[] differences =
        [
            ("field", field.Against(other).Residual!.Value),
            Of(BossTables.Surface, BossTables.Js, problem.Excitation.IsElectric ? field.AcrossSize : field.AxialSize),
            Of(BossTables.Pattern, BossTables.EFar),
            Of(BossTables.Power, BossTables.Delivered),
            Of(BossTables.Power, BossTables.Radiated),
            Of(BossTables.Power, BossTables.AbsorbedBoss),
        ];
        return differences.MaxBy(entry => entry.Difference);
    }
}
