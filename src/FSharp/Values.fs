namespace FieldPipe.FSharp

open System
open System.Numerics
open FieldPipe
open FieldPipe.FSharp.Interop

/// A complex quantity with its unit.
[<Struct>]
type Phasor<[<Measure>] 'u> =
    internal
        {
            Complex: Complex
        }

    /// The value in SI, without its unit.
    member phasor.Value = phasor.Complex

/// Makes complex quantities.
[<RequireQualifiedAccess>]
module Phasor =
    /// From its real and imaginary parts.
    let ofParts (re: float<'u>) (im: float<'u>) : Phasor<'u> =
        {
            Complex = Complex(float re, float im)
        }

    /// With no imaginary part.
    let ofReal (value: float<'u>) : Phasor<'u> = { Complex = Complex(float value, 0.0) }

    /// From its magnitude and phase.
    let ofPolar (magnitude: float<'u>) (phase: float<deg>) : Phasor<'u> =
        let halfTurns = float phase / 180.0
        ofParts (magnitude * Double.CosPi halfTurns) (magnitude * Double.SinPi halfTurns)

    /// From a complex number in SI.
    let ofComplex<[<Measure>] 'u> (value: Complex) : Phasor<'u> = { Complex = value }

/// The values along a grid or a sweep, with their unit.
[<Struct>]
type AxisOf<[<Measure>] 'u> =
    internal
        {
            Values: Axis
        }

    /// The axis in SI, without its unit.
    member axis.Value = axis.Values

/// Makes axes.
[<RequireQualifiedAccess>]
module Axis =
    /// The values listed.
    let ofSeq (values: float<'u> seq) : AxisOf<'u> =
        {
            Values = Axis.Of(ReadOnlySpan(values |> Seq.map float |> Array.ofSeq))
        }

    /// Equal steps, with both ends included.
    let linear (first: float<'u>) (last: float<'u>) (points: int) : AxisOf<'u> =
        {
            Values = Axis.Linear(float first, float last, points)
        }

    /// Equal ratios, with both ends included.
    let log (first: float<'u>) (last: float<'u>) (points: int) : AxisOf<'u> =
        {
            Values = Axis.Log(float first, float last, points)
        }

/// Says where fields are wanted.
[<RequireQualifiedAccess>]
module Probes =
    /// Probes at points (x, y).
    let at (points: (float<m> * float<m>) seq) =
        Probes(Points = listOf (Seq.map point points))

    /// Probes on a grid, with x varying fastest.
    let grid (x: AxisOf<m>) (y: AxisOf<m>) = Probes.Grid(x.Value, y.Value)

    /// Adds a grid to single points.
    let withGrid (x: AxisOf<m>) (y: AxisOf<m>) (probes: Probes) =
        Probes(Points = probes.Points, X = x.Value, Y = y.Value)

/// Makes a frequency, or the wavelength that stands for it.
[<RequireQualifiedAccess>]
module Wave =
    /// The wave of a frequency.
    let ofFrequency (frequency: float<Hz>) = Wave.OfFrequency(float frequency)

    /// The wave of a wavelength in vacuum.
    let ofWavelength (wavelength: float<m>) = Wave.OfWavelength(float wavelength)
