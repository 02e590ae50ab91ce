using System.Runtime.CompilerServices;

namespace FieldPipe;

/// <summary>What a column holds.</summary>
public enum ColumnType
{
    /// <summary>Real numbers.</summary>
    Real,

    /// <summary>Complex numbers; in a file, the two columns <c>NAME_re</c> and <c>NAME_im</c>.</summary>
    Complex,

    /// <summary>Whole numbers.</summary>
    Whole,

    /// <summary>Text.</summary>
    Text,

    /// <summary>True or false.</summary>
    Flag,
}

/// <summary>The declaration of a column of results.</summary>
public class Column
{
    internal Column(string name, ColumnType type, string unit, string meaning) =>
        (Name, Type, Unit, Meaning, Hash) = (name, type, unit, meaning, RuntimeHelpers.GetHashCode(this));

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public ColumnType Type { get; }

    /// <summary>Its unit, as a problem file would write it (<c>ohm/m</c>); empty if it has none.</summary>
    public string Unit { get; }

    /// <summary>What it means.</summary>
    public string Meaning { get; }

    internal int Hash { get; }

    /// <inheritdoc/>
    public override string ToString() => Unit.Length == 0 ? Name : $"{Name} [{Unit}]";
}

internal sealed class RealColumn(string name, string unit, string meaning) : Column(name, ColumnType.Real, unit, meaning);

internal sealed class ComplexColumn(string name, string unit, string meaning) : Column(name, ColumnType.Complex, unit, meaning);

internal sealed class WholeColumn(string name, string meaning) : Column(name, ColumnType.Whole, "", meaning);

internal sealed class TextColumn(string name, string meaning) : Column(name, ColumnType.Text, "", meaning);

internal sealed class FlagColumn(string name, string meaning) : Column(name, ColumnType.Flag, "", meaning);
