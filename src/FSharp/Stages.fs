namespace FieldPipe.FSharp

open System
open FieldPipe
open FieldPipe.FSharp.Interop

/// The stages, for a problem of any kind.
[<AutoOpen>]
module StageFunctions =
    /// Admits a problem to the later stages, or lists all its faults.
    let validate (problem: Problem<'Problem, 'Discretisation, 'Solution>) = toResult (problem.Validate())

    /// Chooses nodes, panels or modes from the tolerance.
    let discretise (valid: Valid<'Problem, 'Discretisation>) = valid.Discretise()

    /// Solves. If that proves impossible, the solution's assessment says why.
    let solve (discretisation: Discretisation<'Problem, 'Solution>) = discretisation.Solve()

    /// Computes the tables that the problem asks for.
    let postProcess (solution: Solution) = solution.PostProcess()

    /// Runs every physical invariant of the problem's kind.
    let verify (problem: Problem<'Problem, 'Discretisation, 'Solution>) =
        toResult (problem.Verify()) |> Result.map List.ofSeq

/// What problems of every kind share.
[<RequireQualifiedAccess>]
module Problem =
    let private setCommon name value (problem: 'Problem :> Problem) =
        set name value (problem :> Problem) :?> 'Problem

    /// Validates, discretises and solves. A case that cannot be solved is a fault too.
    let solve (problem: Problem<'Problem, 'Discretisation, 'Solution>) = toResult (problem.Solve())

    /// Sets the title.
    let title (text: string) (problem: 'Problem :> Problem) =
        setCommon (nameof problem.Title) text problem

    /// Sets the relative accuracy wanted.
    let tolerance (value: float) (problem: 'Problem :> Problem) =
        setCommon (nameof problem.Tolerance) (given value) problem

    /// Names the tables wanted.
    let tables (names: string seq) (problem: 'Problem :> Problem) =
        setCommon (nameof problem.Tables) (listOf names) problem

/// Lets a stage of your own judge a solution.
[<RequireQualifiedAccess>]
module Solution =
    /// The same solution, with a warning.
    let warn (warning: string) (solution: 'Solution :> Solution) =
        Judgements.WithWarning(solution, warning)

    /// The same solution, marked as failed.
    let fail (cause: string) (solution: 'Solution :> Solution) = Judgements.WithFailure(solution, cause)

/// Puts stages of your own among those of a kind, for a sweep or for verification.
[<RequireQualifiedAccess>]
module Stages =
    /// The stages of the problem's kind.
    let ofProblem (problem: Problem<'Problem, 'Discretisation, 'Solution>) = problem.Stages()

    /// Puts a pure stage between discretise and solve.
    let afterDiscretise (stage: 'Discretisation -> 'Discretisation) (stages: Stages<'Problem, 'Discretisation, 'Solution>) =
        stages.AfterDiscretise(Func<_, _> stage)

    /// Puts a pure stage between solve and post-process.
    let afterSolve (stage: 'Solution -> 'Solution) (stages: Stages<'Problem, 'Discretisation, 'Solution>) =
        stages.AfterSolve(Func<_, _> stage)

    /// Validates, discretises and solves a problem through these stages.
    let solve (problem: 'Problem) (stages: Stages<'Problem, 'Discretisation, 'Solution>) = toResult (stages.Solve problem)

    /// Runs every physical invariant through these stages.
    let verify (problem: 'Problem) (stages: Stages<'Problem, 'Discretisation, 'Solution>) =
        toResult (stages.Verify problem) |> Result.map List.ofSeq

    /// A sweep of one case through these stages, to which axes can be added.
    let sweep (problem: 'Problem) (stages: Stages<'Problem, 'Discretisation, 'Solution>) = stages.Sweep problem
