using System.Text;

namespace FieldPipe;

/// <summary>Words for messages: the nearest known name to a misspelt one, and the file's word for an enum value.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>"; did you mean `x`?" if a known word is close, else the words that are known.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known) is { } nearest ? $"; did you mean `{nearest}`?"
        : known.Count == 0 ? "" : $"; the choices are {string.Join(", ", known.Take(40))}";

    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
        var (nearest, least) = ((string?)null, Math.Max(2, typed.Length / 2) + 1);
        foreach (var candidate in known)
        {
            var distance = Distance(typed, candidate.ToLowerInvariant());
            if (typed.Length >= 4 && candidate.Contains(typed, StringComparison.OrdinalIgnoreCase))
                distance = Math.Min(distance, 2);
            if (distance < least && distance < Math.Max(typed.Length, candidate.Length))
                (nearest, least) = (candidate, distance);
        }
        return nearest;
    }

    /// <summary><c>ComplexImage</c> is written <c>complex-image</c>.</summary>
    public static string Word(this Enum value)
    {
        var word = new StringBuilder();
        foreach (var letter in value.ToString())
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return word.ToString();
    }

    /// <summary>Edits between two words, where exchanging neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        return edits[a.Length, b.Length];
    }
}
