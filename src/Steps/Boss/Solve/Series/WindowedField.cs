using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>
/// The whole field as Σ Θ_m(v) [Θ_m(v′) D_m(s&lt;) r_m(s&gt;) + p_m r_m(s)] under a window, where D(0) = 0 and D′(0) = 1.
/// </summary>
/// <remarks>This is Webster's eqs 35 and 36, with the first of them doubled: he normalises its modes over 2π instead of π.</remarks>
internal sealed class WindowedField : FieldModel
{
    private readonly ModalBasis basis;
    private readonly RadialSolution[] standing;
    private readonly Term[][] terms;
    private readonly int unknowns;

    /// <param name="basis">The modes.</param>
    /// <param name="unknowns">How many of them are coupled by the boss. Higher ones see only the impedance under the source.</param>
    /// <param name="context">The threads.</param>
    public WindowedField(ModalBasis basis, int unknowns, StageContext context) : base(basis.Scene)
    {
        (this.basis, this.unknowns, standing, terms) = (basis, unknowns, new RadialSolution[basis.Count], new Term[basis.Count][]);
        var farthest = Scene.Sources.Max(source => source.S);
        context.For(basis.Count, m =>
        {
            var (cursor, scratch) = (new RadialSolution.Cursor(), new LocalSeries());
            standing[m] = RadialSolution.FromSurface(basis.EquationOf(m), new(0, 1), farthest);
            terms[m] = [.. Scene.Sources.Select((source, j) => TermOf(m, source, Scene.Strengths[j], cursor, scratch))];
        });
        ExciteBoss(context);
        Error = AngularMode.Rounding(basis.Angular, 3) + basis.ResonanceRounding()
            + ComplexMath.Rounding * (100 * Math.Sqrt(basis.Count) + 10 * FirstEvanescent);
    }

    public override bool IsTotal => true;

    public override double Error { get; }

    public override double FarError => Error * Math.Sqrt(FarAmplitudes.Sum(amplitude => amplitude.Norm()) / Math.PI);

    public override double Radiated => basis.SquareIntegral(FarAmplitudes);

    public override Powers Powers => field ??= Balance();

    private double FirstEvanescent => Scene.Sources.Max(source => Window.FirstEvanescent(Scene.Boss, source));

    private Complex[] FarAmplitudes => field ??= [.. terms.Take((int)FirstEvanescent + 40).Select(FarAmplitude)];

    public override Complex Far(double cos, double sin)
    {
        var (sum, scratch, angle) = (Complex.Zero, new LocalSeries(), Math.Atan2(sin, cos));
        for (var m = 0; m < FarAmplitudes.Length; m++)
            sum += FarAmplitudes[m] * basis.Angular[m].At(angle, scratch).Value;
        return sum;
    }

    public override double ErrorAt(Site[] sites) =>
        sites.SelectMany(site => Scene.Sources.Select(source => Window.For(Scene, source, site, basis.Count).Error)).DefaultIfEmpty().Max();

    public override FieldSample[] Evaluate(Site[] sites, StageContext context) => InBatches(sites, 256, context, Sum);

    /// <summary>Sums the modes at sites of rising s, from the outside in, as the outgoing waves were marched.</summary>
    private FieldSample[] Sum(Site[] batch)
    {
        Window[] WindowsAt(Site site) => Array.ConvertAll(Scene.Sources, source => Window.For(Scene, source, site, basis.Count).Window);
        var (windows, angles) = (Array.ConvertAll(batch, WindowsAt), Array.ConvertAll(batch, site => site.V));
        var ends = Array.ConvertAll(windows, each => each.Max(window => window.End));
        var (sums, radial, scratch) = (new (Complex Value, Complex Ds, Complex Dv)[batch.Length], new Radial(this), new LocalSeries());
        for (var (m, end) = (0, Math.Min(ends.Max(), basis.Count)); m < end; m++)
            for (var i = batch.Length - 1; i >= 0; i--)
            {
                var (value, slope) = m < ends[i] ? radial.At(m, batch[i].S, windows[i]) : default;
                if (value == 0 && slope == 0)
                    continue;
                var (angular, turning) = basis.Angular[m].At(angles[i], scratch);
                sums[i] = (sums[i].Value + value * angular, sums[i].Ds + slope * angular, sums[i].Dv + value * turning);
            }
        return [.. sums.Select((sum, i) => FieldSample.Elliptic(Scene.Boss, batch[i], sum.Value, sum.Ds, sum.Dv))];
    }

    private Term TermOf(int m, Site source, Complex strength, RadialSolution.Cursor cursor, LocalSeries scratch)
    {
        var angular = strength * basis.Angular[m].At(source.V, scratch).Value;
        var (inner, outer) = (basis.Outgoing[m].At(source.S, cursor), source.S > 0 ? cursor.At(standing[m], source.S) : default);
        return new(angular * inner.Value, inner.Exponent, angular * outer.Value, outer.Exponent, 0);
    }

