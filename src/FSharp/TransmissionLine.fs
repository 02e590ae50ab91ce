namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.TransmissionLine
open FieldPipe.FSharp.Interop

/// Builds the shapes of a cross-section, about the origin; then turn and move them.
[<RequireQualifiedAccess>]
module Shape =
    /// A circle.
    let circle (radius: float<m>) : Shape = Shape.Circle(float radius)

    /// An ellipse, by its semi-axes along x and y.
    let ellipse (a: float<m>) (b: float<m>) : Shape = Shape.Ellipse(float a, float b)

    /// A rectangle.
    let rectangle (width: float<m>) (height: float<m>) : Shape =
        Shape.Rectangle(float width, float height)

    /// A conductor of no thickness, along x.
    let strip (width: float<m>) : Shape = Shape.Strip(float width)

    /// A polygon, by its vertices (x, y).
    let polygon (vertices: (float<m> * float<m>) seq) : Shape =
        Shape.Polygon(listOf (Seq.map point vertices))

    /// Moves its origin to a position.
    let at (x: float<m>) (y: float<m>) (shape: Shape) =
        shape |> set (nameof shape.X) (float x) |> set (nameof shape.Y) (float y)

    /// Sets how far it is turned counter-clockwise.
    let angle (value: float<deg>) (shape: Shape) =
        set (nameof shape.AngleDeg) (float value) shape

/// Builds the conductors of a transmission line.
[<RequireQualifiedAccess>]
module LineConductor =
    /// A signal conductor.
    let ofShape (shape: Shape) = LineConductor shape

    /// Sets its cross-section.
    let shape (value: Shape) (conductor: LineConductor) =
        set (nameof conductor.Shape) value conductor

    /// Sets its name.
    let name (value: string) (conductor: LineConductor) =
        set (nameof conductor.Name) value conductor

    /// Sets its conductivity.
    let conductivity (value: float<S / m>) (conductor: LineConductor) =
        set (nameof conductor.Conductivity) (given value) conductor

    /// Sets its voltage in the electrostatic results.
    let voltage (value: float<V>) (conductor: LineConductor) =
        set (nameof conductor.Voltage) (given value) conductor

    /// Makes it part of the return.
    let reference (conductor: LineConductor) =
        set (nameof conductor.Reference) true conductor

/// Builds a shield.
[<RequireQualifiedAccess>]
module LineEnclosure =
    /// A shield, by its inner wall.
    let ofShape (shape: Shape) = LineEnclosure shape

    /// Sets its conductivity.
    let conductivity (value: float<S / m>) (enclosure: LineEnclosure) =
        set (nameof enclosure.Conductivity) (given value) enclosure

/// Builds infinitely wide layers.
[<RequireQualifiedAccess>]
module DielectricLayer =
    /// A layer of a thickness and a relative permittivity.
    let create (thickness: float<m>) (relativePermittivity: float) =
        DielectricLayer(float thickness, relativePermittivity)

    /// Sets its name.
    let name (value: string) (layer: DielectricLayer) = set (nameof layer.Name) value layer

    /// Sets its thickness.
    let thickness (value: float<m>) (layer: DielectricLayer) =
        set (nameof layer.Thickness) (float value) layer

    /// Sets its relative permittivity.
    let relativePermittivity (value: float) (layer: DielectricLayer) =
        set (nameof layer.RelativePermittivity) value layer

    /// Sets its loss tangent.
    let lossTangent (value: float) (layer: DielectricLayer) =
        set (nameof layer.LossTangent) value layer

/// Builds closed shapes of dielectric.
[<RequireQualifiedAccess>]
module DielectricShape =
    /// A shape of a relative permittivity.
    let create (relativePermittivity: float) (shape: Shape) =
        DielectricShape(shape, relativePermittivity)

    /// Sets its name.
    let name (value: string) (dielectric: DielectricShape) =
        set (nameof dielectric.Name) value dielectric

    /// Sets its cross-section.
    let shape (value: Shape) (dielectric: DielectricShape) =
        set (nameof dielectric.Shape) value dielectric

    /// Sets its relative permittivity.
    let relativePermittivity (value: float) (dielectric: DielectricShape) =
        set (nameof dielectric.RelativePermittivity) value dielectric

    /// Sets its loss tangent.
    let lossTangent (value: float) (dielectric: DielectricShape) =
        set (nameof dielectric.LossTangent) value dielectric

