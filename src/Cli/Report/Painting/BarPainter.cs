using ScottPlot;

namespace FieldPipe.Cli.Report;

internal static class BarPainter
{
    private const int LabelRoom = 80;

    public static void Paint(Easel easel, BarChart chart)
    {
        // The measures of a single row each get a line of their own.
        if (chart is { Groups: [{ Label: "" } only] })
            chart = chart with { Groups = [.. chart.Measures.Select((name, m) => new BarGroup(name, [only.Values[m]]))], Measures = [""] };
        var (count, measures) = (chart.Groups.Count, chart.Measures.Length);
        var x = Scale.Fit(chart.Value with { Spacing = Spacing.Linear }, chart.Groups.SelectMany(group => group.Values).Append(0));
        var y = Scale.Fit(new("", "") { Categories = [.. chart.Groups.Select(group => group.Label).Reverse()] }, []);
        easel.MakeRoomFor(y);
        easel.PlotHeight = Math.Max(70 + count * (16 * measures + 7), 190);
        var axis = x with { Low = 1.05 * x.Low, High = x.High + x.Span * LabelRoom / (easel.DataWidth - LabelRoom) };
        var thickness = Math.Min(0.78 / measures, 28.0 * count / easel.DataHeight);
        foreach (var (g, group) in chart.Groups.Index())
            foreach (var (m, value) in group.Values.Index().Where(value => double.IsFinite(value.Item)))
            {
                var position = count - 1 - g - (m - (measures - 1) / 2.0) * thickness;
                easel.Plot.Add.Bar(new Bar
                {
                    Position = position,
                    Value = value,
                    Size = thickness,
                    Orientation = Orientation.Horizontal,
                    FillColor = Easel.Colour(m),
                    LineWidth = 0,
                });
                easel.Write(Engineering.Number(value / axis.Unit.Size), Math.Max(value, 0), position, Alignment.MiddleLeft, right: 5);
            }
        foreach (var (m, name) in measures > 1 ? chart.Measures.Index() : [])
            easel.Explain(new(name, Easel.Colour(m)));
        easel.Plot.Grid.YAxisStyle.IsVisible = false;
        easel.Frame(axis, y);
    }
}
