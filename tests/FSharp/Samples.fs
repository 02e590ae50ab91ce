/// The F# samples of the manual, each followed by what it must give. ManualTests holds them to the text.
module FieldPipeTests.Samples

open System
open System.IO
open Xunit
open FieldPipe
open FieldPipe.FSharp
open FieldPipeTests.Expect

let wire =
    Wire.at 0.0<m> 10.0<m>
    |> Wire.name "a"
    |> Wire.radius (10.0 * mm)
    |> Wire.current (Phasor.ofPolar 100.0<A> 0.0<deg>)

let line =
    HalfSpace.problem 60.0<Hz> (MediumLayer.ofResistivity 100.0<ohm * m>) [ wire ]

[<Fact>]
let ``solving stage by stage`` () =
    let solved = line |> validate |> Result.map (discretise >> solve)

    let flux =
        match solved with
        | Ok solution -> solution |> HalfSpace.fieldAt (0.0<m>, 1.0<m>) |> Option.map _.BRms
        | Error faults -> failwith $"%A{faults}"

    close 0.02 (Vacuum.Mu0 * 100.0 / (Math.Tau * 9.0)) flux.Value

[<Fact>]
let ``a stage of one's own`` () =
    let audit (solution: HalfSpace.HalfSpaceSolution) =
        match HalfSpace.loss solution with
        | Some loss when loss.Medium > 0.5 -> solution |> Solution.warn "the earth takes over 0.5 W/m"
        | _ -> solution

    let messages =
        line
        |> validate
        |> Result.map (discretise >> solve >> audit >> postProcess)
        |> Result.map (Results.table "cases" >> Table.text "message" >> List.ofSeq)

    // Carson's ωμ0/8 gives 0.59 W/m.
    Assert.Equal(Ok [ Some "the earth takes over 0.5 W/m" ], messages)

[<Fact>]
let ``a sweep to memory and to Parquet`` () =
    let folder = Directory.CreateTempSubdirectory("fieldpipe-test-").FullName

    let sweep =
        Sweep.ofProblem line
        |> Sweep.vary "height" "m" (Axis.ofSeq [ 8.0<m>; 10.0<m> ]) (Wire.y >> HalfSpace.mapConductor 0)
        |> Sweep.vary "frequency" "Hz" (Axis.log 1.0<Hz> (1.0 * MHz) 61) HalfSpace.frequency

    let inMemory =
        sweep
        |> Sweep.run
        |> Result.map (Results.table "impedance" >> Table.complex "z")

    let fromParquet =
        sweep
        |> Sweep.writeTo folder
        |> Result.bind (ResultFolder.read "impedance")
        |> Result.map (Table.complex "z")

    Directory.Delete(folder, true)
    Assert.Equal(122, Seq.length (value inMemory))
    Assert.Equal<_ seq>(value inMemory, value fromParquet)
    close 0.01 (Math.PI * Vacuum.Mu0 / 4.0) (Seq.head (value inMemory)).Value.Real

[<Fact>]
let ``a goal`` () =
    let inner radius =
        LineConductor.ofShape (Shape.circle radius)

    let coax =
        TransmissionLine.problem [ inner (1.0 * mm) ]
        |> TransmissionLine.enclosure (LineEnclosure.ofShape (Shape.circle (5.0 * mm)))

    let setRadius radius =
        TransmissionLine.conductors [ inner radius ]

    let radiusFor50Ohm =
        Sweep.ofProblem coax
        |> Sweep.seek "radius" "m" (0.1 * mm, 4.0 * mm) setRadius (Goal("line", "z0", 50.0))
        |> Sweep.run
        |> Result.map (Results.table "line" >> Table.real "radius" >> Seq.head)

    close 1e-9 (5e-3 * exp (-Math.Tau * 50.0 / Vacuum.Eta0)) (value radiusFor50Ohm).Value
