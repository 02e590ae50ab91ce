namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.Io
open FieldPipe.FSharp.Interop

/// Builds and runs sweeps. A setter such as `HalfSpace.frequency` puts each value in place.
[<RequireQualifiedAccess>]
module Sweep =
    let private inUnits (set: float<'u> -> 'Problem -> 'Problem) =
        Func<'Problem, float, 'Problem>(fun problem value -> set (LanguagePrimitives.FloatWithMeasure value) problem)

    /// A sweep of one case, to which axes can be added.
    let ofProblem (problem: Problem<'Problem, 'Discretisation, 'Solution>) = problem.Sweep()

    /// Adds an axis of numbers, whose column has the name `key` and shows `unit`. The last axis varies fastest.
    let vary (key: string) (unit: string) (values: AxisOf<'u>) (set: float<'u> -> 'Problem -> 'Problem) (sweep: Sweep<'Problem>) =
        sweep.Vary(key, unit, values.Value, inUnits set)

    /// Adds an axis of any other values, which its column shows as text.
    let among (key: string) (values: 'T seq) (set: 'T -> 'Problem -> 'Problem) (sweep: Sweep<'Problem>) =
        sweep.Vary(key, values, Func<_, _, _>(fun problem value -> set value problem))

    /// Solves in every case for the value, between two ends, that reaches a goal.
    let seek key unit (low: float<'u>, high: float<'u>) (set: float<'u> -> 'Problem -> 'Problem) (goal: Goal) (sweep: Sweep<'Problem>) =
        sweep.Seek(key, unit, struct (float low, float high), inUnits set, goal)

    /// As `run`, with threads, cancellation and progress.
    let runWith (options: RunOptions) (sweep: Sweep) = toResult (sweep.Run options)

    /// Solves every case into memory.
    let run (sweep: Sweep) = runWith (RunOptions()) sweep

    /// As `stream`, with threads, cancellation and progress.
    let streamWith (options: RunOptions) (sweep: Sweep) : Result<Results seq, Fault list> = toResult (sweep.Stream options)

    /// Solves the cases as they are enumerated, a range at a time.
    let stream (sweep: Sweep) = streamWith (RunOptions()) sweep

    /// As `writeTo`, with options.
    let writeToWith (options: WriteOptions) (folder: string) (sweep: Sweep) =
        toResult (SweepFiles.WriteTo(sweep, folder, options))

    /// Solves every case into a folder of Parquet tables.
    let writeTo (folder: string) (sweep: Sweep) =
        writeToWith (WriteOptions()) folder sweep

    /// Runs every physical invariant on some cases, spread over the sweep.
    let verify (cases: int) (sweep: Sweep) =
        toResult (sweep.Verify cases) |> Result.map List.ofSeq

/// Reads problem files. Each is a sweep.
[<RequireQualifiedAccess>]
module ProblemFile =
    /// Reads a TOML or JSON file, or lists all its faults with their lines.
    let read (path: string) = toResult (ProblemFile.Read path)

    /// Reads TOML or JSON text.
    let parse (text: string) = toResult (ProblemFile.Parse text)

    /// The problem of one case, numbered from 0.
    let case (caseId: int64) (file: ProblemFile) = toResult (file.Case caseId)
