using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FieldPipe.Boss;

/// <summary>
/// Evaluates the scattered series at many probes, from polynomials in e^s that stand for its harmonics between confocal ellipses.
/// </summary>
/// <remarks>
/// The radial functions are then needed on a few ellipses only, and the probes between two of them go through one kernel.
/// Panels are fitted in fixed groups, so a probe's value does not depend on which thread or slab first needed its panel.
/// </remarks>
internal sealed class FieldMap
{
    /// <summary>The error of panels that span <see cref="UsualSpan"/> radians or e-folds. It goes as span^nodes.</summary>
    private const double UsualError = 1e-12, UsualSpan = 0.8;

    private const int FewestProbes = 200, SampledProbes = 512, ProbesInTask = 2048;
    private const int PanelsInGroup = 8, HarmonicsInWave = 100_000, MostKeptHarmonics = 800_000;
    private const int ProbesInPanel = 128, LongestSlab = 1 << 18;

    private readonly ModalField field;
    private readonly double fitError, shareInAir;

    /// <summary>The values of e^s between the panels.</summary>
    private readonly double[] edges;

    /// <summary>The groups in which a sample of the probes lies.</summary>
    private readonly List<int> sampled;

    /// <summary>The groups fitted so far; null if they would not fit in memory, or would not be needed again.</summary>
    private readonly MapPanel[]?[]? kept;

    private FieldMap(ModalField field, ProbeList probes, double tolerance)
    {
        (this.field, fitError) = (field, Math.Clamp(tolerance / 100, 1e-15, 1e-9));
        var outline = field.Scene.Outline;
        var farthest = Math.Min((probes.Farthest() + Math.Abs(outline.B)) / outline.A * 1.001 + 1e-9, 1e150);
        edges = Edges(Math.Max(farthest, 1), UsualSpan * Math.Pow(fitError / UsualError, 1.0 / MapPanel.Nodes));
        (sampled, shareInAir) = GroupsOf(probes.Sample(SampledProbes));
        var canKeep = (long)edges.Length * field.HarmonicCount <= MostKeptHarmonics;
        SlabRows = canKeep ? Math.Clamp(ProbesInPanel * PanelsInGroup * sampled.Count, FieldTable.UsualSlab, LongestSlab) : LongestSlab;
        kept = canKeep && probes.Count > SlabRows ? new MapPanel[GroupCount][] : null;
    }

    public double Error => fitError + 2e-14;

    /// <summary>Enough probes to fill the vectors of every panel, and to pay for any that must be fitted again.</summary>
    public int SlabRows { get; }

    public bool KeepsPanels => kept is not null;

    private int PanelCount => edges.Length - 1;

    private int GroupCount => (PanelCount + PanelsInGroup - 1) / PanelsInGroup;

    /// <summary>Null if the probes are too few for the panels to pay.</summary>
    public static FieldMap? For(ModalField field, ProbeList probes, double tolerance, StageContext context)
    {
        if (probes.Count < FewestProbes)
            return null;
        var map = new FieldMap(field, probes, tolerance);
        if (map.shareInAir * probes.Count <= 1.5 * MapPanel.Nodes * PanelsInGroup * map.sampled.Count)
            return null;
        // Neighbouring slabs need the same panels at the same time, and each would fit them for itself.
        if (map.KeepsPanels)
            context.For(map.sampled.Count, i => map.Group(map.sampled[i]));
        return map;
    }

    /// <summary>Fills in every probe that has a field.</summary>
    public void Fill(ProbeSlab slab, FieldPlanes planes, StageContext context)
    {
        var order = ArrayPool<int>.Shared.Rent(2 * slab.Count);
        var (starts, used) = (SortByPanel(slab, order), new List<int>());
        for (var group = 0; group < GroupCount; group++)
            if (starts[EndOf(group)] > starts[group * PanelsInGroup])
                used.Add(group);
        var wave = Math.Max(HarmonicsInWave / (PanelsInGroup * field.HarmonicCount), 2);
        for (var first = 0; first < used.Count; first += wave)
        {
            var groups = used.GetRange(first, Math.Min(wave, used.Count - first));
            var panels = new MapPanel[groups.Count][];
            context.For(groups.Count, i => panels[i] = Group(groups[i]));
            var (start, end) = (starts[groups[0] * PanelsInGroup], starts[EndOf(groups[^1])]);
            context.For((end - start + ProbesInTask - 1) / ProbesInTask, task => Sum(panels, start + task * ProbesInTask));
        }
        ArrayPool<int>.Shared.Return(order);

        void Sum(MapPanel[][] groups, int from)
        {
            foreach (var group in groups)
                foreach (var panel in group)
                {
                    var (low, high) = (Math.Max(from, starts[panel.Number]), Math.Min(from + ProbesInTask, starts[panel.Number + 1]));
                    if (low < high)
                        panel.Fill(order.AsSpan(low, high - low), slab, planes);
                }
        }
    }