/// A transmission line from its cross-section.
[<RequireQualifiedAccess>]
module TransmissionLine =
    /// Conductors in vacuum. Give them a return: a reference conductor, a ground or an enclosure.
    let problem (conductors: LineConductor seq) =
        TransmissionLineProblem(Conductors = listOf conductors)

    /// Sets the conductors.
    let conductors (items: LineConductor seq) (problem: TransmissionLineProblem) =
        set (nameof problem.Conductors) (listOf items) problem

    /// Changes the conductor at a position, from 0.
    let mapConductor (index: int) (change: LineConductor -> LineConductor) (problem: TransmissionLineProblem) =
        set (nameof problem.Conductors) (problem.Conductors.With(index, Func<_, _> change)) problem

    /// Puts metal below y = 0.
    let ground (problem: TransmissionLineProblem) =
        set (nameof problem.Ground) true problem

    /// Sets the height of a second plane.
    let cover (value: float<m>) (problem: TransmissionLineProblem) =
        set (nameof problem.Cover) (given value) problem

    /// Sets a shield.
    let enclosure (value: LineEnclosure) (problem: TransmissionLineProblem) =
        set (nameof problem.Enclosure) value problem

    /// Sets the layers, from the ground up.
    let layers (items: DielectricLayer seq) (problem: TransmissionLineProblem) =
        set (nameof problem.Layers) (listOf items) problem

    /// Changes the layer at a position, from 0.
    let mapLayer (index: int) (change: DielectricLayer -> DielectricLayer) (problem: TransmissionLineProblem) =
        set (nameof problem.Layers) (problem.Layers.With(index, Func<_, _> change)) problem

    /// Sets the dielectric shapes.
    let dielectrics (items: DielectricShape seq) (problem: TransmissionLineProblem) =
        set (nameof problem.Dielectrics) (listOf items) problem

    /// Changes the dielectric shape at a position, from 0.
    let mapDielectric (index: int) (change: DielectricShape -> DielectricShape) (problem: TransmissionLineProblem) =
        set (nameof problem.Dielectrics) (problem.Dielectrics.With(index, Func<_, _> change)) problem

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: TransmissionLineProblem) =
        set (nameof problem.Frequency) (given value) problem

    /// Sets the relative permittivity of the background.
    let relativePermittivity (value: float) (problem: TransmissionLineProblem) =
        set (nameof problem.RelativePermittivity) value problem

    /// Sets the loss tangent of the background.
    let lossTangent (value: float) (problem: TransmissionLineProblem) =
        set (nameof problem.LossTangent) value problem

    /// Sets the conductivity of all metal that does not give its own.
    let conductivity (value: float<S / m>) (problem: TransmissionLineProblem) =
        set (nameof problem.Conductivity) (given value) problem

    /// Sets the conductivity of the ground and the cover.
    let groundConductivity (value: float<S / m>) (problem: TransmissionLineProblem) =
        set (nameof problem.GroundConductivity) (given value) problem

    /// Sets the length whose S-parameters are wanted.
    let length (value: float<m>) (problem: TransmissionLineProblem) =
        set (nameof problem.Length) (given value) problem

    /// Sets the impedance of every port.
    let portImpedance (value: float<ohm>) (problem: TransmissionLineProblem) =
        set (nameof problem.PortImpedance) (float value) problem

    /// Sets the number of rows for each metal in the table `surface`.
    let surfacePoints (value: int) (problem: TransmissionLineProblem) =
        set (nameof problem.SurfacePoints) value problem

    /// Sets where the field is wanted.
    let probes (value: Probes) (problem: TransmissionLineProblem) =
        set (nameof problem.Probes) value problem

    /// Sets the method.
    let method (value: TransmissionLineMethod) (problem: TransmissionLineProblem) =
        set (nameof problem.Method) value problem

    /// Sets the settings of the grid methods.
    let grid (value: GridSettings) (problem: TransmissionLineProblem) = set (nameof problem.Grid) value problem

    /// The field at a point (x, y), where there is one.
    let fieldAt (at: float<m> * float<m>) (solution: TransmissionLineSolution) =
        Option.ofObj (solution.FieldAt(point at))

    /// The constants of a line with one signal conductor.
    let line (solution: TransmissionLineSolution) = Option.ofObj solution.Line

    /// The constants of a line with two signal conductors.
    let pair (solution: TransmissionLineSolution) = Option.ofObj solution.Pair
