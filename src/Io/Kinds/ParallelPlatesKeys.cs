using FieldPipe.ParallelPlates;
using static FieldPipe.Io.Formats;

namespace FieldPipe.Io;

/// <summary>The keys of <c>parallel-plates</c>.</summary>
internal static class ParallelPlatesKeys
{
    public static readonly KindFormat Format = new(
        ParallelPlatesKind.Instance,
        "Voltage maps and even heating between two plates, and the impedance of a power and ground plane pair",
        Declare);

    private static Func<Values, Problem> Declare(Keys keys)
    {
        var frequency = keys.Required("frequency", Frequency, "The frequency");
        var method = keys.Optional(
            "method", Choice<ParallelPlatesMethod>(), "Every mode, or the plates as an ordinary line", ParallelPlatesMethod.Exact);
        var plates = keys.Required("plates", Section(DeclarePlates), "The two plates, which cover 0 ≤ x ≤ length and 0 ≤ y ≤ width");
        var dielectric = keys.Optional("dielectric", Section(DeclareDielectric), "What fills the gap; by default, vacuum");
        var ports = keys.Required("ports", List(Section(DeclarePort)), "Edge feeds and vias, with their loads and sources");
        var probes = keys.Optional("probes", Formats.Probes, "Where the voltage and current are wanted");
        var reference = keys.Optional(
            "reference_point",
            Formats.Point,
            "Where `v_percent` is 100; by default the middle of the far side, or 2/3 of the way to it if shorted");
        var portImpedance = keys.Optional("port_impedance", Resistance, "The reference of the S-parameters", 50);
        var heating = keys.Optional("heating", Section(DeclareHeating), "Where the evenness of heating is judged");
        var design = keys.Optional("design", OneKey("feeds", List(Text), "The names of one or two ports"), "Finds drives that heat evenly");
        var recovery = keys.Optional("recovery", Section(DeclareRecovery), "Finds the currents of two edge feeds from three readings");
        var resonances = keys.Optional("resonances", OneKey("up_to", Frequency, "The highest frequency listed"), "Lists the resonances");
        var voltmeter = keys.Optional(
            "voltmeter", OneKey("diameter", Length, "The diameter of its disc"), "A rectifying voltmeter in the upper plate");
        var map = Sheet<ValueList<VoltageReading>>(["x", "y", "magnitude"], ReadMap, []);
        var file = OneKey("file", map, "A CSV file with the columns `x`, `y` and `magnitude`");
        var measurements = keys.Optional("measurements", file, "A measured map, to compare with the model");
        return values => new ParallelPlatesProblem
        {
            Frequency = values.Get(frequency),
            Method = values.Get(method),
            Plates = values.Get(plates),
            Dielectric = values.OrNull(dielectric) ?? PlateDielectric.None,
            Ports = values.Get(ports),
            Probes = values.OrNull(probes),
            ReferencePoint = values.Maybe(reference),
            PortImpedance = values.Get(portImpedance),
            Heating = values.OrNull(heating),
            DesignFeeds = values.OrNull(design),
            Recovery = values.OrNull(recovery),
            ResonancesUpTo = values.Maybe(resonances),
            VoltmeterDiameter = values.Maybe(voltmeter),
            Measurements = values.OrNull(measurements),
        };
    }

    private static Format<T> OneKey<T>(string name, Format<T> format, string meaning) => Section<T>(keys =>
    {
        var key = keys.Required(name, format, meaning);
        return values => values.Get(key);
    });

    private static Func<Values, Plates> DeclarePlates(Keys keys)
    {
        var length = keys.Required("length", Length, "The extent along x");
        var width = keys.Required("width", Length, "The extent along y");
        var separation = keys.Required("separation", Length, "The gap");
        var conductivity = keys.Optional("conductivity", Conductivity, "Of the metal; by default it is perfect");
        var thickness = keys.Optional("thickness", Length, "Of each plate; by default, many skin depths");
        var word = Words("open", "short").Select(name => name == "short" ? FarSide.Shorted : FarSide.Open);
        var farSide = keys.Optional(
            "far_side",
            Complex("ohm").Select(FarSide.Terminated).Or(word, node => node is TextNode text && !text.Value.Any(char.IsAsciiDigit)),
            "The side x = length: `open` (the default), `short`, or an impedance spread evenly along it");
        return values => new()
        {
            Length = values.Get(length),
            Width = values.Get(width),
            Separation = values.Get(separation),
            Conductivity = values.Maybe(conductivity),
            Thickness = values.Maybe(thickness),
            FarSide = values.Maybe(farSide) ?? FarSide.Open,
        };
    }

    private static Func<Values, PlateDielectric> DeclareDielectric(Keys keys)
    {
        var permittivity = keys.Optional("relative_permittivity", Number, "The relative permittivity", 1);
        var conductivity = keys.Optional("conductivity", Conductivity, "The conductivity, whose loss adds to that of the loss tangent", 0);
        var lossTangent = keys.Optional("loss_tangent", Number, "tan δ, the same at every frequency", 0);
        var powerFactor = keys.Optional("power_factor", Number, "sin δ, in place of `loss_tangent`");
        return values => new()
        {
            RelativePermittivity = values.Get(permittivity),
            Conductivity = values.Get(conductivity),
            Loss = values.AtMostOne(lossTangent, powerFactor) == powerFactor
                ? PlateDielectricLoss.OfPowerFactor(values.Get(powerFactor))
                : PlateDielectricLoss.OfLossTangent(values.Get(lossTangent)),
        };
    }

