using System.Xml.Linq;

namespace FieldPipe.Cli.Report;

/// <summary>Makes Skia's SVG fit to share a page with others, and to be read on a machine with other fonts.</summary>
internal static class SvgText
{
    public static string Tidy(string svg, Plate plate, string family)
    {
        var root = XElement.Parse(svg);
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        root.SetAttributeValue("role", "img");
        root.SetAttributeValue("font-family", $"'{family.Replace("'", "")}', Verdana, sans-serif");
        root.AddFirst(new XElement(root.Name.Namespace + "title", Markup.Printable(plate.Title)));
        RenameIds(root, plate.Name);
        MergeClips(root);
        foreach (var text in root.Descendants(root.Name.Namespace + "text"))
        {
            // Skia places each glyph; with only the first placed, a substitute font keeps its own spacing.
            text.SetAttributeValue("x", text.Attribute("x")?.Value.Split(',')[0]);
            text.SetAttributeValue("y", text.Attribute("y")?.Value.Split(',')[0]);
            text.SetAttributeValue("font-family", null);
            text.Value = Markup.Printable(text.Value.Trim()).Replace("ﬀ", "ff").Replace("ﬁ", "fi").Replace("ﬂ", "fl").Replace("ﬃ", "ffi");
        }
        return root.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Skia clips each stroke anew, mostly to the same rectangle as the last.</summary>
    private static void MergeClips(XElement root)
    {
        XElement? open = null;
        foreach (var clip in root.Elements(root.Name.Namespace + "clipPath").ToList())
        {
            if (clip.NextNode is not XElement { Name.LocalName: "g" } group)
                continue;
            if (open?.NextNode == clip && XNode.DeepEquals(((XElement)open.PreviousNode!).FirstNode, clip.FirstNode))
            {
                open.Add(group.Nodes());
                new[] { clip, group }.Remove();
            }
            else
            {
                open = group;
            }
        }
    }

    /// <summary>Skia's ids repeat from one picture to the next, or depend on what was drawn before.</summary>
    private static void RenameIds(XElement root, string prefix)
    {
        var names = new Dictionary<string, string>();
        foreach (var attribute in root.Descendants().Attributes())
            attribute.Value = (attribute.Name.LocalName, attribute.Value) switch
            {
                ("id", var id) => names[id] = $"{prefix}_{names.Count}",
                ("href", ['#', .. var id]) => $"#{names[id]}",
                (_, ['u', 'r', 'l', '(', '#', .. var id, ')']) => $"url(#{names[id]})",
                (_, var other) => other,
            };
    }
}
