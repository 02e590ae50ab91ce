namespace FieldPipe.DielectricRod;

/// <summary>The tables of a rod, with the unit and meaning of each column.</summary>
internal static class DielectricRodTables
{
    public static readonly Table Guide = new(
        "guide", "The rod at each frequency",
        GuideColumns.K0, GuideColumns.EpsRod, GuideColumns.EpsSurround, GuideColumns.VNumber, GuideColumns.ModeCount,
        GuideColumns.SingleModeDiameter, GuideColumns.SingleModeFrequency);

    public static readonly Table Modes = new(
        "modes", "Each mode, in the order listed or by falling effective index; null from n_eff on if it is not guided",
        ModeColumns.Number, ModeColumns.Name, ModeColumns.Type, ModeColumns.N, ModeColumns.M, ModeColumns.Guided, ModeColumns.CutoffV,
        ModeColumns.CutoffFrequency, ModeColumns.CutoffWavelength, ModeColumns.NEff, ModeColumns.Beta, ModeColumns.GuideWavelength,
        ModeColumns.U, ModeColumns.W, ModeColumns.LogW, ModeColumns.B, ModeColumns.DecayConstant, ModeColumns.G, ModeColumns.GPrime,
        ModeColumns.Amplitude, ModeColumns.GroupIndex, ModeColumns.Gvd, ModeColumns.Dispersion, ModeColumns.Confinement,
        ModeColumns.InsideOutsideRatio, ModeColumns.Attenuation, ModeColumns.AttenuationDb);

    public static readonly Table Field = new(
        "field", "The forward wave of each field mode at each probe, in the plane z = 0; null if the mode is not guided",
        ModeColumns.Name, ProbeColumns.Probe, ProbeColumns.X, ProbeColumns.Y,
        FieldColumns.Ex, FieldColumns.Ey, FieldColumns.Ez, FieldColumns.Hx, FieldColumns.Hy, FieldColumns.Hz, FieldColumns.Sz);

    public static readonly Table Factors = new(
        "factors", "The terms of equation 22 of Ramanujam and Chatterjee (1962), at each θ",
        FactorColumns.Theta, FactorColumns.F1E, FactorColumns.F1H, FactorColumns.F3E, FactorColumns.F3H, FactorColumns.F2, FactorColumns.F4,
        FactorColumns.F4Reflected, FactorColumns.FaceE, FactorColumns.FaceH, FactorColumns.SideE, FactorColumns.SideH,
        FactorColumns.TotalE, FactorColumns.TotalH);

    public static readonly Table Pattern = new(
        "pattern", "The far field in each direction, θ varying fastest",
        FactorColumns.Theta, PatternColumns.Phi, PatternColumns.ETheta, PatternColumns.EPhi, PatternColumns.Intensity,
        PatternColumns.Directivity, PatternColumns.RelativeDb);

    public static readonly Table Antenna = new(
        "antenna", "The figures of the whole pattern, which do not depend on the angles asked for",
        AntennaColumns.RadiatedPower, AntennaColumns.AxisDirectivity, AntennaColumns.AxisDirectivityDbi, AntennaColumns.PeakDirectivity,
        AntennaColumns.BeamwidthE, AntennaColumns.BeamwidthH, AntennaColumns.SidelobeE, AntennaColumns.SidelobeH,
        AntennaColumns.SidelobeEAngle, AntennaColumns.SidelobeHAngle, AntennaColumns.FrontToBack, AntennaColumns.ExcessPhase,
        AntennaColumns.CoverPowerRatio, AntennaColumns.Reflected, AntennaColumns.Transmitted, AntennaColumns.StandingWaveRatio);
}

internal static class GuideColumns
{
    public static readonly RealColumn K0 = new("k0", "1/m", "Wavenumber in vacuum");
    public static readonly RealColumn EpsRod = new("eps_rod", "", "Relative permittivity ε1 of the rod at this frequency");
    public static readonly RealColumn EpsSurround = new("eps_surround", "", "Relative permittivity ε2 of the surround at this frequency");
    public static readonly RealColumn VNumber = new("v_number", "", "Normalised frequency V = k0 a √(ε1 − ε2)");
    public static readonly WholeColumn ModeCount = new("mode_count", "All guided modes; the two orientations of a hybrid mode count once");
    public static readonly RealColumn SingleModeDiameter = new("single_mode_diameter", "m", "Largest diameter that guides HE11 alone");
    public static readonly RealColumn SingleModeFrequency =
        new("single_mode_frequency", "Hz", "Highest frequency of HE11 alone, at these ε");
}

