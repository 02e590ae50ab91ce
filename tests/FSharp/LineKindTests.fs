/// Each kind of line built from F# is the very problem that its file gives, and solves to a known value.
module FieldPipeTests.LineKindTests

open System
open Xunit
open FieldPipe
open FieldPipe.FSharp
open FieldPipeTests.Expect

[<Fact>]
let ``half-space`` () =
    let wires =
        [
            Wire.at 0.0<m> 0.0<m>
            |> Wire.x 1.0<m>
            |> Wire.y 9.0<m>
            |> Wire.name "a"
            |> Wire.phase "p"
            |> Wire.current (Phasor.ofParts 3.0<A> 4.0<A>)
            |> Wire.datasheet 1e-4<ohm / m> 0.01<m>
            Wire.at 2.0<m> 8.0<m>
            |> Wire.radius 0.02<m>
            |> Wire.tube 5e6<S / m> 70.0 0.01<m>
            |> Wire.grounded
            Wire.at 3.0<m> 7.0<m> |> Wire.radius 0.03<m> |> Wire.metal 3e7<S / m>
        ]

    let top =
        MediumLayer.ofConductivity 0.1<S / m>
        |> MediumLayer.thickness 2.0<m>
        |> MediumLayer.relativePermeability 3.0
        |> MediumLayer.relativePermittivity 9.0

    HalfSpace.problem 50.0<Hz> MediumLayer.perfect wires
    |> HalfSpace.layers [ top; MediumLayer.ofResistivity 30.0<ohm * m> ]
    |> HalfSpace.terms 4
    |> HalfSpace.probes (
        Probes.at [ 1.0<m>, 2.0<m> ]
        |> Probes.withGrid (Axis.linear 0.0<m> 1.0<m> 3) (Axis.ofSeq [ 4.0<m> ])
    )
    |> HalfSpace.surface (Axis.log 1.0<m> 100.0<m> 3)
    |> Problem.title "t"
    |> Problem.tables [ "field" ]
    |> same
        """
        kind = "half-space"
        title = "t"
        tables = ["field"]
        frequency = 50
        terms = 4
        layers = [{ conductivity = 0.1, thickness = 2, relative_permeability = 3, relative_permittivity = 9 }, { resistivity = 30 }]
        probes = { points = [[1, 2]], x = { from = 0, to = 1, points = 3 }, y = [4] }
        surface.x = { from = 1, to = 100, points = 3, scale = "log" }
        conductors = [
          { x = 1, y = 9, name = "a", phase = "p", current = { re = 3, im = 4 }, resistance = 1e-4, gmr = 0.01 },
          { x = 2, y = 8, radius = 0.02, conductivity = 5e6, relative_permeability = 70, inner_radius = 0.01, grounded = true },
          { x = 3, y = 7, radius = 0.03, conductivity = 3e7 }]"""

    let mirrored = solved (Samples.line |> HalfSpace.medium MediumLayer.perfect)
    close 1e-12 (60.0 * Vacuum.Mu0 * log 2000.0) (mirrored.ImpedanceBetween(0, 0)).Value.Imaginary

