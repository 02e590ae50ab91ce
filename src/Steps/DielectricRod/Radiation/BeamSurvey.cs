using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>Integrates and searches a whole pattern, on angles of its own that follow from the antenna's size.</summary>
internal static class BeamSurvey
{
    private const int PieceLength = 8192;

    public static RodBeam Of(Radiator radiator, StageContext context)
    {
        var (angles, e, h) = Sample(radiator, context);
        var ePlane = new PlaneCut(angles, e, theta => radiator.At(theta).Total.E.Norm()).Measure();
        var hPlane = new PlaneCut(angles, h, theta => radiator.At(theta).Total.H.Norm()).Measure();
        var mean = MeanSquare(radiator, context);
        var highestDb = Math.Max(0, Math.Max(ePlane.SidelobeDb ?? 0, hPlane.SidelobeDb ?? 0));
        return new(ePlane, hPlane)
        {
            RadiatedPower = 4 * Math.PI * radiator.Admittance * radiator.Scale * (radiator.Scale * mean),
            AxisDirectivity = e[0] / mean,
            PeakDirectivity = e[0] / mean * Math.Pow(10, highestDb / 10),
            // From amplitudes, whose squares may underflow behind a weakly bound wave.
            FrontToBackDb = 2 * Decibels(radiator.At(0).Total.E.Magnitude, radiator.At(180).Total.E.Magnitude),
        };
    }

    /// <summary>The mean over the sphere of |total_e sin φ|² + |total_h cos φ|². No panel spans more than two cycles.</summary>
    public static double MeanSquare(Radiator radiator, StageContext context)
    {
        var (rule, panels) = (FaceOverlap.Rule, (int)(radiator.ElectricalSize / 4) + 3);
        var sums = new double[(panels * rule.Order + PieceLength - 1) / PieceLength];
        context.For(sums.Length, piece =>
        {
            var sum = 0.0;
            for (var node = piece * PieceLength; node < Math.Min(panels * rule.Order, (piece + 1) * PieceLength); node++)
            {
                var panel = node / rule.Order;
                var (halfTurns, weight) = rule.On((double)panel / panels, (panel + 1.0) / panels, node % rule.Order);
                var total = radiator.At(180 * halfTurns).Total;
                sum += weight * double.SinPi(halfTurns) * (total.E.Norm() + total.H.Norm());
            }
            sums[piece] = sum;
        });
        return Math.PI / 4 * sums.Sum();
    }

    /// <summary>A ratio of powers in decibels; null if either is 0.</summary>
    public static double? Decibels(double power, double reference) => power > 0 && reference > 0
        ? 10 * (double.IsNormal(power / reference) ? Math.Log10(power / reference) : Math.Log10(power) - Math.Log10(reference))
        : null;

    /// <summary>
    /// Twelve samples or more to a lobe. One more lies close to each end, to tell a maximum on the axis from one just off it.
    /// </summary>
    private static (double[] Angles, double[] E, double[] H) Sample(Radiator radiator, StageContext context)
    {
        var steps = Math.Max(721, (int)(Math.Tau * radiator.ElectricalSize) + 1);
        var (angles, e, h) = (new double[steps + 3], new double[steps + 3], new double[steps + 3]);
        context.For((angles.Length + PieceLength - 1) / PieceLength, piece =>
        {
            for (var i = piece * PieceLength; i < Math.Min(angles.Length, (piece + 1) * PieceLength); i++)
            {
                angles[i] = i == 0 ? 0 : i == steps + 2 ? 180 : 180 * Math.Clamp(i - 1, 0.125, steps - 0.125) / steps;
                var total = radiator.At(angles[i]).Total;
                (e[i], h[i]) = (total.E.Norm(), total.H.Norm());
            }
        });
        return (angles, e, h);
    }
}
