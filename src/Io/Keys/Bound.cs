using System.Runtime.CompilerServices;

namespace FieldPipe.Io;

/// <summary>A value of a problem file, read once, that can be had for any case of the sweep without parsing again.</summary>
internal abstract class Bound(ulong axes)
{
    /// <summary>A bit for each axis that the value depends on; none for a constant.</summary>
    public ulong Axes => axes;
}

/// <remarks>Most keys of a case are constants, so those are read with no call.</remarks>
internal abstract class Bound<T>(ulong axes, T constant, Func<FileCursor, T>? get) : Bound(axes)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get(FileCursor at) => get is null ? constant : get(at);
}

internal sealed class Constant<T>(T value) : Bound<T>(0, value, null);

internal sealed class Varying<T>(ulong axes, Func<FileCursor, T> get) : Bound<T>(axes, default!, get);

/// <summary>
/// An object that is built again only when one of its axes has moved, so that kinds can tell by reference what is unchanged.
/// </summary>
internal sealed class Kept<T>(ulong axes, int slot, Func<FileCursor, T> build) : Bound<T>(axes, default!, Keeping(slot, build))
{
    private static Func<FileCursor, T> Keeping(int slot, Func<FileCursor, T> build) => at =>
    {
        if (at.Kept[slot].Value is { } kept)
            return (T)kept;
        var before = at.Faults.Count;
        var value = build(at);
        at.Kept[slot].Value = at.Faults.Count == before ? value : null;
        return value;
    };
}

/// <summary>Walks the cases of a problem file.</summary>
internal sealed class FileCursor(CaseGrid grid, Bound<Problem>? problem, ulong[] keptAxes) : CaseCursor(grid)
{
    public Slot[] Kept { get; } = new Slot[keptAxes.Length];

    /// <summary>Where keys that conflict are reported.</summary>
    public Faults Faults { get; set; } = null!;

    protected override Problem Build(ulong moved, Faults faults)
    {
        Faults = faults;
        for (var slot = 0; slot < keptAxes.Length; slot++)
            if ((keptAxes[slot] & moved) != 0)
                Kept[slot].Value = null;
        return problem!.Get(this);
    }

    /// <summary>A struct, because storing into an array of objects costs a type check.</summary>
    public struct Slot
    {
        public object? Value;
    }
}
