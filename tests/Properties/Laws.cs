namespace FieldPipe.Tests;

/// <summary>Judges a kind's invariants, the same ones that <c>fieldpipe verify</c> runs.</summary>
internal static class Laws
{
    /// <summary>The problem solves, no invariant fails, and at least three apply.</summary>
    public static void Hold<TProblem, TDiscretisation, TSolution>(Problem<TProblem, TDiscretisation, TSolution> problem)
        where TProblem : Problem<TProblem, TDiscretisation, TSolution>
        where TDiscretisation : Discretisation<TProblem, TSolution>
        where TSolution : Solution<TProblem>
    {
        var verdicts = problem.Verify().OrThrow();
        Assert.DoesNotContain(verdicts, verdict => verdict.Passed == false);
        Assert.True(verdicts.Count(verdict => verdict.Passed == true) >= 3, string.Join("\n", verdicts));
    }

    /// <summary>
    /// One invariant passes through the kind's own stages, and fails once <paramref name="plant"/> has put an error in them.
    /// </summary>
    public static void Catch<TProblem, TDiscretisation, TSolution>(
        string invariant,
        Problem<TProblem, TDiscretisation, TSolution> problem,
        Func<Stages<TProblem, TDiscretisation, TSolution>, Stages<TProblem, TDiscretisation, TSolution>> plant)
        where TProblem : Problem<TProblem, TDiscretisation, TSolution>
        where TDiscretisation : Discretisation<TProblem, TSolution>
        where TSolution : Solution<TProblem>
    {
        var law = problem.TypedKind.Invariants.Single(known => known.Name == invariant);
        var sound = law.Judge(problem.Stages().Trial((TProblem)problem, StageContext.Alone()));
        var planted = law.Judge(plant(problem.Stages()).Trial((TProblem)problem, StageContext.Alone()));
        Assert.True(sound.Passed, $"without the error, {sound}");
        Assert.False(planted.Passed, $"with the error, {planted}");
    }

    /// <summary>A copy of the results in which each cell of one numeric column, given with its row, is changed.</summary>
    public static Results Spoil(
        this Results results,
        Table table,
        Column column,
        Func<System.Numerics.Complex, int, System.Numerics.Complex> change)
    {
        var copy = Results.Concat([results]);
        var store = copy.Find(table.Name)?.Stores.Single(known => known.Column == column);
        for (var row = 0; row < store?.Re.Length; row++)
        {
            var changed = change(new(store.Re[row], store.Im.ElementAtOrDefault(row)), row);
            store.Re[row] = changed.Real;
            if (column.Type == ColumnType.Complex)
                store.Im[row] = changed.Imaginary;
        }
        return copy;
    }
}
