namespace FieldPipe.Numerics;

/// <summary>Part of a pinned matrix, which unlike a span can be handed to other threads. A real one has no imaginary plane.</summary>
internal readonly unsafe struct PinnedMatrix(double* re, double* im, int rows, int columns, nint stride)
{
    public readonly double* Re = re, Im = im;
    public readonly int Rows = rows, Columns = columns;
    public readonly nint Stride = stride;

    public PinnedMatrix(double* re, double* im, MatrixSpan shape) : this(re, im, shape.Rows, shape.Columns, shape.Stride)
    {
    }

    public bool IsComplex => Im != null;

    public PinnedMatrix Real => new(Re, null, Rows, Columns, Stride);

    public PinnedMatrix Imaginary => new(Im, null, Rows, Columns, Stride);

    public PinnedMatrix Slice(int row, int rows, int column, int columns) =>
        new(Re + row * Stride + column, IsComplex ? Im + row * Stride + column : null, rows, columns, Stride);

    public PinnedMatrix RowRange(int row, int rows) => Slice(row, rows, 0, Columns);
}