[<Fact>]
let ``transmission line`` () =
    let conductors =
        [
            LineConductor.ofShape (Shape.rectangle 2.0<m> 1.0<m> |> Shape.angle 10.0<deg> |> Shape.at 0.5<m> 4.0<m>)
            |> LineConductor.name "a"
            |> LineConductor.conductivity 4e7<S / m>
            LineConductor.ofShape (Shape.circle 1.0<m>) |> LineConductor.reference
        ]

    let triangle = Shape.polygon [ 5.0<m>, 2.0<m>; 7.0<m>, 2.0<m>; 6.0<m>, 3.0<m> ]

    TransmissionLine.problem conductors
    |> TransmissionLine.mapConductor 0 (LineConductor.voltage 2.0<V>)
    |> TransmissionLine.mapConductor 1 (LineConductor.shape (Shape.ellipse 1.0<m> 0.5<m> |> Shape.at -4.0<m> 4.0<m>))
    |> TransmissionLine.ground
    |> TransmissionLine.cover 9.0<m>
    |> TransmissionLine.layers
        [
            DielectricLayer.create 2.0<m> 2.0
            |> DielectricLayer.name "l"
            |> DielectricLayer.lossTangent 0.02
        ]
    |> TransmissionLine.mapLayer 0 (DielectricLayer.thickness 1.0<m> >> DielectricLayer.relativePermittivity 4.0)
    |> TransmissionLine.dielectrics [ DielectricShape.create 2.0 (Shape.circle 1.0<m>) |> DielectricShape.name "d" ]
    |> TransmissionLine.mapDielectric 0 (DielectricShape.shape triangle >> DielectricShape.relativePermittivity 3.0)
    |> TransmissionLine.mapDielectric 0 (DielectricShape.lossTangent 0.03)
    |> TransmissionLine.frequency 1e3<Hz>
    |> TransmissionLine.relativePermittivity 1.5
    |> TransmissionLine.lossTangent 0.01
    |> TransmissionLine.conductivity 5e7<S / m>
    |> TransmissionLine.groundConductivity 6e7<S / m>
    |> TransmissionLine.length 100.0<m>
    |> TransmissionLine.portImpedance 75.0<ohm>
    |> TransmissionLine.surfacePoints 10
    |> TransmissionLine.probes (Probes.grid (Axis.ofSeq [ 1.0<m> ]) (Axis.ofSeq [ 2.0<m> ]))
    |> same
        """
        kind = "transmission-line"
        ground = true
        cover = 9
        frequency = 1e3
        relative_permittivity = 1.5
        loss_tangent = 0.01
        conductivity = 5e7
        ground_conductivity = 6e7
        length = 100
        port_impedance = 75
        surface_points = 10
        probes = { x = 1, y = 2 }
        layers = [{ name = "l", thickness = 1, relative_permittivity = 4, loss_tangent = 0.02 }]
        dielectrics = [{ name = "d", shape = "polygon", vertices = [[5, 2], [7, 2], [6, 3]], relative_permittivity = 3, loss_tangent = 0.03 }]
        conductors = [
          { name = "a", shape = "rectangle", width = 2, height = 1, angle_deg = 10, x = 0.5, y = 4, conductivity = 4e7, voltage = 2 },
          { shape = "ellipse", a = 1, b = 0.5, x = -4, y = 4, reference = true }]"""

    TransmissionLine.problem [ LineConductor.ofShape (Shape.strip 1.0<m>) ]
    |> TransmissionLine.enclosure (
        LineEnclosure.ofShape (Shape.circle 2.0<m>)
        |> LineEnclosure.conductivity 1e7<S / m>
    )
    |> same
        """
        kind = "transmission-line"
        conductors = [{ shape = "strip", width = 1 }]
        enclosure = { shape = "circle", radius = 2, conductivity = 1e7 }"""

[<Fact>]
let ``a round wire over a plane`` () =
    let wire =
        TransmissionLine.problem [ LineConductor.ofShape (Shape.circle 1.0<m> |> Shape.at 0.0<m> 3.0<m>) ]
        |> TransmissionLine.ground

    let z0 problem =
        (TransmissionLine.line (solved problem)).Value.Z0

    let exact = Vacuum.Eta0 / Math.Tau * Math.Acosh 3.0
    close 1e-10 exact (z0 wire)
    close 1e-10 (log 2.0 / log (3.0 + sqrt 8.0)) (TransmissionLine.fieldAt (0.0<m>, sqrt 8.0 / 3.0 * 1.0<m>) (solved wire)).Value.Potential
    Assert.True((TransmissionLine.pair (solved wire)).IsNone)

    wire
    |> TransmissionLine.method TransmissionLine.TransmissionLineMethod.BoundaryFitted
    |> TransmissionLine.grid (TransmissionLine.GridSettings(Cells = 40))
    |> z0
    |> close 0.01 exact

[<Fact>]
let ``tapered line`` () =
    let round = TaperEnd.create 0.01<m> 0.01<m> 100.0<ohm>

    TaperedLine.problem 1.0<m> round round
    |> TaperedLine.length 2.0<m>
    |> TaperedLine.start (TaperEnd.create 0.02<m> 0.005<m> 50.0<ohm> |> TaperEnd.portImpedance 45.0<ohm>)
    |> TaperedLine.finish (TaperEnd.create 0.01<m> 0.015<m> 90.0<ohm>)
    |> TaperedLine.arrangement TaperedLine.TaperArrangement.OverGround
    |> TaperedLine.profile TaperedLine.TaperProfile.Linear
    |> TaperedLine.stations 5
    |> TaperedLine.frequency 1e8<Hz>
    |> TaperedLine.conductivity 5e7<S / m>
    |> TaperedLine.relativePermittivity 2.0
    |> TaperedLine.lossTangent 0.001
    |> same
        """
        kind = "tapered-line"
        length = 2
        start = { a = 0.02, b = 0.005, impedance = 50, port_impedance = 45 }
        end = { a = 0.01, b = 0.015, impedance = 90 }
        arrangement = "over-ground"
        profile = "linear"
        stations = 5
        frequency = 1e8
        conductivity = 5e7
        relative_permittivity = 2
        loss_tangent = 0.001"""

    close 1e-9 (0.01 * cosh (Math.PI * 100.0 / Vacuum.Eta0)) (solved (TaperedLine.problem 1.0<m> round round)).Stations[0].H
