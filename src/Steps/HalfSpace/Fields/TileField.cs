using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The field at a probe, with its layer. It does not exist inside a conductor, nor where the method gives none.</summary>
internal struct Sample
{
    public Potential Field;
    public int Layer;
    public bool Exists;
}

/// <summary>The exact field on one tile, for one arrangement in many media. One thread may use it.</summary>
/// <remarks>What the medium does not change is kept from case to case.</remarks>
internal sealed unsafe class TileField : IDisposable
{
    /// <summary>Working storage that a tile may take, in doubles.</summary>
    private const long Budget = 1 << 22;

    private readonly Scratch scratch = new();
    private readonly Tile tile;
    private readonly Arrangement arrangement;
    private readonly RayRule? rule;
    private readonly Spectrum? spectrum;
    private readonly double* columns, units;
    private readonly long row;
    private readonly Position[] positions;
    private readonly Sample[] direct;
    private readonly int[] firstOfLevel, nextOfLevel;
    private readonly bool keepsUnits;
    private Complex[]? currents;

    /// <param name="tile">The probes.</param>
    /// <param name="arrangement">The conductors.</param>
    /// <param name="plan">The rule; null if the medium is a mirror.</param>
    /// <param name="keptSlabs">How many layers and levels may stay the same from case to case.</param>
    /// <param name="currentsVary">Whether the currents change, so that each conductor's emission is worth keeping.</param>
    public TileField(Tile tile, Arrangement arrangement, RayPlan? plan, int keptSlabs, bool currentsVary)
    {
        (this.tile, this.arrangement) = (tile, arrangement);
        (positions, direct) = (new Position[tile.Y.Length], new Sample[tile.Sites.Length]);
        (firstOfLevel, nextOfLevel) = (new int[tile.Y.Length], new int[tile.Sites.Length]);
        Array.Fill(firstOfLevel, -1);
        for (var i = tile.Sites.Length - 1; i >= 0; i--)
            (nextOfLevel[i], firstOfLevel[tile.Sites[i].Level]) = (firstOfLevel[tile.Sites[i].Level], i);
        if (plan is null)
            return;
        rule = new(plan, scratch);
        spectrum = Spectrum.For(rule, tile.Y.Length, (int)Math.Min(keptSlabs, Budget / (rule.Count * RayRule.ResponseDoubles)), scratch);
        row = rule.Count * RayRule.EmissionDoubles;
        var pairs = tile.X.Length * arrangement.Slots.Length;
        keepsUnits = currentsVary && row * pairs <= Budget;
        columns = scratch.Take<double>(row * tile.X.Length);
        units = scratch.Take<double>(keepsUnits ? row * pairs : row);
    }

    /// <summary>Whether the tile is small enough for a rule with so many nodes.</summary>
    public static bool Fits(Tile tile, RayPlan? plan) => plan is null || tile.Sites.Length == 1
        || (long)plan.Nodes * (tile.X.Length * RayRule.EmissionDoubles + tile.Y.Length * RayRule.ResponseDoubles) <= Budget;

    /// <summary>What the probes and the conductors ask of a rule.</summary>
    public static RayDemand Demand(Tile tile, Arrangement arrangement, Strata strata, double folds)
    {
        var nearest = double.MaxValue;
        foreach (var y in tile.Y)
            nearest = Math.Min(nearest, Math.Abs(y));
        var spread = Math.Max(tile.X[0] - arrangement.Left, arrangement.Right - tile.X[^1]);
        var (farthest, depth) = (Math.Max(tile.Y[0], -tile.Y[^1]), Math.Max(-tile.Y[^1], 0));
        var travel = strata.Travel(depth + arrangement.Deepest);
        return RayDemand.Of(strata, spread, nearest + arrangement.Nearest, farthest + arrangement.Farthest, travel, folds);
    }

    /// <summary>The part g_m: the field of the conductors on the same side of the surface as the point, and of their images.</summary>
    public static Sample Direct(ReadOnlySpan<Wire> wires, Complex[] currents, double x, double y, Strata strata)
    {
        var sample = new Sample { Exists = true };
        for (var i = 0; i < wires.Length; i++)
        {
            var wire = wires[i];
            double across = x - wire.X, up = y - wire.Y;
            var clearance = Math.Max(wire.OuterRadius * (1 - WireValidation.Slack), 1e-15 * Math.Abs(wire.Y));
            if (across * across + up * up < clearance * clearance)
                return default;
            var strength = currents[i] * (Vacuum.Mu0 / Math.Tau);
            if (y >= 0 && wire.Y > 0 && strength != 0)
                Images.AddMirror(across, y, wire.Y, strength, ref sample.Field);
            else if (y < 0 && wire.Y < 0 && strength != 0)
                sample.Field.Add(strength, Images.Buried(strata.Layers[0], across, y, wire.Y));
        }
        return sample;
    }

    /// <summary>Fills a sample for each site, given the current of each conductor.</summary>
    public void Evaluate(Strata strata, Complex[] given, Sample[] samples)
    {
        var reached = 0;
        for (var level = 0; level < positions.Length; level++)
            reached += (positions[level] = strata.Locate(tile.Y[level])).Layer <= strata.Layers.Length ? 1 : 0;
        spectrum?.Fill(strata, positions.AsSpan(0, reached));
        if (currents is null || arrangement.HasBuried || !(ReferenceEquals(given, currents) || given.AsSpan().SequenceEqual(currents)))
        {
            if (rule is not null)
                Emit(given, isFirst: currents is null);
            for (var i = 0; i < direct.Length; i++)
                direct[i] = Direct(arrangement.Wires.Span, given, tile.X[tile.Sites[i].Column], tile.Y[tile.Sites[i].Level], strata);
            currents = given;
        }
        Integrate(reached, samples);
    }

    public void Dispose() => scratch.Dispose();

    private void Emit(Complex[] given, bool isFirst)
    {
        var wires = arrangement.Wires.Span;
        new Span<double>(columns, (int)(row * tile.X.Length)).Clear();
        for (var column = 0; column < tile.X.Length; column++)
            for (var i = 0; i < wires.Length; i++)
            {
                var unit = units + (keepsUnits ? row * (column * wires.Length + i) : 0);
                if (keepsUnits ? isFirst || wires[i].Y < 0 : given[i] != 0)
                    rule!.Emit(tile.X[column] - wires[i].X, Math.Max(wires[i].Y, 0), Math.Max(-wires[i].Y, 0), spectrum!.Roots, unit);
                if (given[i] != 0)
                    rule!.Add(columns + row * column, given[i] * (Vacuum.Mu0 / Math.Tau), unit);
            }
    }

    /// <summary>The levels after the first <paramref name="reached"/> lie in a perfect layer.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Integrate(int reached, Sample[] samples)
    {
        for (var level = 0; level < positions.Length; level++)
        {
            var responses = spectrum is not null && level < reached ? spectrum.Descend(level, positions[level]) : null;
            for (var i = firstOfLevel[level]; i >= 0; i = nextOfLevel[i])
            {
                ref var sample = ref samples[i];
                sample = direct[i];
                sample.Layer = positions[level].Layer;
                sample.Exists &= level < reached;
                if (sample.Exists)
                    rule?.Integrate(columns + row * tile.Sites[i].Column, responses, ref sample.Field);
            }
        }
    }
}
