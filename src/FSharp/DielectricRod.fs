namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.DielectricRod
open FieldPipe.FSharp.Interop

/// Builds the material of a rod or of its surround.
[<RequireQualifiedAccess>]
module RodMaterial =
    /// A constant relative permittivity.
    let permittivity (relative: float) : RodMaterial = RodMaterial.Permittivity relative

    /// A constant refractive index.
    let index (value: float) : RodMaterial = RodMaterial.RefractiveIndex value

    /// Sellmeier's law, by the strength and the wavelength of each resonance.
    let sellmeier (terms: (float * float<m>) seq) : RodMaterial =
        RodMaterial.Sellmeier(
            listOf
                [
                    for strength, wavelength in terms -> SellmeierTerm(strength, float wavelength)
                ]
        )

/// Builds a rod, or the core of a fibre.
[<RequireQualifiedAccess>]
module Rod =
    /// A rod of a radius.
    let ofRadius (radius: float<m>) (material: RodMaterial) =
        Rod(RodSize.OfRadius(float radius), material)

    /// A rod of a diameter.
    let ofDiameter (diameter: float<m>) (material: RodMaterial) =
        Rod(RodSize.OfDiameter(float diameter), material)

    /// Sets its radius.
    let radius (value: float<m>) (rod: Rod) =
        set (nameof rod.Size) (RodSize.OfRadius(float value)) rod

    /// Sets its diameter.
    let diameter (value: float<m>) (rod: Rod) =
        set (nameof rod.Size) (RodSize.OfDiameter(float value)) rod

    /// Sets its material.
    let material (value: RodMaterial) (rod: Rod) = set (nameof rod.Material) value rod

    /// Sets its loss tangent.
    let lossTangent (value: float) (rod: Rod) = set (nameof rod.LossTangent) value rod

/// Builds a length of rod that radiates.
[<RequireQualifiedAccess>]
module RodAntenna =
    /// An antenna whose free end reflects nothing.
    let ofLength (length: float<m>) = RodAntenna(Length = float length)

    /// Sets the angles θ of the tables.
    let theta (value: AxisOf<deg>) (antenna: RodAntenna) =
        set (nameof antenna.ThetaDeg) value.Value antenna

    /// Sets the angles φ of the pattern.
    let phi (value: AxisOf<deg>) (antenna: RodAntenna) =
        set (nameof antenna.PhiDeg) value.Value antenna

    /// Sets the reflection coefficient of the free end.
    let reflection (value: Phasor<1>) (antenna: RodAntenna) =
        set (nameof antenna.Reflection) (RodReflection.OfCoefficient value.Value) antenna

    /// Sets the reflection by its standing-wave ratio.
    let vswr (value: float) (antenna: RodAntenna) =
        set (nameof antenna.Reflection) (RodReflection.OfVswr value) antenna

    /// Puts a ring of foil on the end face, by its diameters; an inner one of 0 makes a disc.
    let cover (inner: float<m>) (outer: float<m>) (antenna: RodAntenna) =
        set (nameof antenna.Cover) (RodCover(InnerDiameter = float inner, OuterDiameter = given outer)) antenna

    /// Sets an effective index for the scalar aperture to use.
    let assumeNEff (value: float) (antenna: RodAntenna) =
        set (nameof antenna.AssumeNEff) (given value) antenna

    /// Sets a mixing ratio for the scalar aperture to use.
    let assumeG (value: float) (antenna: RodAntenna) =
        set (nameof antenna.AssumeG) (given value) antenna

/// The modes of a dielectric rod, and its radiation.
[<RequireQualifiedAccess>]
module DielectricRod =
    /// Every guided mode of a rod in vacuum.
    let problem (wave: Wave) (rod: Rod) =
        DielectricRodProblem(Wave = wave, Rod = rod)

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: DielectricRodProblem) =
        set (nameof problem.Wave) (Wave.ofFrequency value) problem

    /// Sets the wavelength in vacuum.
    let wavelength (value: float<m>) (problem: DielectricRodProblem) =
        set (nameof problem.Wave) (Wave.ofWavelength value) problem

    /// Changes the rod.
    let mapRod (change: Rod -> Rod) (problem: DielectricRodProblem) =
        set (nameof problem.Rod) (change problem.Rod) problem

    /// Sets what fills the rest of space.
    let surround (material: RodMaterial) (problem: DielectricRodProblem) =
        set (nameof problem.Surround) (RodSurround(material, LossTangent = problem.Surround.LossTangent)) problem

    /// Sets the loss tangent of the surround.
    let surroundLossTangent (value: float) (problem: DielectricRodProblem) =
        set (nameof problem.Surround) (RodSurround(problem.Surround.Material, LossTangent = value)) problem

    /// Sets the names of the modes wanted.
    let modes (items: string seq) (problem: DielectricRodProblem) =
        set (nameof problem.Modes) (listOf items) problem

    /// Sets the names of the modes whose fields are tabulated.
    let fieldModes (items: string seq) (problem: DielectricRodProblem) =
        set (nameof problem.FieldModes) (listOf items) problem

    /// Sets the power that each mode carries.
    let power (value: float<W>) (problem: DielectricRodProblem) =
        set (nameof problem.Power) (float value) problem

    /// Sets how the end face radiates.
    let method (value: DielectricRodMethod) (problem: DielectricRodProblem) =
        set (nameof problem.Method) value problem

    /// Sets where the field is wanted.
    let probes (value: Probes) (problem: DielectricRodProblem) =
        set (nameof problem.Probes) value problem

    /// Sets a length that radiates.
    let antenna (value: RodAntenna) (problem: DielectricRodProblem) =
        set (nameof problem.Antenna) value problem

    /// The field at a point (x, y), where there is one.
    let fieldAt (at: float<m> * float<m>) (solution: DielectricRodSolution) =
        Option.ofObj (solution.FieldAt(point at))

    /// The mode of that name, if it is guided.
    let mode (name: string) (solution: DielectricRodSolution) = Option.ofObj (solution.Mode name)

    /// The far field in a direction, if there is an antenna.
    let farFieldAt (theta: float<deg>) (phi: float<deg>) (solution: DielectricRodSolution) =
        Option.ofObj (solution.FarFieldAt(float theta, float phi))

    /// Directivity, beamwidths and side lobes, if there is an antenna.
    let beam (solution: DielectricRodSolution) = Option.ofObj (solution.Beam())
