namespace FieldPipe.FSharp

open FieldPipe
open FieldPipe.TaperedLine
open FieldPipe.FSharp.Interop

/// Builds the cross-section at one end of a taper.
[<RequireQualifiedAccess>]
module TaperEnd =
    /// An ellipse, by its semi-axes along x and y, in a line of an impedance.
    let create (a: float<m>) (b: float<m>) (impedance: float<ohm>) =
        TaperEnd(float a, float b, float impedance)

    /// Sets the impedance of its port.
    let portImpedance (value: float<ohm>) (taperEnd: TaperEnd) =
        set (nameof taperEnd.PortImpedance) (given value) taperEnd

/// A line whose elliptical conductors change shape along it.
[<RequireQualifiedAccess>]
module TaperedLine =
    /// An exponential taper of a pair of conductors.
    let problem (length: float<m>) (start: TaperEnd) (finish: TaperEnd) =
        TaperedLineProblem(Length = float length, Start = start, End = finish)

    /// Sets the length.
    let length (value: float<m>) (problem: TaperedLineProblem) =
        set (nameof problem.Length) (float value) problem

    /// Sets the cross-section at port 1.
    let start (value: TaperEnd) (problem: TaperedLineProblem) =
        set (nameof problem.Start) value problem

    /// Sets the cross-section at port 2.
    let finish (value: TaperEnd) (problem: TaperedLineProblem) = set (nameof problem.End) value problem

    /// Sets the conductors: a pair, or one over a plane.
    let arrangement (value: TaperArrangement) (problem: TaperedLineProblem) =
        set (nameof problem.Arrangement) value problem

    /// Sets how the impedance changes.
    let profile (value: TaperProfile) (problem: TaperedLineProblem) =
        set (nameof problem.Profile) value problem

    /// Sets the number of stations.
    let stations (value: int) (problem: TaperedLineProblem) =
        set (nameof problem.Stations) value problem

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: TaperedLineProblem) =
        set (nameof problem.Frequency) (given value) problem

    /// Sets the conductivity of the metal.
    let conductivity (value: float<S / m>) (problem: TaperedLineProblem) =
        set (nameof problem.Conductivity) (given value) problem

    /// Sets the relative permittivity round the conductors.
    let relativePermittivity (value: float) (problem: TaperedLineProblem) =
        set (nameof problem.RelativePermittivity) value problem

    /// Sets the loss tangent round the conductors.
    let lossTangent (value: float) (problem: TaperedLineProblem) =
        set (nameof problem.LossTangent) value problem
