module FieldPipeTests.Expect

open Xunit
open FieldPipe
open FieldPipe.FSharp

/// The value; a refusal fails the test with its faults.
let value (result: Result<'T, Fault list>) =
    result |> Result.defaultWith (fun faults -> failwith $"%A{faults}")

let close (tolerance: float) (expected: float) (actual: float) =
    Assert.True(abs (actual - expected) <= tolerance * abs expected, $"wanted {expected}, got {actual}")

let same (file: string) (built: #Problem) =
    Assert.Equal<Problem>(ProblemFile.parse file |> Result.bind (ProblemFile.case 0L) |> value, built)

let solved problem = value (Problem.solve problem)
