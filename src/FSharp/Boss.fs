namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.Boss
open FieldPipe.FSharp.Interop

/// Builds the ridge.
[<RequireQualifiedAccess>]
module BossShape =
    /// Half an ellipse of perfect conductor.
    let create (halfWidth: float<m>) (height: float<m>) =
        BossShape(HalfWidth = float halfWidth, Height = float height)

    /// Sets its half-width.
    let halfWidth (value: float<m>) (boss: BossShape) =
        set (nameof boss.HalfWidth) (float value) boss

    /// Sets its height.
    let height (value: float<m>) (boss: BossShape) =
        set (nameof boss.Height) (float value) boss

    /// Gives it the same surface impedance everywhere.
    let uniform (impedance: Phasor<ohm>) (boss: BossShape) =
        set<BossSurface, BossShape> (nameof boss.Surface) (UniformSurface impedance.Value) boss

    /// Gives it the surface of a good conductor, or of moist earth.
    let conducting (conductivity: float<S / m>) (relativePermittivity: float) (boss: BossShape) =
        set<BossSurface, BossShape> (nameof boss.Surface) (ConductingSurface(float conductivity, relativePermittivity)) boss

    /// Gives it Webster's separable profile, by Z1.
    let separable (impedance: Phasor<1>) (boss: BossShape) =
        set<BossSurface, BossShape> (nameof boss.Surface) (SeparableSurface impedance.Value) boss

/// Builds what lights the ridge.
[<RequireQualifiedAccess>]
module Excitation =
    let private lines (kind: LineSourceType) (sources: ((float<m> * float<m>) * Phasor<'u>) seq) : BossExcitation =
        let source (at, current: Phasor<'u>) =
            LineSource(Type = kind, Position = point at, Current = current.Value)

        LineSources(listOf (Seq.map source sources))

    /// Magnetic line sources, such as slots: each a point (x, y) and a current.
    let magneticLines (sources: ((float<m> * float<m>) * Phasor<V>) seq) = lines LineSourceType.Magnetic sources

    /// Electric line sources, such as wires: each a point (x, y) and a current.
    let electricLines (sources: ((float<m> * float<m>) * Phasor<A>) seq) = lines LineSourceType.Electric sources

    /// A plane wave that comes from an angle from +x.
    let planeWave (polarization: Polarization) (angle: float<deg>) (amplitude: Phasor<V / m>) : BossExcitation =
        PlaneWave(AngleDeg = float angle, Polarization = polarization, Amplitude = amplitude.Value)

/// A semi-elliptical ridge on a ground plane.
[<RequireQualifiedAccess>]
module Boss =
    let private surface (problem: BossProblem) =
        defaultArg (Option.ofObj problem.Surface) (SurfacePoints())

    /// A ridge on a perfect ground.
    let problem (wave: Wave) (boss: BossShape) (excitation: BossExcitation) =
        BossProblem(Wave = wave, Boss = boss, Excitation = excitation)

    /// Sets the frequency.
    let frequency (value: float<Hz>) (problem: BossProblem) =
        set (nameof problem.Wave) (Wave.ofFrequency value) problem

    /// Sets the wavelength.
    let wavelength (value: float<m>) (problem: BossProblem) =
        set (nameof problem.Wave) (Wave.ofWavelength value) problem

    /// Changes the ridge.
    let mapBoss (change: BossShape -> BossShape) (problem: BossProblem) =
        set (nameof problem.Boss) (change problem.Boss) problem

    /// Sets what lights it.
    let excitation (value: BossExcitation) (problem: BossProblem) =
        set (nameof problem.Excitation) value problem

    /// Sets the ground's Z2.
    let groundSeparableImpedance (value: Phasor<1>) (problem: BossProblem) =
        set (nameof problem.GroundSeparableImpedance) value.Value problem

    /// Sets the method.
    let method (value: BossMethod) (problem: BossProblem) =
        set (nameof problem.Method) value problem

    /// Sets where the field is wanted.
    let probes (value: Probes) (problem: BossProblem) =
        set (nameof problem.Probes) value problem

    /// Sets a grid of probes about the origin.
    let polarProbes (radius: AxisOf<m>) (angle: AxisOf<deg>) (problem: BossProblem) =
        set (nameof problem.PolarProbes) (PolarGrid(radius.Value, angle.Value)) problem

    /// Sets the points of the ridge for the table `surface`, by their elliptic angle v.
    let surfaceOnBoss (v: AxisOf<deg>) (problem: BossProblem) =
        set (nameof problem.Surface) (SurfacePoints(VDeg = v.Value, GroundX = (surface problem).GroundX)) problem

    /// Sets the points of the ground for the table `surface`.
    let surfaceOnGround (x: AxisOf<m>) (problem: BossProblem) =
        set (nameof problem.Surface) (SurfacePoints(VDeg = (surface problem).VDeg, GroundX = x.Value)) problem

    /// Sets the directions of the table `pattern`.
    let pattern (value: AxisOf<deg>) (problem: BossProblem) =
        set (nameof problem.PatternAngleDeg) value.Value problem

    /// Sets the number of rows of the table `modes`.
    let modeCount (value: int) (problem: BossProblem) =
        set (nameof problem.ModeCount) (Nullable value) problem

    /// The field at a point (x, y), where there is one.
    let fieldAt (at: float<m> * float<m>) (solution: BossSolution) =
        Option.ofObj (solution.FieldAt(point at))

    /// The far field in a direction from +x.
    let farFieldAt (angle: float<deg>) (solution: BossSolution) = solution.FarFieldAt(float angle)