internal static class ModeColumns
{
    public static readonly WholeColumn Number = new("mode_number", "The row's position within its case, from 1");
    public static readonly TextColumn Name = new("mode_name", "The mode, such as HE21 or EH12_3");
    public static readonly TextColumn Type = new("mode_type", "TE, TM, HE or EH");
    public static readonly WholeColumn N = new("n", "Azimuthal order");
    public static readonly WholeColumn M = new("m", "Radial index, from 1");
    public static readonly FlagColumn Guided = new("guided", "Whether V is above the cut-off");
    public static readonly RealColumn CutoffV = new("cutoff_v", "", "V at the cut-off; 0 for HE11");
    public static readonly RealColumn CutoffFrequency = new("cutoff_frequency", "Hz", "Frequency of the cut-off, at this case's ε");
    public static readonly RealColumn CutoffWavelength = new("cutoff_wavelength", "m", "Its wavelength in vacuum; null for HE11");
    public static readonly RealColumn NEff = new("n_eff", "", "Effective index N = β/k0");
    public static readonly RealColumn Beta = new("beta", "rad/m", "Phase constant β");
    public static readonly RealColumn GuideWavelength = new("guide_wavelength", "m", "2π/β");
    public static readonly RealColumn U = new("u", "", "k0 a √(ε1 − N²)");
    public static readonly RealColumn W = new("w", "", "k0 a √(N² − ε2); 0 if it is too small for a double");
    public static readonly RealColumn LogW = new("log_w", "", "ln w, right even where w is 0");
    public static readonly RealColumn B = new("b", "", "Normalised propagation constant w²/V²");
    public static readonly RealColumn DecayConstant = new("decay_constant", "1/m", "Decay constant w/a of the field outside");
    public static readonly RealColumn G = new("g", "", "Mixing ratio G of Ez to Hz: above 0 for HE, below for EH, null for TE and TM");
    public static readonly RealColumn GPrime = new("g_prime", "", "G′ = G ε1/N², which mixes the magnetic field in the rod");
    public static readonly RealColumn Amplitude = new("amplitude", "V/m", "The factor C that gives the fields their power");
    public static readonly RealColumn GroupIndex = new("group_index", "", "c dβ/dω");
    public static readonly RealColumn Gvd = new("gvd", "s^2/m", "Group-velocity dispersion d²β/dω²");
    public static readonly RealColumn Dispersion = new("dispersion", "s/m^2", "−(2πc/λ²) gvd; times 1e6, ps/(nm km)");
    public static readonly RealColumn Confinement =
        new("confinement", "", "Share of the power in the rod; above 1 if it flows backwards outside");
    public static readonly RealColumn InsideOutsideRatio = new("inside_outside_ratio", "", "Power in the rod over power outside");
    public static readonly RealColumn Attenuation =
        new("attenuation", "Np/m", "Attenuation of the field, to first order in the loss tangents");
    public static readonly RealColumn AttenuationDb = new("attenuation_db", "dB/m", "Attenuation in decibels");
}

internal static class FieldColumns
{
    public static readonly ComplexColumn Ex = new("e_x", "V/m", "Electric field along x");
    public static readonly ComplexColumn Ey = new("e_y", "V/m", "Electric field along y");
    public static readonly ComplexColumn Ez = new("e_z", "V/m", "Electric field along the rod");
    public static readonly ComplexColumn Hx = new("h_x", "A/m", "Magnetic field along x");
    public static readonly ComplexColumn Hy = new("h_y", "A/m", "Magnetic field along y");
    public static readonly ComplexColumn Hz = new("h_z", "A/m", "Magnetic field along the rod");
    public static readonly RealColumn Sz = new("s_z", "W/m^2", "Power flow along the rod");
}