    private void ExciteBoss(StageContext context)
    {
        static Complex Drive(Term term) => term.Inner * ScaledState.PowerOfTwo(term.InnerExponent);
        var drives = Scene.Sources.Select((_, j) => Array.ConvertAll(terms, mode => Drive(mode[j]))).ToArray();
        basis.SolveOnBoss([.. drives.Select(drive => (drive, (Complex[]?)null))], unknowns, context);
        for (var j = 0; j < drives.Length; j++)
        {
            var beta = Scene.Law.At(Scene.Boss.Stretch(Scene.Sources[j].Cos, Scene.Sources[j].Sin));
            for (var m = 0; m < terms.Length; m++)
                terms[m][j] = terms[m][j] with { OnBoss = m < unknowns ? drives[j][m] : drives[j][m] / (beta - basis.Outgoing[m].Slope) };
        }
    }

    private Complex FarAmplitude(Term[] mode, int m)
    {
        var (wave, sum) = (basis.Outgoing[m], Complex.Zero);
        foreach (var term in mode)
            sum += wave.Far * term.OnBoss + wave.FarTimes(term.Outer, term.OuterExponent);
        return sum;
    }

    /// <summary>What the ground absorbs is what is left: its integral has singularities at the sources, and runs to infinity.</summary>
    private Powers Balance()
    {
        var ladder = WindowLadder.Within(Scene, unknowns);
        var count = Math.Min(ladder.Windows[^1].End, basis.Count);
        var reactions = Reactions(count);
        var onBoss = terms.Take(count).Select(mode => mode.Aggregate(Complex.Zero, (sum, term) => sum + term.OnBoss)).ToArray();
        var delivered = ladder.Extrapolate(window => -reactions.Select((term, m) => window.Weight(m) * term.Imaginary).Sum());
        var boss = ladder.Extrapolate(window =>
            basis.Absorbed([.. onBoss.Take(window.End).Select((amplitude, m) => window.Weight(m) * amplitude)]));
        var radiated = Radiated;
        var rest = delivered.Limit - radiated - boss.Limit;
        var error = Math.Max(Relative(delivered.Error, delivered.Limit), Relative(boss.Error, boss.Limit));
        var leeway = Error + error + ladder.Unresolved;
        if (Scene.Gamma.Imaginary == 0)
            (error, rest) = (Math.Max(error, Relative(Math.Abs(rest), radiated + boss.Limit)), 0);
        return new(delivered.Limit, radiated, boss.Limit, Math.Max(rest, 0), Error + error + ladder.Unresolved) { Leeway = leeway };
    }

    /// <summary>Each mode's part in Σ strength* × u at the sources.</summary>
    private Complex[] Reactions(int count)
    {
        var (reactions, radial, scratch) = (new Complex[count], new Radial(this), new LocalSeries());
        var open = Array.ConvertAll(Scene.Sources, _ => new Window(count, 0));
        for (var m = 0; m < count; m++)
            for (var j = 0; j < Scene.Sources.Length; j++)
                reactions[m] += Complex.Conjugate(Scene.Strengths[j]) * basis.Angular[m].At(Scene.Sources[j].V, scratch).Value
                    * radial.At(m, Scene.Sources[j].S, open).Value;
        return reactions;
    }

    /// <summary>One source's part in one mode: its strength × Θ(v′), times r(s′) and times D(s′), with their exponents; and p.</summary>
    private readonly record struct Term(Complex Inner, int InnerExponent, Complex Outer, int OuterExponent, Complex OnBoss);

    /// <summary>Sums a mode's radial part over the sources, for one thread.</summary>
    private sealed class Radial(WindowedField field)
    {
        private readonly RadialSolution.Cursor outgoing = new(), standing = new();

        public (Complex Value, Complex Slope) At(int m, double s, Window[] windows)
        {
            var (wave, terms, sources) = (field.basis.Outgoing[m].At(s, outgoing), field.terms[m], field.Scene.Sources);
            ScaledState? inner = null;
            Complex value = 0, slope = 0;
            for (var j = 0; j < terms.Length; j++)
            {
                var (term, weight) = (terms[j], windows[j].Weight(m));
                var direct = s >= sources[j].S
                    ? wave.Times(term.Outer, term.OuterExponent)
                    : (inner ??= standing.At(field.standing[m], s)).Times(term.Inner, term.InnerExponent);
                var returned = wave.Times(term.OnBoss);
                (value, slope) = (value + weight * (direct.Value + returned.Value), slope + weight * (direct.Slope + returned.Slope));
            }
            return (value, slope);
        }
    }
}