    /// <summary>With e^{−jkρ} taken out, the field varies with s through its evanescent modes, and as κ²/kρ.</summary>
    private double[] Edges(double farthest, double span)
    {
        var (scene, found, nearest) = (field.Scene, new List<double> { 1 }, field.Scene.NearestSource);
        for (var s = 0.0; found[^1] <= farthest; found.Add(Math.Exp(s)))
        {
            var (evanescent, propagating) = (Math.Min(field.HarmonicCount, 10 + 30 / (s + nearest)), scene.Kappa + 3);
            s += span / (7 + 0.15 * evanescent + propagating * Math.Min(1, propagating / (scene.Boss.A * found[^1])));
        }
        return [.. found];
    }

    /// <summary>The groups in which points lie, and the share of the points that have a field.</summary>
    private (List<int> Groups, double Share) GroupsOf(Point[] points)
    {
        var (groups, isMet, count, panel) = (new List<int>(), new bool[GroupCount], 0.0, 0);
        foreach (var point in points)
        {
            var (region, growth, _, _) = field.Scene.Outline.Locate(point.X, point.Y);
            if (region > Region.Edge)
                continue;
            (panel, count) = (PanelOf(growth, panel), count + 1);
            if (!isMet[panel / PanelsInGroup])
                groups.Add(panel / PanelsInGroup);
            isMet[panel / PanelsInGroup] = true;
        }
        return (groups, count / points.Length);
    }

    /// <summary>Neighbouring probes lie in the same panel or in one nearby, so the search walks from the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PanelOf(double growth, int panel)
    {
        while (panel + 2 < edges.Length && growth >= edges[panel + 1])
            panel++;
        while (growth < edges[panel])
            panel--;
        return panel;
    }

    /// <summary>Lists the probes panel by panel in the first half of <paramref name="order"/>, and returns where each starts.</summary>
    private int[] SortByPanel(ProbeSlab slab, int[] order)
    {
        var (growth, regions, starts) = (slab.Growth, slab.Regions, new int[edges.Length]);
        var panels = order.AsSpan(slab.Count, slab.Count);
        for (int i = 0, panel = 0; i < panels.Length; i++)
        {
            panels[i] = regions[i] > Region.Edge ? -1 : panel = PanelOf(growth[i], panel);
            if (panels[i] >= 0)
                starts[panel + 1]++;
        }
        for (var panel = 1; panel < starts.Length; panel++)
            starts[panel] += starts[panel - 1];
        var next = (int[])starts.Clone();
        for (var i = 0; i < panels.Length; i++)
            if (panels[i] >= 0)
                order[next[panels[i]]++] = i;
        return starts;
    }

    private int EndOf(int group) => Math.Min((group + 1) * PanelsInGroup, PanelCount);

    /// <summary>Two threads may fit one group at once, and then get the same numbers.</summary>
    private MapPanel[] Group(int group) => kept is null ? Fit(group) : kept[group] ??= Fit(group);

    private MapPanel[] Fit(int group)
    {
        var (first, each) = (group * PanelsInGroup, field.HarmonicCount);
        var panels = new MapPanel[EndOf(group) - first];
        var s = new double[panels.Length * MapPanel.Nodes];
        for (var i = 0; i < s.Length; i++)
            s[i] = Math.Log(MapPanel.Node(edges, first + i / MapPanel.Nodes, i % MapPanel.Nodes));
        using var rings = field.HarmonicsAt(s);
        var cells = ArrayPool<Complex>.Shared.Rent(2 * MapPanel.Nodes * each);
        Span<Complex> values = cells.AsSpan(0, MapPanel.Nodes * each), slopes = cells.AsSpan(values.Length, values.Length);
        for (var i = 0; i < panels.Length; i++)
        {
            for (var node = 0; node < MapPanel.Nodes; node++)
                rings.CopyTo(i * MapPanel.Nodes + node, values.Slice(node * each, each), slopes.Slice(node * each, each));
            panels[i] = new(field.Scene, edges, first + i, values, slopes, fitError);
        }
        ArrayPool<Complex>.Shared.Return(cells);
        return panels;
    }
}
