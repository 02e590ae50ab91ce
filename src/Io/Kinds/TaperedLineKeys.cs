using FieldPipe.TaperedLine;
using static FieldPipe.Io.Formats;

namespace FieldPipe.Io;

/// <summary>The keys of a <c>tapered-line</c> problem.</summary>
internal static class TaperedLineKeys
{
    public static readonly KindFormat Format =
        new(TaperedLineKind.Instance, "Spacing, loss and match of a transition between two elliptical cross-sections", Declare);

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var length = keys.Required("length", Length, "From the start to the end");
        var start = keys.Required("start", Section(DeclareEnd), "The cross-section at z = 0, which is port 1");
        var end = keys.Required("end", Section(DeclareEnd), "The cross-section at z = `length`, which is port 2");
        var arrangement =
            keys.Optional("arrangement", Choice<TaperArrangement>(), "Two ellipses, or one over a plane", TaperArrangement.Pair);
        var profile =
            keys.Optional("profile", Choice<TaperProfile>(), "How the impedance changes along the line", TaperProfile.Exponential);
        var stations = keys.Optional("stations", Whole, "The rows of `stations`, evenly spaced, ends included", 21);
        var frequency = keys.Optional("frequency", Frequency, "Without it there is no resistance, and no `s_parameters`");
        var conductivity = keys.Optional("conductivity", Conductivity, "Of all the metal; perfect if absent");
        var permittivity = keys.Optional("relative_permittivity", Number, "Of the dielectric round the conductors", 1);
        var lossTangent = keys.Optional("loss_tangent", Number, "Of that dielectric", 0);
        return values => new TaperedLineProblem
        {
            Length = values.Get(length),
            Start = values.Get(start),
            End = values.Get(end),
            Arrangement = values.Get(arrangement),
            Profile = values.Get(profile),
            Stations = values.Get(stations),
            Frequency = values.Maybe(frequency),
            Conductivity = values.Maybe(conductivity),
            RelativePermittivity = values.Get(permittivity),
            LossTangent = values.Get(lossTangent),
        };
    }

    private static Func<Values, TaperEnd> DeclareEnd(Keys keys)
    {
        var (a, b) = (keys.Required("a", Length, "The ellipse's semi-axis along x"), keys.Required("b", Length, "Its semi-axis along y"));
        var impedance = keys.Required("impedance", Resistance, "The lossless characteristic impedance here");
        var port = keys.Optional("port_impedance", Resistance, "The real impedance of the port; `impedance` if absent");
        return values => new(values.Get(a), values.Get(b), values.Get(impedance)) { PortImpedance = values.Maybe(port) };
    }
}
