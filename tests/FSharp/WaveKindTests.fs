/// Each kind of cavity, scatterer or guide built from F# is the very problem that its file gives, and solves to a known value.
module FieldPipeTests.WaveKindTests

open System
open Xunit
open FieldPipe
open FieldPipe.FSharp
open FieldPipeTests.Expect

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
