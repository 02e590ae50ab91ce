using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Quadrature over a target panel. The influence of a source is singular only at the source's ends, so the rule is graded
/// towards those that are near, and a logarithmic rule takes any that the two panels share.</summary>
internal sealed class TargetRule
{
    /// <summary>In the target's parameter, points this close are one.</summary>
    private const double Same = 1e-7;

    /// <summary>
    /// The least <see cref="Remoteness"/> of a singularity from a part of the target, and of a second one from a logarithmic part.
    /// </summary>
    private const double Clear = 1.62, ClearOfLogarithm = 2.4;

    private static readonly GaussRule Eight = GaussRule.Of(8), Sixteen = GaussRule.Of(16);

    private readonly List<Complex> singularities = [];
    private PanelSource target = null!;
    private GaussRule gauss = Eight;
    private LogRule logarithmic = LogRule.Eight;
    private double remote, longest;

    public List<double> Nodes { get; } = [];

    public List<double> Weights { get; } = [];

    /// <summary>Takes a new target, and sets the rule for distant sources.</summary>
    public void Aim(PanelSource panel, double accuracy)
    {
        (target, gauss, logarithmic) =
            panel.Order <= 5 && accuracy >= 1e-7 ? (panel, Eight, LogRule.Eight) : (panel, Sixteen, LogRule.Sixteen);
        var rho = Math.Max(2.9, Math.Pow(accuracy, -1.0 / (2 * gauss.Order + 1 - panel.Order)));
        (remote, longest) = ((rho + 1 / rho) / 2, panel.Order <= (gauss == Eight ? 4 : 7) && accuracy >= 1e-11 ? 1 : 0.5);
        Clean();
        AddGauss(-1, 1);
    }

    /// <summary>Notes the ends of a source, or of its image, that are too near for the plain rule.</summary>
    /// <param name="source">The source.</param>
    /// <param name="apart">From the source's middle to the target's, or to that of the target's image.</param>
    /// <param name="isImage">Whether it is the image.</param>
    public void Note(PanelSource source, Complex apart, bool isImage)
    {
        var reach = source.Radius + 1.2 * remote * target.Radius;
        for (var end = -1; end <= 1 && apart.Norm() < reach * reach; end += 2)
        {
            var local = source.Curve.Local(end) - apart;
            var s = target.Curve.Parameter(isImage ? Complex.Conjugate(local) : local);
            if (Remoteness(s, -1, 1) < remote)
                singularities.Add(s);
        }
    }

    /// <summary>Builds the rule for the ends noted, and forgets them; false if there are none.</summary>
    public bool Build()
    {
        if (singularities.Count == 0)
            return false;
        Clean();
        Cover(-1, 1);
        singularities.Clear();
        return true;
    }

    /// <summary>The semi-major axis, in half lengths, of the ellipse through a point whose foci are the ends of an interval.</summary>
    private static double Remoteness(Complex s, double low, double high) => ((s - low).Length() + (s - high).Length()) / (high - low);

    private void Clean()
    {
        Nodes.Clear();
        Weights.Clear();
    }

    private void Cover(double low, double high)
    {
        var (length, atLow, atHigh, least, nearest) = (high - low, false, false, double.PositiveInfinity, Complex.Zero);
        foreach (var s in singularities)
            if ((s - low).Norm() < Same * Same)
                atLow = true;
            else if ((s - high).Norm() < Same * Same)
                atHigh = true;
            else if (Remoteness(s, low, high) is var remoteness && remoteness < least)
                (least, nearest) = (remoteness, s);
        if (length < Same || (!atLow && !atHigh && length < 2 && least >= Clear))
            AddGauss(low, high);
        else if (atLow != atHigh && length <= longest && least >= ClearOfLogarithm)
            AddLogarithmic(atLow ? low : high, atLow ? length : -length);
        else
        {
            var foot = (nearest.Real - low) / length;
            var fraction = least < Clear && foot is > 0.1 and < 0.9 ? foot
                : (atLow && atHigh) || (length == 2 && least >= Clear && (longest == 1 || atLow == atHigh)) ? 0.5
                : atLow || (!atHigh && foot < 0.5) ? 0.25 : 0.75;
            Cover(low, low + fraction * length);
            Cover(low + fraction * length, high);
        }
    }

    private void AddGauss(double low, double high)
    {
        for (var i = 0; i < gauss.Order; i++)
        {
            var (node, weight) = gauss.On(low, high, i);
            Nodes.Add(node);
            Weights.Add(weight);
        }
    }

    private void AddLogarithmic(double end, double length)
    {
        for (var i = 0; i < logarithmic.Nodes.Length; i++)
        {
            Nodes.Add(end + length * logarithmic.Nodes[i]);
            Weights.Add(Math.Abs(length) * logarithmic.Weights[i]);
        }
    }
}
