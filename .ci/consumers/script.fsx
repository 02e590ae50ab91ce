// A script outside the checkout, on the packages alone. `.ci/packages` puts their folder in the next line.
#i "nuget: PACKAGES"
#r "nuget: FieldPipe.FSharp"

open FieldPipe
open FieldPipe.FSharp

let z0 =
    TransmissionLine.problem
        [
            LineConductor.ofShape (Shape.circle (1.0 * mm) |> Shape.at 0.0<m> (10.0 * mm))
        ]
    |> TransmissionLine.ground
    |> validate
    |> Result.map (discretise >> solve >> _.Z0[0, 0])

let exact = Vacuum.Eta0 / System.Math.Tau * System.Math.Acosh 10.0
printfn $"F#: %A{z0} ohm, against {exact} in closed form"

exit (
    if Result.exists (fun z -> abs (z / exact - 1.0) < 1e-9) z0 then
        0
    else
        1
)