internal static class FactorColumns
{
    public static readonly RealColumn Theta = new("theta_deg", "deg", "Angle θ from +z");
    public static readonly RealColumn F1E = new("f1_e", "1/m", "Obliquity factor of the end face in the E-plane, k + β cos θ");
    public static readonly RealColumn F1H = new("f1_h", "1/m", "Obliquity factor of the end face in the H-plane, β + k cos θ");
    public static readonly RealColumn F3E = new("f3_e", "1/m", "Factor of one ring of the side, in the E-plane");
    public static readonly RealColumn F3H = new("f3_h", "1/m", "Factor of one ring of the side, in the H-plane");
    public static readonly RealColumn F2 = new("f2", "m", "Scalar aperture factor of the whole end face");
    public static readonly ComplexColumn F4 = new("f4", "m", "Length factor of the forward wave");
    public static readonly ComplexColumn F4Reflected = new("f4_reflected", "m", "Length factor of a backward wave");
    public static readonly ComplexColumn FaceE = new("face_e", "", "Term of the uncovered end face, in the E-plane");
    public static readonly ComplexColumn FaceH = new("face_h", "", "Term of the uncovered end face, in the H-plane");
    public static readonly ComplexColumn SideE = new("side_e", "", "Term of the side, in the E-plane");
    public static readonly ComplexColumn SideH = new("side_h", "", "Term of the side, in the H-plane");
    public static readonly ComplexColumn TotalE = new("total_e", "", "face_e + side_e");
    public static readonly ComplexColumn TotalH = new("total_h", "", "face_h + side_h");
}

internal static class PatternColumns
{
    public static readonly RealColumn Phi = new("phi_deg", "deg", "Angle φ from +x: 90 is the E-plane, 0 the H-plane");
    public static readonly ComplexColumn ETheta = new("e_theta", "V", "Limit of r exp(jkr) Eθ, with r from the centre of the end face");
    public static readonly ComplexColumn EPhi = new("e_phi", "V", "Limit of r exp(jkr) Eφ");
    public static readonly RealColumn Intensity = new("intensity", "W/sr", "Radiation intensity U");
    public static readonly RealColumn Directivity = new("directivity", "", "4πU over radiated_power");
    public static readonly RealColumn RelativeDb = new("relative_db", "dB", "U over its value on the axis; null where U is 0");
}

internal static class AntennaColumns
{
    public static readonly RealColumn RadiatedPower =
        new("radiated_power", "W", "Power in the pattern; the model does not conserve `power`");
    public static readonly RealColumn AxisDirectivity = new("axis_directivity", "", "Directivity at θ = 0");
    public static readonly RealColumn AxisDirectivityDbi = new("axis_directivity_dbi", "dB", "Directivity on the axis, in dBi");
    public static readonly RealColumn PeakDirectivity = new("peak_directivity", "", "Largest directivity in any direction");
    public static readonly RealColumn BeamwidthE =
        new("beamwidth_e_deg", "deg", "Twice the smallest θ of half the axial intensity, E-plane");
    public static readonly RealColumn BeamwidthH =
        new("beamwidth_h_deg", "deg", "Twice the smallest θ of half the axial intensity, H-plane");
    public static readonly RealColumn SidelobeE =
        new("sidelobe_e_db", "dB", "Highest maximum off the axis, E-plane; above 0 the beam has split");
    public static readonly RealColumn SidelobeH =
        new("sidelobe_h_db", "dB", "Highest maximum off the axis, H-plane; above 0 the beam has split");
    public static readonly RealColumn SidelobeEAngle = new("sidelobe_e_theta_deg", "deg", "θ of that maximum, E-plane");
    public static readonly RealColumn SidelobeHAngle = new("sidelobe_h_theta_deg", "deg", "θ of that maximum, H-plane");
    public static readonly RealColumn FrontToBack =
        new("front_to_back_db", "dB", "Intensity at θ = 0 over that at 180°; null if that is 0");
    public static readonly RealColumn ExcessPhase = new("excess_phase_deg", "deg", "(β − k) l, not wrapped");
    public static readonly RealColumn CoverPowerRatio = new("cover_power_ratio", "", "Axial intensity with the cover over that without");
    public static readonly RealColumn Reflected = new("reflected_fraction", "", "Share of the guided power that the end reflects");
    public static readonly RealColumn Transmitted =
        new("transmitted_fraction", "", "Share of the guided power that the end does not reflect");
    public static readonly RealColumn StandingWaveRatio = new("standing_wave_ratio", "", "On the rod; null if the reflection is total");
}
