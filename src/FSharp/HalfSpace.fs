namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.HalfSpace
open FieldPipe.FSharp.Interop

/// Builds the conductors of a half-space problem.
[<RequireQualifiedAccess>]
module Wire =
    /// A filament at a position; a negative y buries it.
    let at (x: float<m>) (y: float<m>) = Wire(X = float x, Y = float y)

    /// Sets its name.
    let name (value: string) (wire: Wire) = set (nameof wire.Name) value wire

    /// Sets its position to the right.
    let x (value: float<m>) (wire: Wire) = set (nameof wire.X) (float value) wire

    /// Sets its height.
    let y (value: float<m>) (wire: Wire) = set (nameof wire.Y) (float value) wire

    /// Sets its outer radius.
    let radius (value: float<m>) (wire: Wire) =
        set (nameof wire.Radius) (given value) wire

    /// Sets its RMS current.
    let current (value: Phasor<A>) (wire: Wire) =
        set (nameof wire.Current) (Nullable value.Value) wire

    /// Sets the phase that it is part of.
    let phase (value: string) (wire: Wire) = set (nameof wire.Phase) value wire

    /// Grounds it.
    let grounded (wire: Wire) = set (nameof wire.Grounded) true wire

    /// Gives it a maker's resistance and geometric mean radius.
    let datasheet (resistance: float<ohm / m>) (gmr: float<m>) (wire: Wire) =
        set<WireMaterial, Wire> (nameof wire.Material) (WireMaterial.Datasheet(Resistance = float resistance, Gmr = given gmr)) wire

    /// Makes it a tube of metal, with its skin effect. An inner radius of 0 makes it solid.
    let tube (conductivity: float<S / m>) (relativePermeability: float) (innerRadius: float<m>) (wire: Wire) =
        let conduction = Conduction.OfConductivity(float conductivity)

        let metal =
            WireMaterial.Metal(Conduction = conduction, RelativePermeability = relativePermeability, InnerRadius = float innerRadius)

        set<WireMaterial, Wire> (nameof wire.Material) metal wire

    /// Makes it a solid, non-magnetic metal, with its skin effect.
    let metal (conductivity: float<S / m>) (wire: Wire) = tube conductivity 1.0 0.0<m> wire

/// Builds the layers of earth or metal.
[<RequireQualifiedAccess>]
module MediumLayer =
    /// A layer of a resistivity.
    let ofResistivity (resistivity: float<ohm * m>) =
        MediumLayer.OfResistivity(float resistivity)

    /// A layer of a conductivity.
    let ofConductivity (conductivity: float<S / m>) =
        MediumLayer.OfConductivity(float conductivity)

    /// A perfect conductor.
    let perfect = MediumLayer(Conduction = Conduction.Perfect)

    /// Sets its thickness, which all but the last layer need.
    let thickness (value: float<m>) (layer: MediumLayer) =
        set (nameof layer.Thickness) (given value) layer

    /// Sets its relative permeability.
    let relativePermeability (value: float) (layer: MediumLayer) =
        set (nameof layer.RelativePermeability) value layer

    /// Sets its relative permittivity.
    let relativePermittivity (value: float) (layer: MediumLayer) =
        set (nameof layer.RelativePermittivity) value layer

/// Currents over a conducting half-space.
[<RequireQualifiedAccess>]
module HalfSpace =
    /// Conductors over a homogeneous medium.
    let problem (frequency: float<Hz>) (medium: MediumLayer) (conductors: Wire seq) =
        HalfSpaceProblem(Frequency = float frequency, Medium = LayeredMedium.Homogeneous medium, Conductors = listOf conductors)

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: HalfSpaceProblem) =
        set (nameof problem.Frequency) (float value) problem

    /// Sets a homogeneous medium.
    let medium (value: MediumLayer) (problem: HalfSpaceProblem) =
        set (nameof problem.Medium) (LayeredMedium.Homogeneous value) problem

    /// Sets a layered medium, top first.
    let layers (items: MediumLayer seq) (problem: HalfSpaceProblem) =
        set (nameof problem.Medium) (LayeredMedium.Of(Array.ofSeq items)) problem

    /// Sets the conductors.
    let conductors (items: Wire seq) (problem: HalfSpaceProblem) =
        set (nameof problem.Conductors) (listOf items) problem

    /// Changes the conductor at a position, from 0.
    let mapConductor (index: int) (change: Wire -> Wire) (problem: HalfSpaceProblem) =
        set (nameof problem.Conductors) (problem.Conductors.With(index, Func<_, _> change)) problem

    /// Sets the method.
    let method (value: HalfSpaceMethod) (problem: HalfSpaceProblem) =
        set (nameof problem.Method) value problem

    /// Sets the number of multipoles.
    let terms (value: int) (problem: HalfSpaceProblem) =
        set (nameof problem.Terms) (Nullable value) problem

    /// Sets where the field is wanted.
    let probes (value: Probes) (problem: HalfSpaceProblem) =
        set (nameof problem.Probes) value problem

    /// Sets the x at which the heating of the surface is wanted.
    let surface (value: AxisOf<m>) (problem: HalfSpaceProblem) =
        set (nameof problem.Surface) value.Value problem

    /// The field at a point (x, y), where there is one.
    let fieldAt (at: float<m> * float<m>) (solution: HalfSpaceSolution) =
        Option.ofObj (solution.FieldAt(point at))

    /// The loss in the medium and the conductors, if there are currents.
    let loss (solution: HalfSpaceSolution) = Option.ofObj (solution.Loss())
