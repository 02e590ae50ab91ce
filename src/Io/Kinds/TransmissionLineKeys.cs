using FieldPipe.TransmissionLine;
using static FieldPipe.Io.Formats;

namespace FieldPipe.Io;

/// <summary>The keys of a <c>transmission-line</c> problem.</summary>
internal static class TransmissionLineKeys
{
    public static readonly KindFormat Format =
        new(TransmissionLineKind.Instance, "R, L, G, C, impedances, loss and fields of a line, from its cross-section", Declare);

    private enum Form
    {
        Circle,
        Ellipse,
        Rectangle,
        Strip,
        Polygon,
    }

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var method =
            keys.Optional("method", Choice<TransmissionLineMethod>(), "How the field is found", TransmissionLineMethod.BoundaryIntegral);
        var frequency = keys.Optional("frequency", Frequency, "Without it there is no resistance, conductance or loss");
        var permittivity = keys.Optional("relative_permittivity", Number, "Of the background", 1);
        var lossTangent = keys.Optional("loss_tangent", Number, "Of the background", 0);
        var conductivity = keys.Optional("conductivity", Conductivity, "Of all metal that does not give its own; perfect if absent");
        var ground = keys.Optional("ground", Flag, "Whether there is metal below y = 0", false);
        var groundConductivity =
            keys.Optional("ground_conductivity", Conductivity, "Of the ground and the cover; `conductivity` if absent");
        var cover = keys.Optional("cover", Length, "The height of a second plane, with metal above it; needs `ground`");
        var enclosure = keys.Optional("enclosure", Section(DeclareEnclosure), "A closed shape with metal outside it; not with `ground`");
        var layers =
            keys.Optional("layers", List(Section(DeclareLayer)), "Infinitely wide layers, stacked up from y = 0; need `ground`", []);
        var dielectrics =
            keys.Optional("dielectrics", List(Section(DeclareDielectric)), "Closed shapes; later ones displace earlier ones", []);
        var conductors = keys.Required("conductors", List(Section(DeclareConductor)), "The signal and reference conductors");
        var length = keys.Optional("length", Length, "The length of line for `s_parameters`; needs `frequency`");
        var port = keys.Optional("port_impedance", Resistance, "The real impedance of every port", 50);
        var surfacePoints = keys.Optional("surface_points", Whole, "The rows for each metal in `surface`", 72);
        var probes = keys.Optional("probes", Formats.Probes, "The points of `field`");
        var grid = keys.Optional("grid", Section(DeclareGrid), "The settings of the two grid methods");
        return values => new TransmissionLineProblem
        {
            Method = values.Get(method),
            Frequency = values.Maybe(frequency),
            RelativePermittivity = values.Get(permittivity),
            LossTangent = values.Get(lossTangent),
            Conductivity = values.Maybe(conductivity),
            Ground = values.Get(ground),
            GroundConductivity = values.Maybe(groundConductivity),
            Cover = values.Maybe(cover),
            Enclosure = values.OrNull(enclosure),
            Layers = values.Get(layers),
            Dielectrics = values.Get(dielectrics),
            Conductors = values.Get(conductors),
            Length = values.Maybe(length),
            PortImpedance = values.Get(port),
            SurfacePoints = values.Get(surfacePoints),
            Probes = values.OrNull(probes),
            Grid = values.OrNull(grid) ?? GridSettings.Default,
        };
    }

    private static Func<Values, LineConductor> DeclareConductor(Keys keys)
    {
        var name = keys.Optional("name", Text, "Its name; its position, from 1, if absent");
        var shape = DeclareShape(keys);
        var conductivity = keys.Optional("conductivity", Conductivity, "Its own conductivity");
        var reference = keys.Optional("reference", Flag, "Whether it is part of the return, at 0 V", false);
        var voltage =
            keys.Optional("voltage", Quantity("V"), "For the electrostatic tables; if absent, 1 V on the first signal conductor, else 0");
        return values => new(shape(values))
        {
            Name = values.OrNull(name),
            Conductivity = values.Maybe(conductivity),
            Reference = values.Get(reference),
            Voltage = values.Maybe(voltage),
        };
    }

    private static Func<Values, LineEnclosure> DeclareEnclosure(Keys keys)
    {
        var shape = DeclareShape(keys);
        var conductivity = keys.Optional("conductivity", Conductivity, "Its own conductivity");
        return values => new(shape(values)) { Conductivity = values.Maybe(conductivity) };
    }

    private static Func<Values, DielectricLayer> DeclareLayer(Keys keys)
    {
        var thickness = keys.Required("thickness", Length, "Its thickness");
        var (name, permittivity, lossTangent) = DeclareMedium(keys);
        return values =>
            new(values.Get(thickness), values.Get(permittivity)) { LossTangent = values.Get(lossTangent), Name = values.OrNull(name) };
    }

    private static Func<Values, DielectricShape> DeclareDielectric(Keys keys)
    {
        var (name, permittivity, lossTangent) = DeclareMedium(keys);
        var shape = DeclareShape(keys);
        return values => new(shape(values), values.Get(permittivity)) { LossTangent = values.Get(lossTangent), Name = values.OrNull(name) };
    }

    private static (Key<string> Name, Key<double> Permittivity, Key<double> LossTangent) DeclareMedium(Keys keys) => (
        keys.Optional("name", Text, "Its name; its position, from 1, if absent"),
        keys.Required("relative_permittivity", Number, "Its relative permittivity"),
        keys.Optional("loss_tangent", Number, "Its loss tangent", 0));

    private static Func<Values, Shape> DeclareShape(Keys keys)
    {
        var form =
            keys.Optional("shape", Choice<Form>(), "What it is; only a conductor can be a strip, which has no thickness", Form.Circle);
        var radius = keys.Optional("radius", Length, "Of a circle");
        var a = keys.Optional("a", Length, "An ellipse's semi-axis along x");
        var b = keys.Optional("b", Length, "An ellipse's semi-axis along y");
        var width = keys.Optional("width", Length, "Of a rectangle or a strip");
        var height = keys.Optional("height", Length, "Of a rectangle");
        var vertices = keys.Optional("vertices", List(Formats.Point), "Of a polygon, in either sense");
        var angle = keys.Optional("angle_deg", Angle, "How far it is turned counter-clockwise about the origin, before it is moved", 0);
        var x = keys.Optional("x", Length, "How far it is moved to the right", 0);
        var y = keys.Optional("y", Length, "How far it is moved up", 0);
        Key[] sizes = [radius, a, b, width, height, vertices];
        Key[][] own = [[radius], [a, b], [width, height], [width], [vertices]];
        var foreign = Array.ConvertAll(own, used => Array.FindAll(sizes, key => !used.Contains(key)));
        var causes = Array.ConvertAll(Enum.GetValues<Form>(), shape => $"does not belong to `shape = \"{shape.Word()}\"`");
        return values =>
        {
            var (chosen, atX, atY, turn) = (values.Get(form), values.Get(x), values.Get(y), values.Get(angle));
            values.Exclude(causes[(int)chosen], foreign[(int)chosen]);
            return chosen switch
            {
                Form.Circle => new Shape.Circle(values.Get(radius)) { X = atX, Y = atY, AngleDeg = turn },
                Form.Ellipse => new Shape.Ellipse(values.Get(a), values.Get(b)) { X = atX, Y = atY, AngleDeg = turn },
                Form.Rectangle => new Shape.Rectangle(values.Get(width), values.Get(height)) { X = atX, Y = atY, AngleDeg = turn },
                Form.Strip => new Shape.Strip(values.Get(width)) { X = atX, Y = atY, AngleDeg = turn },
                _ => new Shape.Polygon(values.Get(vertices)) { X = atX, Y = atY, AngleDeg = turn },
            };
        };
    }

    private static Func<Values, GridSettings> DeclareGrid(Keys keys)
    {
        var usual = GridSettings.Default;
        var cells =
            keys.Optional("cells", Whole, "Cells along a side of the box (200), or along half of the ellipse if boundary-fitted (100)");
        var extent = keys.Optional("extent", Number, "The side of the box, or the outer radius, over max(a, h + b)", usual.Extent);
        var outer = keys.Optional("outer", Choice<GridBoundary>(), "What holds at the outer edge", usual.Outer);
        var relaxation = keys.Optional("relaxation", Number, "The over-relaxation factor, between 0 and 2; chosen if absent");
        var stop = keys.Optional("stop", Number, "Sweeps end when no node changes by more than this, in volts per volt", usual.Stop);
        return values => new()
        {
            Cells = values.Maybe(cells),
            Extent = values.Get(extent),
            Outer = values.Get(outer),
            Relaxation = values.Maybe(relaxation),
            Stop = values.Get(stop),
        };
    }
}
