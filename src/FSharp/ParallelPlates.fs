namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.ParallelPlates
open FieldPipe.FSharp.Interop

/// Builds a pair of rectangular plates.
[<RequireQualifiedAccess>]
module Plates =
    /// Perfect plates with open sides.
    let create (length: float<m>) (width: float<m>) (separation: float<m>) =
        Plates(Length = float length, Width = float width, Separation = float separation)

    /// Sets the extent along x.
    let length (value: float<m>) (plates: Plates) =
        set (nameof plates.Length) (float value) plates

    /// Sets the extent along y.
    let width (value: float<m>) (plates: Plates) =
        set (nameof plates.Width) (float value) plates

    /// Sets the gap.
    let separation (value: float<m>) (plates: Plates) =
        set (nameof plates.Separation) (float value) plates

    /// Sets the conductivity of the metal.
    let conductivity (value: float<S / m>) (plates: Plates) =
        set (nameof plates.Conductivity) (given value) plates

    /// Sets the thickness of each plate.
    let thickness (value: float<m>) (plates: Plates) =
        set (nameof plates.Thickness) (given value) plates

    /// Shorts the far side.
    let shorted (plates: Plates) =
        set (nameof plates.FarSide) FarSide.Shorted plates

    /// Spreads an impedance evenly along the far side.
    let terminated (impedance: Phasor<ohm>) (plates: Plates) =
        set (nameof plates.FarSide) (FarSide.Terminated impedance.Value) plates

/// Builds what fills the gap.
[<RequireQualifiedAccess>]
module PlateDielectric =
    /// A lossless dielectric.
    let create (relativePermittivity: float) =
        PlateDielectric(RelativePermittivity = relativePermittivity)

    /// Sets its conductivity.
    let conductivity (value: float<S / m>) (dielectric: PlateDielectric) =
        set (nameof dielectric.Conductivity) (float value) dielectric

    /// Sets its loss by tan δ.
    let lossTangent (value: float) (dielectric: PlateDielectric) =
        set (nameof dielectric.Loss) (PlateDielectricLoss.OfLossTangent value) dielectric

    /// Sets its loss by sin δ.
    let powerFactor (value: float) (dielectric: PlateDielectric) =
        set (nameof dielectric.Loss) (PlateDielectricLoss.OfPowerFactor value) dielectric

/// Builds edge feeds and vias, with their loads and sources.
[<RequireQualifiedAccess>]
module PlatePort =
    /// A strap of a width, in the middle of a side.
    let edgeFeed (side: PlateSide) (width: float<m>) : PlatePort =
        EdgeFeed(Side = side, Width = float width)

    /// A strap of a width, centred at a position along a side.
    let edgeFeedAt (side: PlateSide) (position: float<m>) (width: float<m>) : PlatePort =
        EdgeFeed(Side = side, Width = float width, Position = given position)

    /// A rectangular post, by its centre and its sides.
    let via (x: float<m>, y: float<m>) (alongX: float<m>, alongY: float<m>) : PlatePort =
        Via(X = float x, Y = float y, Size = ViaSize(float alongX, float alongY))

    /// Sets its name.
    let name (value: string) (port: PlatePort) = set (nameof port.Name) value port

    /// Sets the resistance of its series load.
    let resistance (value: float<ohm>) (port: PlatePort) =
        set (nameof port.Resistance) (given value) port

    /// Sets the inductance of its series load.
    let inductance (value: float<H>) (port: PlatePort) =
        set (nameof port.Inductance) (given value) port

    /// Sets the capacitance of its series load.
    let capacitance (value: float<F>) (port: PlatePort) =
        set (nameof port.Capacitance) (given value) port

    /// Sets a further impedance in its series load.
    let impedance (value: Phasor<ohm>) (port: PlatePort) =
        set (nameof port.Impedance) (Nullable value.Value) port

    /// Drives it with a current, in parallel with its load.
    let current (value: Phasor<A>) (port: PlatePort) =
        set<PortSource, PlatePort> (nameof port.Source) (CurrentSource value.Value) port

    /// Drives it with a voltage, in series with its load.
    let voltage (value: Phasor<V>) (port: PlatePort) =
        set<PortSource, PlatePort> (nameof port.Source) (VoltageSource value.Value) port

    /// Drives it with whatever current holds a point (x, y) at a voltage.
    let regulated (at: float<m> * float<m>) (value: Phasor<V>) (port: PlatePort) =
        set<PortSource, PlatePort> (nameof port.Source) (RegulatedSource(value.Value, point at)) port

