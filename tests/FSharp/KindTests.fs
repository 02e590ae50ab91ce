/// Each kind built from F# is the very problem that its file gives, and solves to a known value.
module FieldPipeTests.KindTests

open System
open Xunit
open FieldPipe
open FieldPipe.FSharp
open FieldPipeTests.Expect

let private same (file: string) (built: #Problem) =
    Assert.Equal<Problem>(ProblemFile.parse file |> Result.bind (ProblemFile.case 0L) |> value, built)

let private solved problem = value (Problem.solve problem)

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

let private feed =
    PlatePort.edgeFeed ParallelPlates.PlateSide.Left 1.0<m>
    |> PlatePort.current (Phasor.ofReal 1.0<A>)

let private plates =
    ParallelPlates.problem 1e7<Hz> (Plates.create 2.0<m> 1.0<m> 0.01<m>) [ feed ]

[<Fact>]
let ``parallel plates`` () =
    let ports =
        [
            feed |> PlatePort.name "a"
            PlatePort.edgeFeedAt ParallelPlates.PlateSide.Top 0.5<m> 0.1<m>
            |> PlatePort.voltage (Phasor.ofReal 2.0<V>)
            PlatePort.via (1.0<m>, 0.5<m>) (0.01<m>, 0.02<m>)
            |> PlatePort.regulated (1.5<m>, 0.25<m>) (Phasor.ofReal 3.0<V>)
        ]

    let readings =
        [ (0.1<m>, 0.2<m>), 1.0<V>; (0.3<m>, 0.4<m>), 2.0<V>; (0.5<m>, 0.6<m>), 3.0<V> ]

    plates
    |> ParallelPlates.frequency 2e7<Hz>
    |> ParallelPlates.mapPlates (Plates.length 3.0<m> >> Plates.width 1.5<m> >> Plates.separation 0.02<m>)
    |> ParallelPlates.mapPlates (Plates.conductivity 5e7<S / m> >> Plates.thickness 0.001<m>)
    |> ParallelPlates.mapPlates (Plates.terminated (Phasor.ofParts 5.0<ohm> 6.0<ohm>))
    |> ParallelPlates.dielectric (
        PlateDielectric.create 4.0
        |> PlateDielectric.conductivity 1e-4<S / m>
        |> PlateDielectric.powerFactor 0.05
    )
    |> ParallelPlates.ports ports
    |> ParallelPlates.mapPort
        1
        (PlatePort.resistance 7.0<ohm>
         >> PlatePort.inductance 1e-9<H>
         >> PlatePort.capacitance 1e-7<F>)
    |> ParallelPlates.mapPort 1 (PlatePort.impedance (Phasor.ofComplex<ohm>(Numerics.Complex(1.0, 2.0))))
    |> ParallelPlates.probes (Probes.at [ 1.0<m>, 1.0<m> ])
    |> ParallelPlates.referencePoint (2.0<m>, 1.0<m>)
    |> ParallelPlates.portImpedance 25.0<ohm>
    |> ParallelPlates.heating (0.1<m>, 0.9<m>) (0.2<m>, 0.8<m>) (4, 3)
    |> ParallelPlates.voltmeterDiameter 0.05<m>
    |> same
        """
        kind = "parallel-plates"
        frequency = 2e7
        plates = { length = 3, width = 1.5, separation = 0.02, conductivity = 5e7, thickness = 0.001, far_side = { re = 5, im = 6 } }
        dielectric = { relative_permittivity = 4, conductivity = 1e-4, power_factor = 0.05 }
        probes.points = [[1, 1]]
        reference_point = [2, 1]
        port_impedance = 25
        heating = { x = [0.1, 0.9], y = [0.2, 0.8], cells = [4, 3] }
        voltmeter.diameter = 0.05
        ports = [
          { name = "a", side = "left", width = 1, current = 1 },
          { side = "top", position = 0.5, width = 0.1, voltage = 2, resistance = 7, inductance = 1e-9, capacitance = 1e-7, impedance = { re = 1, im = 2 } },
          { x = 1, y = 0.5, size = [0.01, 0.02], voltage = 3, voltage_at = [1.5, 0.25] }]"""

    plates
    |> ParallelPlates.ports [ feed; PlatePort.edgeFeed ParallelPlates.PlateSide.Right 0.1<m> ]
    |> ParallelPlates.dielectric (PlateDielectric.create 2.0 |> PlateDielectric.lossTangent 0.01)
    |> ParallelPlates.designFeeds [ "1"; "2" ]
    |> ParallelPlates.recovery ("1", "2") readings
    |> ParallelPlates.resonancesUpTo 1e9<Hz>
    |> same
        """
        kind = "parallel-plates"
        frequency = 1e7
        plates = { length = 2, width = 1, separation = 0.01 }
        dielectric = { relative_permittivity = 2, loss_tangent = 0.01 }
        ports = [{ side = "left", width = 1, current = 1 }, { side = "right", width = 0.1 }]
        design.feeds = ["1", "2"]
        recovery = { feeds = ["1", "2"], readings = [[0.1, 0.2, 1], [0.3, 0.4, 2], [0.5, 0.6, 3]] }
        resonances.up_to = 1e9"""

    let measured =
        (plates |> ParallelPlates.measurements readings).Measurements
        |> Unchecked.nonNull

    Assert.Equal(ParallelPlates.VoltageReading(Point(0.3, 0.4), 2.0), measured[1])

[<Fact>]
let ``shorted plates fed along a whole side are a line`` () =
    let shorted =
        plates
        |> ParallelPlates.mapPlates Plates.shorted
        |> ParallelPlates.method ParallelPlates.ParallelPlatesMethod.PrincipalMode

    let field = ParallelPlates.fieldAt (0.0<m>, 0.5<m>) (solved shorted)
    close 1e-10 (Vacuum.Eta0 * 0.01 * tan (Math.Tau * 1e7 * 2.0 / Vacuum.LightSpeed)) field.Value.Voltage.Imaginary

[<Fact>]
let boss () =
    let slot = Excitation.magneticLines [ (5.0<m>, 0.0<m>), Phasor.ofReal 2.0<V> ]

    let ridge =
        Boss.problem (Wave.ofWavelength 3.0<m>) (BossShape.create 2.0<m> 1.0<m>) slot

    ridge
    |> Boss.frequency 1e8<Hz>
    |> Boss.mapBoss (
        BossShape.halfWidth 3.0<m>
        >> BossShape.height 2.0<m>
        >> BossShape.separable (Phasor.ofReal 0.5)
    )
    |> Boss.groundSeparableImpedance (Phasor.ofReal 0.25)
    |> Boss.probes (Probes.at [ 1.0<m>, 7.0<m> ])
    |> Boss.polarProbes (Axis.ofSeq [ 9.0<m> ]) (Axis.ofSeq [ 30.0<deg> ])
    |> Boss.surfaceOnBoss (Axis.ofSeq [ 40.0<deg> ])
    |> Boss.surfaceOnGround (Axis.ofSeq [ 8.0<m> ])
    |> Boss.modeCount 3
    |> same
        """
        kind = "boss"
        frequency = 1e8
        boss = { half_width = 3, height = 2, separable_impedance = 0.5 }
        ground.separable_impedance = 0.25
        sources = [{ x = 5, y = 0, current = 2 }]
        probes = { points = [[1, 7]], radius = 9, angle_deg = 30 }
        surface = { v_deg = 40, ground_x = 8 }
        mode_count = 3"""

    ridge
    |> Boss.wavelength 4.0<m>
    |> Boss.mapBoss (BossShape.conducting 0.1<S / m> 15.0)
    |> Boss.excitation (Excitation.planeWave Boss.Polarization.Horizontal 20.0<deg> (Phasor.ofReal 3.0<V / m>))
    |> Boss.method Boss.BossMethod.BoundaryIntegral
    |> Boss.pattern (Axis.ofSeq [ 50.0<deg> ])
    |> same
        """
        kind = "boss"
        wavelength = 4
        method = "boundary-integral"
        boss = { half_width = 2, height = 1, conductivity = 0.1, relative_permittivity = 15 }
        plane_wave = { angle_deg = 20, polarization = "horizontal", amplitude = 3 }
        pattern.angle_deg = 50"""

    let wire =
        ridge
        |> Boss.mapBoss (BossShape.uniform (Phasor.ofReal 9.0<ohm>))
        |> Boss.excitation (Excitation.electricLines [ (5.0<m>, 1.0<m>), Phasor.ofReal 2.0<A> ])

    wire
    |> same
        """
        kind = "boss"
        wavelength = 3
        boss = { half_width = 2, height = 1, impedance = 9 }
        sources = [{ type = "electric", x = 5, y = 1, current = 2 }]"""

    // A perfect ground shorts Ez.
    let solution = solved wire
    Assert.True((Boss.farFieldAt 180.0<deg> solution).Magnitude < 1e-12 * (Boss.farFieldAt 45.0<deg> solution).Magnitude)
    Assert.True((Boss.fieldAt (4.0<m>, 0.0<m>) solution).Value.Ez.Magnitude < 1e-9)
    Assert.Equal(None, Boss.fieldAt (0.0<m>, 0.5<m>) solution)

[<Fact>]
let ``dielectric rod`` () =
    let rod =
        DielectricRod.problem (Wave.ofFrequency 1e10<Hz>) (Rod.ofDiameter 0.01<m> (RodMaterial.permittivity 2.5))

    let antenna =
        RodAntenna.ofLength 0.1<m>
        |> RodAntenna.theta (Axis.ofSeq [ 10.0<deg> ])
        |> RodAntenna.phi (Axis.ofSeq [ 20.0<deg> ])
        |> RodAntenna.vswr 1.5
        |> RodAntenna.cover 0.002<m> 0.008<m>
        |> RodAntenna.assumeNEff 1.1
        |> RodAntenna.assumeG 0.7

    rod
    |> DielectricRod.wavelength 0.03<m>
    |> DielectricRod.mapRod (
        Rod.radius 0.006<m>
        >> Rod.material (RodMaterial.sellmeier [ 1.5, 1e-7<m> ])
        >> Rod.lossTangent 0.001
    )
    |> DielectricRod.surroundLossTangent 0.002
    |> DielectricRod.surround (RodMaterial.index 1.01)
    |> DielectricRod.modes [ "HE11"; "TE01" ]
    |> DielectricRod.fieldModes [ "TE01" ]
    |> DielectricRod.power 2.0<W>
    |> DielectricRod.method DielectricRod.DielectricRodMethod.ScalarAperture
    |> DielectricRod.probes (Probes.at [ 0.0<m>, 0.001<m> ])
    |> DielectricRod.antenna antenna
    |> same
        """
        kind = "dielectric-rod"
        wavelength = 0.03
        rod = { radius = 0.006, sellmeier = [[1.5, 1e-7]], loss_tangent = 0.001 }
        surround = { index = 1.01, loss_tangent = 0.002 }
        modes = ["HE11", "TE01"]
        field_modes = ["TE01"]
        power = 2
        method = "scalar-aperture"
        probes.points = [[0, 0.001]]
        [antenna]
        length = 0.1
        theta_deg = 10
        phi_deg = 20
        vswr = 1.5
        cover = { inner_diameter = 0.002, outer_diameter = 0.008 }
        assume_n_eff = 1.1
        assume_g = 0.7"""

    DielectricRod.problem (Wave.ofWavelength 1.0<m>) (Rod.ofRadius 1.0<m> (RodMaterial.permittivity 2.5) |> Rod.diameter 0.01<m>)
    |> DielectricRod.frequency 1e10<Hz>
    |> DielectricRod.antenna (RodAntenna.ofLength 0.1<m> |> RodAntenna.reflection (Phasor.ofReal 0.2))
    |> same
        """
        kind = "dielectric-rod"
        frequency = 1e10
        rod = { diameter = 0.01, relative_permittivity = 2.5 }
        antenna = { length = 0.1, reflection = 0.2 }"""

    // V is 1.28, below the first zero of J0, so HE11 alone is guided.
    let solution = solved rod
    Assert.Equal((true, false), ((DielectricRod.mode "HE11" solution).IsSome, (DielectricRod.mode "TE01" solution).IsSome))
    Assert.Equal(Numerics.Complex.Zero, (DielectricRod.fieldAt (0.0<m>, 0.0<m>) solution).Value.Ez)
    Assert.Equal((None, None), (DielectricRod.beam solution, DielectricRod.farFieldAt 0.0<deg> 0.0<deg> solution))
