namespace FieldPipe.HalfSpace;

/// <summary>Finds the cases of a block that can share work, whatever the order of the sweep's keys.</summary>
internal static class Groups
{
    /// <summary>The items in groups of like ones, each in its original order, and the groups in that of their first items.</summary>
    public static List<List<T>> Of<T>(IReadOnlyList<T> items, Func<T, int> hash, Func<T?, T?, bool> alike) where T : class
    {
        var groups = new List<List<T>>();
        var known = new Dictionary<T, List<T>>(EqualityComparer<T>.Create(alike, hash));
        List<T>? group = null;
        for (var i = 0; i < items.Count; i++)
        {
            if ((group is null || !alike(group[^1], items[i])) && !known.TryGetValue(items[i], out group))
                groups.Add(known[items[i]] = group = []);
            group.Add(items[i]);
        }
        return groups;
    }
}
