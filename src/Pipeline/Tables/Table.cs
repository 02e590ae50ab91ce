using System.Runtime.CompilerServices;

namespace FieldPipe;

/// <summary>The declaration of a table: its own columns, which follow <c>case_id</c> and the swept values.</summary>
internal sealed class Table
{
    private const int Slots = 256;

    private readonly Column[] columns;

    /// <summary>An open hash from a column to its position, since kinds look columns up for every case.</summary>
    private readonly byte[] positions = new byte[Slots];

    public Table(string name, string meaning, params Column[] columns)
    {
        (Name, Meaning, this.columns) = (name, meaning, columns);
        for (var i = 0; i < columns.Length; i++)
        {
            var slot = columns[i].Hash % Slots;
            while (positions[slot] != 0)
                slot = (slot + 1) % Slots;
            positions[slot] = (byte)(i + 1);
        }
    }

    public string Name { get; }

    public string Meaning { get; }

    public IReadOnlyList<Column> Columns => columns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionOf(Column column)
    {
        var slot = (byte)column.Hash;
        while (!ReferenceEquals(columns[positions[slot] - 1], column))
            slot++;
        return positions[slot] - 1;
    }
}

/// <summary>The table that every run writes.</summary>
internal static class CasesTable
{
    public static readonly WholeColumn CaseId = new("case_id", "The case's number in the sweep, from 0");
    public static readonly TextColumn Status = new("status", "ok, warning or failed");
    public static readonly TextColumn Message = new("message", "Why the case warns or failed");
    public static readonly RealColumn ErrorEstimate = new(
        "error_estimate",
        "",
        "Relative error against the exact solution of the same model");
    public static readonly Table Table = new("cases", "How each case ended", Status, Message, ErrorEstimate);
}

/// <summary>The columns that place an entry of a matrix, which is a long table with every entry.</summary>
internal static class MatrixColumns
{
    public static readonly WholeColumn I = new("i", "Row, from 1");
    public static readonly WholeColumn J = new("j", "Column, from 1");
    public static readonly TextColumn NameI = new("name_i", "Name of the row");
    public static readonly TextColumn NameJ = new("name_j", "Name of the column");

    public static Column[] All => [I, J, NameI, NameJ];

    /// <summary>Labels the rows of one or more matrices, with j varying fastest. Numbers default to 1, 2, 3…</summary>
    public static void Label(Rows rows, ReadOnlySpan<string> names, ReadOnlySpan<int> numbers = default)
    {
        Span<long> i = rows[I], j = rows[J];
        Span<string?> nameI = rows[NameI], nameJ = rows[NameJ];
        for (var row = 0; row < rows.Count;)
            for (var m = 0; m < names.Length; m++)
                for (var n = 0; n < names.Length; n++, row++)
                {
                    (i[row], j[row]) = numbers.IsEmpty ? (m + 1, n + 1) : (numbers[m], numbers[n]);
                    (nameI[row], nameJ[row]) = (names[m], names[n]);
                }
    }
}
