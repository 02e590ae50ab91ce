namespace FieldPipe.ParallelPlates;

internal static class ParallelPlatesInvariants
{
    public static IReadOnlyList<Invariant<ParallelPlatesProblem, ParallelPlatesSolution>> All => [];
}
