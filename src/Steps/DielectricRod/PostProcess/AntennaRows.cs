using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Fills the three tables of an antenna.</summary>
internal static class AntennaRows
{
    public static void Add(Radiator radiator, RodAntenna antenna, int solution, BlockResults results, StageContext context)
    {
        var angles = (int)antenna.ThetaDeg.Count;
        if (results.Wants(DielectricRodTables.Factors))
            FillFactors(radiator, antenna.ThetaDeg, results.Add(DielectricRodTables.Factors, solution, angles));
        if (results.Wants(DielectricRodTables.Pattern))
        {
            var rows = results.Add(DielectricRodTables.Pattern, solution, angles * (int)antenna.PhiDeg.Count);
            FillPattern(radiator, antenna, BeamSurvey.MeanSquare(radiator, context), rows);
        }
        if (results.Wants(DielectricRodTables.Antenna))
        {
            var row = results.Add(DielectricRodTables.Antenna, solution, 1);
            FillBeam(BeamSurvey.Of(radiator, context), row);
            FillEnd(radiator, antenna.Reflection, row);
        }
    }

    private static void FillFactors(Radiator radiator, Axis thetas, Rows rows)
    {
        ComplexSpan f4 = rows[FactorColumns.F4], faceE = rows[FactorColumns.FaceE], faceH = rows[FactorColumns.FaceH];
        ComplexSpan f4Reflected = rows[FactorColumns.F4Reflected], sideE = rows[FactorColumns.SideE], sideH = rows[FactorColumns.SideH];
        ComplexSpan totalE = rows[FactorColumns.TotalE], totalH = rows[FactorColumns.TotalH];
        for (var i = 0; i < rows.Count; i++)
        {
            var terms = radiator.At(thetas[i]);
            (rows[FactorColumns.Theta][i], rows[FactorColumns.F2][i]) = (thetas[i], terms.F2);
            (rows[FactorColumns.F1E][i], rows[FactorColumns.F1H][i]) = terms.F1;
            (rows[FactorColumns.F3E][i], rows[FactorColumns.F3H][i]) = terms.F3;
            (f4[i], f4Reflected[i]) = (terms.F4, terms.F4Reflected);
            (faceE[i], faceH[i]) = terms.Face;
            (sideE[i], sideH[i]) = terms.Side;
            (totalE[i], totalH[i]) = terms.Total;
        }
    }

    private static void FillPattern(Radiator radiator, RodAntenna antenna, double meanSquare, Rows rows)
    {
        // Ratios are taken before the amplitude is put in: that of a very thin rod underflows.
        var (unit, onAxis) = (radiator with { Scale = 1 }, radiator.At(0).Total.E.Norm());
        ComplexSpan eTheta = rows[PatternColumns.ETheta], ePhi = rows[PatternColumns.EPhi];
        Span<double> theta = rows[FactorColumns.Theta], phi = rows[PatternColumns.Phi], intensity = rows[PatternColumns.Intensity];
        Span<double> directivity = rows[PatternColumns.Directivity], relativeDb = rows[PatternColumns.RelativeDb];
        for (var i = 0; i < antenna.ThetaDeg.Count; i++)
        {
            var total = radiator.At(antenna.ThetaDeg[i]).Total;
            for (int j = 0, row = i; row < rows.Count; j++, row += (int)antenna.ThetaDeg.Count)
            {
                var field = unit.FarField(total, antenna.PhiDeg[j]);
                var square = field.ETheta.Norm() + field.EPhi.Norm();
                (theta[row], phi[row]) = (antenna.ThetaDeg[i], antenna.PhiDeg[j]);
                (eTheta[row], ePhi[row]) = (field.ETheta * radiator.Scale, field.EPhi * radiator.Scale);
                intensity[row] = radiator.Admittance * radiator.Scale * (radiator.Scale * square);
                (directivity[row], relativeDb[row]) = (square / meanSquare, BeamSurvey.Decibels(square, onAxis) ?? Cell.Null);
            }
        }
    }

    private static void FillBeam(RodBeam beam, Rows row)
    {
        Set(row, AntennaColumns.RadiatedPower, beam.RadiatedPower);
        Set(row, AntennaColumns.AxisDirectivity, beam.AxisDirectivity);
        Set(row, AntennaColumns.AxisDirectivityDbi, BeamSurvey.Decibels(beam.AxisDirectivity, 1));
        Set(row, AntennaColumns.PeakDirectivity, beam.PeakDirectivity);
        Set(row, AntennaColumns.BeamwidthE, beam.EPlane.BeamwidthDeg);
        Set(row, AntennaColumns.BeamwidthH, beam.HPlane.BeamwidthDeg);
        Set(row, AntennaColumns.SidelobeE, beam.EPlane.SidelobeDb);
        Set(row, AntennaColumns.SidelobeH, beam.HPlane.SidelobeDb);
        Set(row, AntennaColumns.SidelobeEAngle, beam.EPlane.SidelobeThetaDeg);
        Set(row, AntennaColumns.SidelobeHAngle, beam.HPlane.SidelobeThetaDeg);
        Set(row, AntennaColumns.FrontToBack, beam.FrontToBackDb);
    }

    private static void FillEnd(Radiator radiator, RodReflection reflection, Rows row)
    {
        var bare = radiator with { IsCovered = false };
        Set(row, AntennaColumns.ExcessPhase, double.RadiansToDegrees(radiator.ExcessPhase));
        Set(row, AntennaColumns.CoverPowerRatio, radiator.IsCovered ? radiator.At(0).Total.E.Norm() / bare.At(0).Total.E.Norm() : 1);
        Set(row, AntennaColumns.Reflected, reflection.Magnitude * reflection.Magnitude);
        Set(row, AntennaColumns.Transmitted, (1 - reflection.Magnitude) * (1 + reflection.Magnitude));
        Set(row, AntennaColumns.StandingWaveRatio, reflection.Vswr);
    }

    private static void Set(Rows row, RealColumn column, double? value) => row[column][0] = value ?? Cell.Null;
}