/// Two plates as a two-dimensional transmission line.
[<RequireQualifiedAccess>]
module ParallelPlates =
    let private readings (items: ((float<m> * float<m>) * float<V>) seq) =
        listOf (
            items
            |> Seq.map (fun (at, magnitude) -> VoltageReading(point at, float magnitude))
        )

    /// Plates with vacuum between them.
    let problem (frequency: float<Hz>) (plates: Plates) (ports: PlatePort seq) =
        ParallelPlatesProblem(Frequency = float frequency, Plates = plates, Ports = listOf ports)

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: ParallelPlatesProblem) =
        set (nameof problem.Frequency) (float value) problem

    /// Changes the plates.
    let mapPlates (change: Plates -> Plates) (problem: ParallelPlatesProblem) =
        set (nameof problem.Plates) (change problem.Plates) problem

    /// Sets what fills the gap.
    let dielectric (value: PlateDielectric) (problem: ParallelPlatesProblem) =
        set (nameof problem.Dielectric) value problem

    /// Sets the ports.
    let ports (items: PlatePort seq) (problem: ParallelPlatesProblem) =
        set (nameof problem.Ports) (listOf items) problem

    /// Changes the port at a position, from 0.
    let mapPort (index: int) (change: PlatePort -> PlatePort) (problem: ParallelPlatesProblem) =
        set (nameof problem.Ports) (problem.Ports.With(index, Func<_, _> change)) problem

    /// Sets the method.
    let method (value: ParallelPlatesMethod) (problem: ParallelPlatesProblem) =
        set (nameof problem.Method) value problem

    /// Sets where the field is wanted.
    let probes (value: Probes) (problem: ParallelPlatesProblem) =
        set (nameof problem.Probes) value problem

    /// Sets the point (x, y) where the voltage is 100 %.
    let referencePoint (value: float<m> * float<m>) (problem: ParallelPlatesProblem) =
        set (nameof problem.ReferencePoint) (Nullable(point value)) problem

    /// Sets the reference of the S-parameters.
    let portImpedance (value: float<ohm>) (problem: ParallelPlatesProblem) =
        set (nameof problem.PortImpedance) (float value) problem

    /// Judges the evenness of heating over a rectangle, given by its extents along x and y, cut into cells.
    let heating
        (left: float<m>, right: float<m>)
        (bottom: float<m>, top: float<m>)
        (columns: int, rows: int)
        (problem: ParallelPlatesProblem)
        =
        let extent (low: float<m>) (high: float<m>) =
            Nullable(HeatingExtent(float low, float high))

        let region =
            HeatingRegion(X = extent left right, Y = extent bottom top, Cells = HeatingCells(columns, rows))

        set (nameof problem.Heating) region problem

    /// Sets the names of the ports for which an even drive is sought.
    let designFeeds (items: string seq) (problem: ParallelPlatesProblem) =
        set (nameof problem.DesignFeeds) (listOf items) problem

    /// Finds the drives of two named feeds from three readings, each a point (x, y) and a voltage.
    let recovery (first: string, second: string) (items: ((float<m> * float<m>) * float<V>) seq) (problem: ParallelPlatesProblem) =
        set (nameof problem.Recovery) (DriveRecovery(Feeds = listOf [ first; second ], Readings = readings items)) problem

    /// Sets the highest resonance to list.
    let resonancesUpTo (value: float<Hz>) (problem: ParallelPlatesProblem) =
        set (nameof problem.ResonancesUpTo) (given value) problem

    /// Sets the diameter of the voltmeter's disc.
    let voltmeterDiameter (value: float<m>) (problem: ParallelPlatesProblem) =
        set (nameof problem.VoltmeterDiameter) (given value) problem

    /// Sets a measured map: points (x, y), each with its voltage.
    let measurements (items: ((float<m> * float<m>) * float<V>) seq) (problem: ParallelPlatesProblem) =
        set (nameof problem.Measurements) (readings items) problem

    /// The field at a point (x, y), where there is one.
    let fieldAt (at: float<m> * float<m>) (solution: ParallelPlatesSolution) =
        Option.ofObj (solution.FieldAt(point at))
