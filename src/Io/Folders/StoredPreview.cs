namespace FieldPipe.Io;

/// <summary>Reads back what <see cref="RunOutcome.Preview"/> would have been, for a run that found its work done.</summary>
internal static class StoredPreview
{
    /// <summary>A table whose first part is larger is left out, since a summary is not worth its time or memory.</summary>
    private const long MostBytes = 16 << 20;

    /// <summary>The first rows of the first case that solved in the first part; null if there is none.</summary>
    public static Results? Of(ResultFolder folder)
    {
        if (folder.TallyOf(0) is not { } tally || tally.Failed == tally.Total)
            return null;
        var id = folder.Pieces(folder.Manifest.Tables[^1], 0)
            .SelectMany(cases => cases.Whole(CasesTable.CaseId.Name).Zip(cases.Text(CasesTable.Status.Name)))
            .First(one => one.Second != "failed").First!.Value;
        return new([.. folder.Manifest.Tables
            .Where(table => table == folder.Manifest.Tables[^1] || new FileInfo(folder.PathOf(table.Name, 0)).Length <= MostBytes)
            .Select(table => RowsOf(id, folder, table))]);
    }

    private static ResultTable RowsOf(long id, ResultFolder folder, TableEntry table)
    {
        var piece = folder.Pieces(table, 0).FirstOrDefault(rows => rows.Stores[0].Wholes[^1] >= id) ?? ResultFolder.Empty(table);
        return piece.Pick([
            .. Enumerable.Range(0, piece.RowCount).Where(row => piece.Stores[0].Wholes[row] == id).Take(FolderRun.PreviewRows),
        ]);
    }
}
