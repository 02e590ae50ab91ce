namespace FieldPipe.ParallelPlates;

/// <summary>The tables of the kind, each with its columns.</summary>
internal static class ParallelPlatesTables
{
    public static IReadOnlyList<Table> All { get; } =
    [
        Constants.Table, Impedance.Table, SParameters.Table, Ports.Table, Thevenin.Table, Field.Table, Heating.Table,
        Design.Table, Swap.Table, Recovery.Table, Modes.Table, Comparison.Table, Fit.Table,
    ];

    /// <summary>Whether a table shows what the problem's sources do.</summary>
    public static bool NeedsSource(Table table) =>
        table == Ports.Table || table == Thevenin.Table || table == Field.Table
        || table == Heating.Table || table == Comparison.Table || table == Fit.Table;

    public static class Constants
    {
        public static readonly RealColumn RSquare = new("r_square", "ohm", "Series resistance per square, of both plates");
        public static readonly RealColumn LSquare = new("l_square", "H", "Series inductance per square");
        public static readonly RealColumn GArea = new("g_area", "S/m^2", "Shunt conductance per area");
        public static readonly RealColumn CArea = new("c_area", "F/m^2", "Shunt capacitance per area");
        public static readonly RealColumn CTotal = new("c_total", "F", "Capacitance of the whole plates");
        public static readonly ComplexColumn K = new("k", "1/m", "Wavenumber between the plates");
        public static readonly RealColumn Wavelength = new("wavelength", "m", "Wavelength between the plates");
        public static readonly ComplexColumn Z0Line = new("z0_line", "ohm", "Characteristic impedance of the plates as a line along x");
        public static readonly ComplexColumn ZLine = new("z_line", "ohm", "Input impedance of that line, with the far side as its load");
        public static readonly Table Table = new(
            "constants", "The plates as a transmission line", RSquare, LSquare, GArea, CArea, CTotal, K, Wavelength, Z0Line, ZLine);
    }

    public static class Impedance
    {
        public static readonly ComplexColumn Z = new("z", "ohm", "Mean voltage over port i for 1 A into port j");
        public static readonly Table Table = new(
            "impedance", "The impedance matrix of all ports, with no loads", [.. MatrixColumns.All, Z]);
    }

    public static class SParameters
    {
        public static readonly ComplexColumn Z = new("z", "ohm", "Impedance, with the loaded ports connected");
        public static readonly ComplexColumn S = new("s", "", "Scattering parameter, referred to `port_impedance`");
        public static readonly Table Table = new("s_parameters", "The network that the unloaded ports see", [.. MatrixColumns.All, Z, S]);
    }

    public static class Ports
    {
        public static readonly WholeColumn Port = new("port", "The port's number, from 1");
        public static readonly TextColumn Name = new("name", "The port's name");
        public static readonly ComplexColumn V = new("v", "V", "Mean voltage over the port");
        public static readonly ComplexColumn Current = new("current_in", "A", "Current into the upper plate");
        public static readonly RealColumn Power = new("power", "W", "Power into the plates");
        public static readonly ComplexColumn ZActive = new("z_active", "ohm", "Voltage over current; null with no current");
        public static readonly Table Table = new("ports", "Each port, with all sources on", Port, Name, V, Current, Power, ZActive);
    }

    public static class Thevenin
    {
        public static readonly ComplexColumn VOpen = new("v_open", "V", "Voltage with the port's own source and load removed");
        public static readonly ComplexColumn Z = new("z_thevenin", "ohm", "Impedance there, with the other sources off");
        public static readonly Table Table = new("thevenin", "The Thévenin equivalent at each port", Ports.Port, Ports.Name, VOpen, Z);
    }

    public static class Field
    {
        public static readonly ComplexColumn V = new("v", "V", "Voltage between the plates");
        public static readonly ComplexColumn VPercent = new(
            "v_percent", "", "Voltage in per cent of that at `reference_point`; null if that is 0");
        public static readonly ComplexColumn Jx = new("j_x", "A/m", "The upper plate's current along x; null at the end of an edge feed");
        public static readonly ComplexColumn Jy = new("j_y", "A/m", "The upper plate's current along y; null at the end of an edge feed");
        public static readonly RealColumn LossDensity = new("loss_density", "W/m^3", "Heat made in the dielectric");
        public static readonly RealColumn MeterCurrent = new(
            "meter_current", "A", "Mean rectified current of the voltmeter; null without one");
        public static readonly Table Table = new(
            "field", "Voltage, current and heat at the probes", [.. ProbeColumns.All, V, VPercent, Jx, Jy, LossDensity, MeterCurrent]);
    }

