using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Io;

/// <summary>One case's rows of a matrix table, in which j varies fastest.</summary>
internal sealed class MatrixRows(ResultTable rows)
{
    public int Size { get; } = (int)Math.Round(Math.Sqrt(rows.RowCount));

    public string?[] Names => rows.Text(MatrixColumns.NameJ.Name)[..Size];

    /// <summary>Null if an entry is.</summary>
    public Matrix<Complex>? Complex(string column) => rows.Complex(column) is var cells && Array.TrueForAll(cells, cell => cell is not null)
        ? Matrix<Complex>.Build.Dense(Size, Size, (i, j) => cells[i * Size + j]!.Value)
        : null;

    /// <summary>Null if an entry is.</summary>
    public Matrix<double>? Real(string column) => Complex(column)?.Real();
}
