namespace FieldPipe.Io;

/// <summary>Takes scraps of data through the code that reads problems and writes tables, and throws the results away.</summary>
/// <remarks>Loading and compiling that code is a third of a short job. A spare core can do it while the command line is parsed.</remarks>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        if (TomlDocument.Parse("a = 1.5\n[[b]]\nc = { d = [1, \"e\"] }", "", new()) is { } root)
            Origin.OfFile(root, new Dictionary<string, string>());
        Encode(ColumnType.Real, StoredType.Double, store => store.Re[0] = 1);
        Encode(ColumnType.Whole, StoredType.Int64, store => store.Wholes[0] = 1);
        Encode(ColumnType.Text, StoredType.ByteArray, store => store.Texts[0] = "a");
        Encode(ColumnType.Flag, StoredType.Boolean, store => store.Flags[0] = true);
    }

    private static void Encode(ColumnType type, StoredType stored, Action<ColumnStore> fill)
    {
        const int Rows = 1024;
        var (store, encoder) = (new ColumnStore(new("a", type, "", ""), Rows), new ColumnEncoder(stored, isImaginary: false));
        store.Erase(0, Rows);
        fill(store);
        store.FirstNaN(0, Rows);
        encoder.Encode(store, 0, Rows);
        encoder.WriteTo(new(Stream.Null));
    }
}
