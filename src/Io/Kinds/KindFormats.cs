namespace FieldPipe.Io;

/// <summary>Every kind of problem. Each is loaded only when a file names it.</summary>
internal static class KindFormats
{
    private static readonly (string Name, Func<KindFormat> Load)[] Known =
    [
        ("half-space", () => HalfSpaceKeys.Format),
        ("transmission-line", () => TransmissionLineKeys.Format),
        ("tapered-line", () => TaperedLineKeys.Format),
        ("parallel-plates", () => ParallelPlatesKeys.Format),
        ("boss", () => BossKeys.Format),
        ("dielectric-rod", () => DielectricRodKeys.Format),
    ];

    public static string[] Names => [.. Known.Select(kind => kind.Name)];

    public static IEnumerable<KindFormat> All => Known.Select(kind => kind.Load());

    public static KindFormat? Named(string name) => Array.Find(Known, kind => kind.Name == name).Load?.Invoke();
}