    private static Func<Values, PlatePort> DeclarePort(Keys keys)
    {
        var name = keys.Optional("name", Text, "The port's name; by default, its position from 1");
        var place = DeclarePlace(keys);
        var resistance = keys.Optional("resistance", Resistance, "Of a load, whose parts are in series");
        var inductance = keys.Optional("inductance", Quantity("H"), "Of a load");
        var capacitance = keys.Optional("capacitance", Quantity("F"), "Of a load");
        var impedance = keys.Optional("impedance", Complex("ohm"), "Of a load, the same at every frequency");
        var source = DeclareSource(keys);
        return values => place(values) with
        {
            Name = values.OrNull(name),
            Resistance = values.Maybe(resistance),
            Inductance = values.Maybe(inductance),
            Capacitance = values.Maybe(capacitance),
            Impedance = values.Maybe(impedance),
            Source = source(values),
        };
    }

    private static Func<Values, PlatePort> DeclarePlace(Keys keys)
    {
        var side = keys.Optional("side", Choice<PlateSide>(), "Makes the port an edge feed: left is x = 0, and bottom y = 0");
        var width = keys.Optional("width", Length, "An edge feed's extent along its side");
        var position = keys.Optional("position", Length, "The y or x of an edge feed's centre; by default, the middle of the side");
        var x = keys.Optional("x", Length, "Makes the port a via: the x of its centre");
        var y = keys.Optional("y", Length, "The y of a via's centre");
        var sides = Pair("[along x, along y]", Length, Length, (alongX, alongY) => new ViaSize(alongX, alongY));
        var squareOrSides = Length.Select(one => (ViaSize)one).Or(sides, node => node is ListNode);
        var size = keys.Optional("size", squareOrSides, "A via's side or sides; 2.2369 r for a round one of radius r");
        return values =>
        {
            if (!values.Has(side) && (values.Has(x) || values.Has(y) || values.Has(size)))
            {
                values.Exclude("belongs to an edge feed, so it cannot be given with a via's `x`, `y` and `size`", width, position);
                return new Via { X = values.Get(x), Y = values.Get(y), Size = values.Get(size) };
            }
            values.Exclude("belongs to a via, so it cannot be given with an edge feed's `side` and `width`", x, y, size);
            if (!values.Has(side))
                values.Refuse(side, "is required, or else `x`, `y` and `size` for a via");
            return new EdgeFeed { Side = values.Get(side), Width = values.Get(width), Position = values.Maybe(position) };
        };
    }

    private static Func<Values, PortSource?> DeclareSource(Keys keys)
    {
        var current = keys.Optional("current", Complex("A"), "A source, in parallel with any load");
        var voltage = keys.Optional("voltage", Complex("V"), "A source, in series with any load");
        var at = keys.Optional("voltage_at", Formats.Point, "The point at which the port's current holds `voltage`");
        return values =>
        {
            if (!values.Has(voltage))
                values.Exclude("needs `voltage`, the voltage to hold there", at);
            return values.AtMostOne(current, voltage) is not { } given ? null
                : given == current ? new CurrentSource(values.Get(current))
                : values.Has(at) ? new RegulatedSource(values.Get(voltage), values.Get(at))
                : new VoltageSource(values.Get(voltage));
        };
    }

    private static Func<Values, HeatingRegion> DeclareHeating(Keys keys)
    {
        var extent = Pair("[low, high]", Length, Length, (low, high) => new HeatingExtent(low, high));
        var x = keys.Optional("x", extent, "The region along x; by default, the whole length");
        var y = keys.Optional("y", extent, "The region along y; by default, the whole width");
        var counts = Pair("[along x, along y]", Whole, Whole, (alongX, alongY) => new HeatingCells(alongX, alongY));
        var cells = keys.Optional("cells", counts, "Equal cells, sampled at their centres; [48, 32]");
        var whole = new HeatingRegion();
        return values => whole with { X = values.Maybe(x), Y = values.Maybe(y), Cells = values.Maybe(cells) ?? whole.Cells };
    }

    private static Func<Values, DriveRecovery> DeclareRecovery(Keys keys)
    {
        var feeds = keys.Required("feeds", List(Text), "The names of two edge feeds");
        var reading = Triple("[x, y, magnitude]", Length, Length, Quantity("V"), (x, y, volts) => new VoltageReading((x, y), volts));
        var readings = keys.Required("readings", List(reading), "Three voltmeter readings");
        return values => new() { Feeds = values.Get(feeds), Readings = values.Get(readings) };
    }

    /// <summary>Rows with no magnitude are left out, but keep their numbers.</summary>
    private static ValueList<VoltageReading>? ReadMap(Sheet sheet)
    {
        if ((Read("x", "m"), Read("y", "m"), Read("magnitude", "V")) is not ({ } xs, { } ys, { } magnitudes))
            return null;
        var readings = new List<VoltageReading>();
        for (var row = 0; row < sheet.RowCount; row++)
        {
            if (double.IsNaN(magnitudes[row]))
                continue;
            if (double.IsNaN(xs[row]) || double.IsNaN(ys[row]))
            {
                sheet.Refuse(row, double.IsNaN(xs[row]) ? "x" : "y", "is empty, but the row has a magnitude");
                return null;
            }
            readings.Add(new((xs[row], ys[row]), magnitudes[row]) { Number = row + 1 });
        }
        return readings.Count > 0 || sheet.Refuse("has no values under `magnitude`") ? readings.ToValueList() : null;

        double[]? Read(string name, string unit) => sheet.Column(name) is { } column ? sheet.Numbers(column, unit) : null;
    }
}
