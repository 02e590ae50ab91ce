namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.Io
open FieldPipe.FSharp.Interop

/// Finds tables in memory.
[<RequireQualifiedAccess>]
module Results =
    /// The table of that name. It raises KeyNotFoundException if there is none.
    let table (name: string) (results: Results) = results[name]

    /// The table of that name, if there is one.
    let tryTable (name: string) (results: Results) = Option.ofObj (results.Find name)

/// Reads columns, in SI, with None for a value that does not exist. A column that is not there raises KeyNotFoundException.
[<RequireQualifiedAccess>]
module Table =
    let private options (cells: Nullable<'T> array) = Seq.map Option.ofNullable cells

    /// A column of numbers; or, as z_re, z_im or z_abs, a part of the complex column z.
    let real (column: string) (table: ResultTable) = options (table.Real column)

    /// A column of complex numbers.
    let complex (column: string) (table: ResultTable) = options (table.Complex column)

    /// A column of whole numbers.
    let whole (column: string) (table: ResultTable) = options (table.Whole column)

    /// A column of true and false.
    let flag (column: string) (table: ResultTable) = options (table.Flag column)

    /// A column of text.
    let text (column: string) (table: ResultTable) =
        Seq.map Option.ofObj (table.Text column)

    /// The rows in which a numeric column equals a value, to 1e-9 relative.
    let where (column: string) (value: float<'u>) (table: ResultTable) = table.Where(column, float value)

    /// The rows in which a text column equals a value.
    let whereText (column: string) (value: string) (table: ResultTable) = table.Where(column, value)

/// Reads result folders.
[<RequireQualifiedAccess>]
module ResultFolder =
    /// Opens a folder, or says whether it is missing, foreign, damaged or of a newer format.
    let ofPath (path: string) = toResult (ResultFolder.Open path)

    /// A whole table, in memory.
    let read (table: string) (folder: ResultFolder) = toResult (folder.Read table)

    /// A table in pieces of whole cases, read as they are enumerated.
    let stream (table: string) (folder: ResultFolder) : Result<ResultTable seq, Fault list> = toResult (folder.Stream table)
