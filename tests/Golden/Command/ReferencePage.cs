using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>Writes docs/reference.md from the declarations of keys and columns.</summary>
internal static class ReferencePage
{
    private static readonly string[] CommonKeys = ["kind", "title", "tolerance", "tables", "sweep", "goal"];

    public static string Markdown() => string.Join('\n', Common().Concat(KindFormats.All.SelectMany(Kind))).TrimEnd() + "\n";

    /// <summary>Every key under its dotted path, with * for an entry of a list.</summary>
    public static IEnumerable<(string Path, Key Key)> Paths(IEnumerable<Key> keys, string prefix = "") =>
        keys.SelectMany(key => Within(key.Format.Syntax, prefix + key.Name).Prepend((prefix + key.Name, key)));

    private static IEnumerable<(string Path, Key Key)> Within(Syntax syntax, string path) => syntax switch
    {
        Syntax.Section section => Paths(section.Keys, $"{path}."),
        Syntax.List list => Within(list.Item, $"{path}.*"),
        Syntax.AnyOf any => any.Forms.SelectMany(form => Within(form, path)),
        _ => [],
    };

    private static IEnumerable<string> Common() =>
    [
        "# Reference of keys and columns",
        "",
        "Generated from the declarations in the code, as is [problem.schema.json](problem.schema.json). To renew both, run",
        "`FIELDPIPE_UPDATE=1 dotnet test tests/Golden --filter DeclarationTests`.",
        "",
        string.Join(" · ", KindFormats.Names.Select(kind => $"[{kind}](#{kind})")),
        "",
        "## Every kind",
        "",
        "| Value | Written as |",
        "|---|---|",
        "| A unit, such as `m` | A number in that unit, or text with any unit that converts to it: `\"48 in\"` |",
        "| complex | A real value, `{ re, im }` or `{ abs, deg }` |",
        "| axis | One value, a list, or `{ from, to, points, scale }`, where `scale` is `linear` (the default) or `log` |",
        "",
        "In a path, `*` stands for an entry of a list, which a sweep addresses by its name or its position from 1.",
        "A key marked required is needed whenever its table is given, unless a sweep or a goal supplies it.",
        "",
        .. Keys(KindFormats.All.First().Root.Keys.Where(key => CommonKeys.Contains(key.Name))),
        "Every table starts with `case_id` (from 0) and the swept values, each named by its path with `_` for `.`.",
        "A complex column `z` is stored as `z_re` and `z_im`. A value that does not exist is null.",
        "`run` always writes `cases`, and `verify --out` writes `invariants`.",
        "",
        .. Columns(CasesTable.Table),
        .. Columns(InvariantsFolder.Table),
    ];

    private static IEnumerable<string> Kind(KindFormat format) =>
    [
        $"## {format.Kind.Name}",
        "",
        $"{format.Summary}. See [its page]({format.Kind.Name}.md) for the model and its limits.",
        "",
        .. Keys(format.Root.Keys.Where(key => !CommonKeys.Contains(key.Name))),
        .. format.Kind.Tables.SelectMany(Columns),
    ];

    private static IEnumerable<string> Keys(IEnumerable<Key> keys) =>
    [
        "| Key | Value | Default | Meaning |",
        "|---|---|---|---|",
        .. Paths(keys).Select(one => Row($"`{one.Path}`", Value(one.Path, one.Key), Default(one.Key), one.Key.Meaning)),
        "",
    ];

    private static IEnumerable<string> Columns(Table table) =>
        [
            $"### Table `{table.Name}`",
            "",
            $"{table.Meaning}.",
            "",
            "| Column | Type | Unit | Meaning |",
            "|---|---|---|---|",
            .. table.Columns.Select(column =>
                Row($"`{column.Name}`", column.Type.Word(), column.Unit == "" ? "" : $"`{column.Unit}`", column.Meaning)),
            "",
        ];

    private static string Row(params string[] cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";

    private static string Default(Key key) =>
        key.IsRequired ? "required"
        : key.DefaultAsJson() is { } value ? $"`{value.ToJsonString()}`"
        : "";

    /// <summary>The choices of <c>kind</c> and <c>tables</c> differ from kind to kind.</summary>
    private static string Value(string path, Key key) =>
        path switch
        {
            "kind" => "text",
            "tables" => "list of text",
            _ => Words(key.Format.Syntax),
        };

    private static string Words(Syntax syntax) => syntax switch
    {
        Syntax.Quantity quantity => quantity.Unit == "" ? "number" : $"`{quantity.Unit}`",
        Syntax.Whole => "whole number",
        Syntax.Flag => "true or false",
        Syntax.Text => "text",
        Syntax.Choice choice => string.Join(", ", choice.Words.Select(word => $"`\"{word}\"`")),
        Syntax.List { Item: Syntax.Section } => "list of tables",
        Syntax.List list => $"list of {Words(list.Item)}",
        Syntax.Tuple tuple => $"[{string.Join(", ", tuple.Items.Select(Words))}]",
        Syntax.AnyOf any => string.Join(" or ", any.Forms.Select(Words)),
        Syntax.Named named => named.Unit == "" ? named.Name : $"{named.Name}, `{named.Unit}`",
        _ => "table",
    };
}
