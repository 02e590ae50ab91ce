using System.Runtime.CompilerServices;
using FieldPipe.Numerics;
using static FieldPipe.DielectricRod.ModeColumns;

namespace FieldPipe.DielectricRod;

/// <summary>Consecutive rows of the <c>modes</c> table, with its columns looked up once.</summary>
internal readonly ref struct ModeRows(Rows rows)
{
    private const int SlabRows = 1 << 14;

    /// <summary>A sweep repeats the same few names. Fresh strings would have the collector scan the whole column for them.</summary>
    private static readonly string[] ShortNames = ListShortNames();

    private readonly Span<long> number = rows[Number], n = rows[N], m = rows[M];
    private readonly Span<string?> name = rows[Name], type = rows[ModeColumns.Type];
    private readonly Span<bool?> guided = rows[Guided];
    private readonly Span<double> cutoffV = rows[CutoffV], cutoffFrequency = rows[CutoffFrequency];
    private readonly Span<double> cutoffWavelength = rows[CutoffWavelength];
    private readonly Span<double> nEff = rows[NEff], beta = rows[Beta], guideWavelength = rows[GuideWavelength];
    private readonly Span<double> u = rows[U], w = rows[W], logW = rows[LogW], b = rows[B], decayConstant = rows[DecayConstant];
    private readonly Span<double> g = rows[G], gPrime = rows[GPrime], amplitude = rows[Amplitude];
    private readonly Span<double> groupIndex = rows[GroupIndex], gvd = rows[Gvd], dispersion = rows[Dispersion];
    private readonly Span<double> confinement = rows[Confinement], insideOutsideRatio = rows[InsideOutsideRatio];
    private readonly Span<double> attenuation = rows[Attenuation], attenuationDb = rows[AttenuationDb];

    /// <summary>Cases in a run with the same number of modes get their rows together.</summary>
    public static void Add(ReadOnlySpan<DielectricRodSolution> solutions, BlockResults results, StageContext context)
    {
        for (int first = 0, end = 1; first < solutions.Length; first = end++)
        {
            var each = solutions[first].Listed.Length;
            if (each > SlabRows)
            {
                results.Add(InSlabs(solutions[first]), first, context);
                continue;
            }
            while (end < solutions.Length && solutions[end].Listed.Length == each)
                end++;
            var rows = new ModeRows(results.Add(DielectricRodTables.Modes, first, end - first, each));
            for (var i = first; i < end; i++)
                rows.Fill((i - first) * each, solutions[i], 0, each);
        }
    }

    private static Slabs InSlabs(DielectricRodSolution solution)
    {
        return new(DielectricRodTables.Modes, solution.Listed.Length, SlabRows, FillSlab) { GoSideBySide = true };

        double FillSlab(int first, Rows slab, StageContext context)
        {
            new ModeRows(slab).Fill(0, solution, first, slab.Count);
            return 0;
        }
    }

    private static string[] ListShortNames()
    {
        var names = new string[400];
        for (var i = 0; i < names.Length; i++)
            names[i] = new ModeName((RodModeType)(i / 100), i / 10 % 10, i % 10).ToString();
        return names;
    }

    private static string Text(in ModeName mode) =>
        mode.N < 10 && mode.M < 10 ? ShortNames[100 * (int)mode.Type + 10 * mode.N + mode.M] : mode.ToString();

    [MethodImpl(Lanes.Kernel)]
    private void Fill(int row, DielectricRodSolution solution, int firstMode, int count)
    {
        ref readonly var guide = ref solution.Guide;
        var (frequencyPerV, wavelength) = (solution.Problem.Wave.Frequency / guide.V, solution.Problem.Wave.Wavelength);
        for (var i = firstMode; i < firstMode + count; i++, row++)
        {
            ref readonly var mode = ref solution.Listed[i];
            (number[row], n[row], m[row], guided[row]) = (i + 1, mode.Name.N, mode.Name.M, mode.IsGuided);
            (name[row], type[row]) = (Text(mode.Name), mode.Name.TypeText);
            (cutoffV[row], cutoffFrequency[row]) = (mode.CutoffV, frequencyPerV * mode.CutoffV);
            if (mode.CutoffV > 0)
                cutoffWavelength[row] = wavelength * guide.V / mode.CutoffV;
            if (mode.IsGuided)
                FillGuided(row, guide, mode, wavelength);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void FillGuided(int row, in Guide guide, in ModeState mode, double wavelength)
    {
        (nEff[row], beta[row], guideWavelength[row]) = (mode.NEff, guide.K0 * mode.NEff, wavelength / mode.NEff);
        (u[row], w[row], logW[row], b[row], decayConstant[row]) = (mode.U, mode.W, mode.LogW, mode.B(guide), mode.W / guide.Radius);
        if (mode.Name.N > 0)
            (g[row], gPrime[row]) = (mode.G, mode.GPrime(guide));
        (groupIndex[row], gvd[row], dispersion[row]) = (mode.GroupIndex, mode.Gvd, mode.Dispersion(guide));
        (amplitude[row], confinement[row], insideOutsideRatio[row]) = (mode.Amplitude, mode.Confinement, mode.InsideOutsideRatio);
        (attenuation[row], attenuationDb[row]) = (mode.Attenuation, mode.AttenuationDb);
    }
}
