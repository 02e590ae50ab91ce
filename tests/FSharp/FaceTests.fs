/// The functions that all kinds share.
module FieldPipeTests.FaceTests

open System
open System.Threading
open Xunit
open FieldPipe
open FieldPipe.HalfSpace
open FieldPipe.FSharp
open FieldPipeTests.Expect
open FieldPipeTests.Samples

let private frequencies =
    Sweep.vary "frequency" "Hz" (Axis.linear -1.0<Hz> 3.0<Hz> 5) HalfSpace.frequency

[<Fact>]
let ``an error holds every fault with its key`` () =
    let bad =
        line
        |> HalfSpace.frequency (nan * kHz)
        |> HalfSpace.mapConductor 0 (Wire.radius -1.0<m>)

    let keys result =
        result
        |> Result.map ignore
        |> Result.mapError (List.map (fun (fault: Fault) -> fault.Key))

    Assert.Equal(Error [ "frequency"; "conductors.a.radius" ], keys (validate bad))
    Assert.Equal(keys (validate bad), keys (Problem.solve bad))

[<Fact>]
let ``a setter leaves its argument as it was`` () =
    let changed = line |> HalfSpace.frequency 50.0<Hz> |> Problem.tolerance 1e-6
    Assert.Equal((60.0, Nullable()), (line.Frequency, line.Tolerance))
    Assert.Equal((50.0, Nullable 1e-6), (changed.Frequency, changed.Tolerance))

[<Fact>]
let ``the multiples have their defined sizes`` () =
    let expected =
        [
            1e-9
            1e-6
            1e-3
            1e-2
            1e3
            0.0254 / 1000.0
            0.0254
            12.0 * 0.0254
            63360.0 * 0.0254
        ]

    List.iter2 (close 1e-15) expected (List.map float [ nm; um; mm; cm; km; mil; inch; foot; mile ])
    Assert.Equal<float list>([ 1e3; 1e6; 1e9; 1e12 ], List.map float [ kHz; MHz; GHz; THz ])
    Assert.Equal<float list>([ 1e-12; 1e-9; 1e-6; 1e-9; 1e-6 ], [ float pF; float nF; float uF; float nH; float uH ])

[<Fact>]
let ``a phasor's angle is in degrees, counter-clockwise`` () =
    Assert.Equal(Numerics.Complex(0.0, 2.0), (Phasor.ofPolar 2.0<A> 90.0<deg>).Value)

[<Fact>]
let ``what does not exist is None`` () =
    let solution =
        value (Problem.solve (line |> HalfSpace.conductors [ Wire.at 0.0<m> 1.0<m> ]))

    Assert.Equal(None, HalfSpace.loss solution)
    Assert.Equal(None, postProcess solution |> Results.tryTable "field")

[<Fact>]
let ``a stage can fail some cases of a sweep`` () =
    let reject (solution: HalfSpaceSolution) =
        if solution.Problem.Frequency > 2.5 then
            Solution.fail "too high" solution
        else
            solution

    let sweep =
        Stages.ofProblem line
        |> Stages.afterSolve reject
        |> Stages.sweep line
        |> frequencies

    let cases = value (Sweep.stream sweep) |> Seq.exactlyOne |> Results.table "cases"
    Assert.Equal<_ seq>(List.map Some [ "failed"; "failed"; "ok"; "ok"; "failed" ], Table.text "status" cases)
    Assert.Equal<_ seq>([ Some 2L; Some 3L ], cases |> Table.whereText "status" "ok" |> Table.whole "case_id")
    Assert.Equal<_ seq>([ None ], cases |> Table.where "frequency" 3.0<Hz> |> Table.real "error_estimate")

[<Fact>]
let ``choices sweep as text`` () =
    let methods = [ HalfSpaceMethod.Exact; HalfSpaceMethod.ComplexImage ]

    let results =
        Sweep.ofProblem line
        |> Sweep.among "method" methods HalfSpace.method
        |> Sweep.run

    Assert.Equal<_ seq>([ Some "exact"; Some "complex-image" ], value results |> Results.table "cases" |> Table.text "method")

[<Fact>]
let ``a sweep can be cancelled`` () =
    let options = RunOptions(Cancellation = CancellationToken true)

    let run () =
        Sweep.ofProblem line |> frequencies |> Sweep.runWith options |> ignore

    Assert.ThrowsAny<OperationCanceledException> run |> ignore

[<Fact>]
let ``verification passes, and catches a stage that ignores the frequency`` () =
    let failures =
        value >> List.filter (fun (verdict: Verdict) -> verdict.Passed = Nullable false)

    let stuck (chosen: HalfSpaceDiscretisation) =
        chosen.Problem
        |> HalfSpace.frequency 60.0<Hz>
        |> validate
        |> value
        |> discretise

    Assert.Empty(failures (verify line))
    Assert.NotEmpty(failures (Stages.ofProblem line |> Stages.afterDiscretise stuck |> Stages.verify line))

[<Fact>]
let ``a missing file or folder is an error that names it`` () =
    let file result =
        result
        |> Result.map ignore
        |> Result.mapError (List.map (fun (fault: Fault) -> string fault.File))

    Assert.Equal(Error [ "absent.toml" ], file (ProblemFile.read "absent.toml"))
    Assert.Equal(Error [ "absent" ], file (ResultFolder.ofPath "absent"))
