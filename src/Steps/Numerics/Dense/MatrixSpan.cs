namespace FieldPipe.Numerics;

/// <summary>A real matrix stored by rows in the caller's memory. Rows that start on cache lines are fastest, but any will do.</summary>
internal readonly ref struct MatrixSpan
{
    public MatrixSpan(Span<double> values, int rows, int columns) : this(values, rows, columns, columns)
    {
    }

    public MatrixSpan(Span<double> values, int rows, int columns, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)columns, (uint)stride);
        Values = rows == 0 || columns == 0 ? default : values[..checked((rows - 1) * stride + columns)];
        (Rows, Columns, Stride) = (rows, columns, stride);
    }

    public Span<double> Values { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance from one row to the next.</summary>
    public int Stride { get; }

    public ref double this[int row, int column] => ref Values[row * Stride + column];

    /// <summary>A stride of an odd number of cache lines, so that the entries of a column do not compete for one cache set.</summary>
    public static int StrideFor(int columns) => (Lanes.Covering(columns) | 1) * Lanes.Count;

    public Span<double> Row(int row) => Values.Slice(row * Stride, Columns);

    public MatrixSpan Slice(int row, int rows, int column, int columns) =>
        new(rows == 0 || columns == 0 ? default : Values[(row * Stride + column)..], rows, columns, Stride);
}

/// <summary>A complex matrix as two real planes of the same shape and stride.</summary>
internal readonly ref struct ComplexMatrixSpan
{
    public ComplexMatrixSpan(MatrixSpan re, MatrixSpan im)
    {
        if ((re.Rows, re.Columns, re.Stride) != (im.Rows, im.Columns, im.Stride))
            throw new ArgumentException("The planes differ in shape.", nameof(im));
        Re = re;
        Im = im;
    }

    public MatrixSpan Re { get; }

    public MatrixSpan Im { get; }

    public System.Numerics.Complex this[int row, int column]
    {
        get => new(Re[row, column], Im[row, column]);
        set => (Re[row, column], Im[row, column]) = (value.Real, value.Imaginary);
    }

    public ComplexMatrixSpan Slice(int row, int rows, int column, int columns) =>
        new(Re.Slice(row, rows, column, columns), Im.Slice(row, rows, column, columns));
}
