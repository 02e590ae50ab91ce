using FsCheck;
using FsCheck.Fluent;

namespace FieldPipe.Tests.Files;

/// <summary>Generators of input that is nearly right.</summary>
internal static class Fuzz
{
    /// <summary>A few of the words, in any order.</summary>
    public static Gen<string> Words(params string[] words) =>
        from count in Gen.Choose(0, 9) from picked in Gen.Elements(words).ArrayOf(count) select string.Concat(picked);

    /// <summary>The text with up to three stretches cut out, repeated, or replaced by one of the words.</summary>
    public static Gen<string> Mutations(string text, params string[] words) =>
        from count in Gen.Choose(1, 3)
        from edits in (
            from at in Draw.Between(0, 1)
            from length in Gen.Choose(0, 8)
            from word in Gen.Elements([.. words, "", "$twice"])
            select (at, length, word)
        ).ArrayOf(count)
        select edits.Aggregate(text, (edited, edit) =>
        {
            var start = (int)(edit.at * edited.Length);
            var cut = edited.Substring(start, Math.Min(edit.length, edited.Length - start));
            return edited[..start] + (edit.word == "$twice" ? cut + cut : edit.word) + edited[(start + cut.Length)..];
        });
}
