module FieldPipeTests.Expect

open Xunit

/// The value; a refusal fails the test with its faults.
let value (result: Result<'T, FieldPipe.Fault list>) =
    result |> Result.defaultWith (fun faults -> failwith $"%A{faults}")

let close (tolerance: float) (expected: float) (actual: float) =
    Assert.True(abs (actual - expected) <= tolerance * abs expected, $"wanted {expected}, got {actual}")
