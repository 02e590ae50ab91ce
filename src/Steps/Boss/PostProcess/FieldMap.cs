using System.Buffers;

namespace FieldPipe.Boss;

/// <summary>
/// Evaluates the scattered series at many probes, from polynomials in e^s that stand for its harmonics between confocal ellipses.
/// </summary>
/// <remarks>
/// The radial functions are then needed on a few ellipses only, and the probes between two of them go through one kernel.
/// </remarks>
internal static class FieldMap
{
    /// <summary>
    /// The error of panels that span <see cref="UsualSpan"/> radians or e-folds. It goes as the span to the power of the nodes.
    /// </summary>
    private const double UsualError = 1e-12, UsualSpan = 0.8;

    private const int PanelsInGroup = 8, ProbesInTask = 2048, HarmonicsInWave = 100_000;

    /// <summary>
    /// Fills in every probe that has a field, and returns the error; or null, if the probes are too few for the panels to pay.
    /// </summary>
    public static double? TryFill(ModalField field, ProbePlaces places, FieldPlanes planes, double tolerance, StageContext context)
    {
        if (places.Growth.Length < 200)
            return null;
        var error = Math.Clamp(tolerance / 100, 1e-15, 1e-9);
        var edges = Edges(field, Farthest(places), UsualSpan * Math.Pow(error / UsualError, 1.0 / MapPanel.Nodes));
        var order = ArrayPool<int>.Shared.Rent(2 * places.Growth.Length);
        var starts = SortByPanel(places, edges, order);
        var used = new List<int>();
        for (var panel = 0; panel + 1 < starts.Length; panel++)
            if (starts[panel + 1] > starts[panel])
                used.Add(panel);
        var pays = starts[^1] > 1.5 * MapPanel.Nodes * used.Count;
        var wave = PanelsInGroup * Math.Max(HarmonicsInWave / (PanelsInGroup * field.HarmonicCount), 2);
        for (var first = 0; pays && first < used.Count; first += wave)
        {
            var numbers = used.GetRange(first, Math.Min(wave, used.Count - first)).ToArray();
            Sum(Fit(field, edges, numbers, error, context), numbers, starts, order, places, planes, context);
        }
        ArrayPool<int>.Shared.Return(order);
        return pays ? error + 2e-14 : null;
    }

    private static double Farthest(ProbePlaces places)
    {
        var (farthest, growth, regions) = (1.0, places.Growth, places.Regions);
        for (var i = 0; i < growth.Length; i++)
            if (growth[i] > farthest && regions[i] == Region.Air)
                farthest = growth[i];
        return Math.Min(farthest, 1e150);
    }

    /// <summary>Values of e^s. With e^{−jkρ} taken out, the field varies with s through its evanescent modes, and as κ²/kρ.</summary>
    private static double[] Edges(ModalField field, double farthest, double span)
    {
        var (scene, edges, nearest) = (field.Scene, new List<double> { 1 }, field.Scene.NearestSource);
        for (var s = 0.0; edges[^1] <= farthest; edges.Add(Math.Exp(s)))
        {
            var (evanescent, propagating) = (Math.Min(field.HarmonicCount, 10 + 30 / (s + nearest)), scene.Kappa + 3);
            s += span / (7 + 0.15 * evanescent + propagating * Math.Min(1, propagating / (scene.Boss.A * edges[^1])));
        }
        return [.. edges];
    }

    /// <summary>
    /// Lists the probes panel by panel in the first half of <paramref name="order"/>, and returns where each panel starts.
    /// </summary>
    private static int[] SortByPanel(ProbePlaces places, double[] edges, int[] order)
    {
        var (growth, regions, starts) = (places.Growth, places.Regions, new int[edges.Length]);
        var panels = order.AsSpan(growth.Length, growth.Length);
        for (int i = 0, panel = 0; i < growth.Length; i++)
        {
            panels[i] = -1;
            if (regions[i] > Region.Edge)
                continue;
            // Neighbouring probes lie in the same panel, or in one nearby.
            while (panel + 2 < edges.Length && growth[i] >= edges[panel + 1])
                panel++;
            while (growth[i] < edges[panel])
                panel--;
            starts[(panels[i] = panel) + 1]++;
        }
        for (var panel = 1; panel < starts.Length; panel++)
            starts[panel] += starts[panel - 1];
        var next = (int[])starts.Clone();
        for (var i = 0; i < panels.Length; i++)
            if (panels[i] >= 0)
                order[next[panels[i]]++] = i;
        return starts;
    }

    private static MapPanel[] Fit(ModalField field, double[] edges, int[] numbers, double error, StageContext context)
    {
        var panels = new MapPanel[numbers.Length];
        context.For((panels.Length + PanelsInGroup - 1) / PanelsInGroup, group =>
        {
            var (first, count) = (group * PanelsInGroup, Math.Min(PanelsInGroup, panels.Length - group * PanelsInGroup));
            var (s, each) = (new double[count * MapPanel.Nodes], MapPanel.Nodes * field.HarmonicCount);
            for (var i = 0; i < s.Length; i++)
                s[i] = Math.Log(MapPanel.Node(edges, numbers[first + i / MapPanel.Nodes], i % MapPanel.Nodes));
            var (values, slopes) = field.HarmonicsAt(s);
            for (var i = 0; i < count; i++)
                panels[first + i] = new(
                    field.Scene,
                    edges,
                    numbers[first + i],
                    values.AsSpan(i * each, each),
                    slopes.AsSpan(i * each, each),
                    error
                );
        });
        return panels;
    }

    private static void Sum(
        MapPanel[] panels,
        int[] numbers,
        int[] starts,
        int[] order,
        ProbePlaces places,
        FieldPlanes planes,
        StageContext context
    )
    {
        var (first, end) = (starts[numbers[0]], starts[numbers[^1] + 1]);
        context.For((end - first + ProbesInTask - 1) / ProbesInTask, task =>
        {
            var (from, to) = (first + task * ProbesInTask, Math.Min(end, first + (task + 1) * ProbesInTask));
            for (var i = 0; i < panels.Length; i++)
                if ((Math.Max(from, starts[numbers[i]]), Math.Min(to, starts[numbers[i] + 1])) is var (low, high) && low < high)
                    panels[i].Fill(order.AsSpan(low, high - low), places, planes);
        });
    }
}