    public static class Heating
    {
        public static readonly RealColumn VMin = new("v_min", "V", "Least voltage magnitude among the samples");
        public static readonly RealColumn VMax = new("v_max", "V", "Greatest voltage magnitude");
        public static readonly RealColumn VRms = new("v_rms", "V", "Root mean square of the voltage magnitude");
        public static readonly RealColumn DensityMin = new("density_min", "W/m^3", "Least heat density");
        public static readonly RealColumn DensityMax = new("density_max", "W/m^3", "Greatest heat density");
        public static readonly RealColumn DensityMean = new("density_mean", "W/m^3", "Mean heat density");
        public static readonly RealColumn Power = new("power", "W", "Heat made in the region");
        public static readonly RealColumn Nonuniformity = new(
            "nonuniformity", "", "Standard deviation of the squared voltage over its mean");
        public static readonly Table Table = new(
            "heating", "How evenly the region is heated", VMin, VMax, VRms, DensityMin, DensityMax, DensityMean, Power, Nonuniformity);
    }

    public static class Design
    {
        public static readonly TextColumn Drive = new("drive", "travelling-wave or optimal");
        public static readonly ComplexColumn Ratio = new("ratio", "", "The second feed's current over the first's");
        public static readonly RealColumn PhaseDeg = new("phase_deg", "deg", "The phase of that ratio");
        public static readonly ComplexColumn ZIn = new("z_in", "ohm", "Impedance that the first feed then sees");
        public static readonly ComplexColumn ZLoad = new("z_load", "ohm", "The load that can replace the second feed");
        public static readonly FlagColumn Passive = new("passive", "Whether that load needs no generator");
        public static readonly RealColumn Nonuniformity = new(
            "nonuniformity", "", "Of the heating with this drive; null without `[heating]`");
        public static readonly Table Table = new(
            "design", "Drives of a second feed that even out the heating", Drive, Ratio, PhaseDeg, ZIn, ZLoad, Passive, Nonuniformity);
    }

    public static class Swap
    {
        public static readonly RealColumn Frequency = new(
            "half_wave_frequency", "Hz", "At which the plates are half a wave deep from the feed");
        public static readonly RealColumn Shift = new("shift", "m", "How far each half of the load moves");
        public static readonly RealColumn Fixed = new(
            "nonuniformity_fixed", "", "At that frequency; null without `[heating]` or without loss");
        public static readonly RealColumn Swapped = new("nonuniformity_swapped", "", "The same, if the halves are exchanged at half time");
        public static readonly Table Table = new(
            "swap", "Even heating by exchanging the halves of the load", Frequency, Shift, Fixed, Swapped);
    }

    public static class Recovery
    {
        public static readonly WholeColumn Solution = new("solution", "The solution's number, from 1");
        public static readonly ComplexColumn Current1 = new("current1", "A", "Current of the first feed");
        public static readonly ComplexColumn Current2 = new("current2", "A", "Current of the second feed");
        public static readonly RealColumn VRef1 = new("v_ref1", "V", "What the first feed alone gives in the middle of its opposite side");
        public static readonly ComplexColumn VRef2 = new("v_ref2", "V", "The same for the second feed");
        public static readonly RealColumn PhaseDeg = new("phase_deg", "deg", "The phase of `v_ref2`");
        public static readonly Table Table = new(
            "recovery", "The drives that give three readings", Solution, Current1, Current2, VRef1, VRef2, PhaseDeg);
    }

    public static class Modes
    {
        public static readonly WholeColumn Resonance = new("resonance", "Its number, from 1, by rising frequency");
        public static readonly WholeColumn M = new("m", "Whole half waves along x");
        public static readonly WholeColumn N = new("n", "Half waves along y");
        public static readonly RealColumn Frequency = new("f_mode", "Hz", "Its frequency, without the metal's internal inductance");
        public static readonly RealColumn Q = new("q", "", "Its quality factor; null without loss");
        public static readonly Table Table = new("resonances", "The resonances of the bare plates", Resonance, M, N, Frequency, Q);
    }

    public static class Comparison
    {
        public static readonly WholeColumn Reading = new("reading", "The file's data row, from 1, counting those with no magnitude");
        public static readonly RealColumn Measured = new("measured", "V", "The magnitude measured");
        public static readonly RealColumn Predicted = new("predicted", "V", "The model's magnitude, times the fitted scale");
        public static readonly RealColumn Residual = new("residual", "V", "Measured less predicted");
        public static readonly Table Table = new(
            "comparison", "Each measurement beside the model", Reading, ProbeColumns.X, ProbeColumns.Y, Measured, Predicted, Residual);
    }

    public static class Fit
    {
        public static readonly WholeColumn Samples = new("samples", "The number of measurements used");
        public static readonly RealColumn Scale = new("scale_factor", "", "The factor on the sources that fits best");
        public static readonly RealColumn Rms = new("rms", "V", "Root mean square of the residuals");
        public static readonly RealColumn MaxResidual = new("max_residual", "V", "Their largest magnitude");
        public static readonly RealColumn RmsPercent = new("rms_percent", "", "`rms` in per cent of that of the measurements");
        public static readonly Table Table = new(
            "fit", "How well the model fits the measurements", Samples, Scale, Rms, MaxResidual, RmsPercent);
    }
}
