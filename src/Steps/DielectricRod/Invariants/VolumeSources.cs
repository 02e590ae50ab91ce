using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>
/// A second route to the pattern: the rod's polarisation current and the aperture at its feed, summed by plain quadrature.
/// </summary>
internal sealed class VolumeSources(Guide guide, ModeState mode, double length)
{
    /// <summary>Enough for ka sin θ up to 20.</summary>
    private const int Rings = 32, Spokes = 64;

    private readonly (Point Point, double Area, RodField Field)[] samples = Sample(guide, new(guide, mode));

    public RodFarField FarField(double thetaDeg, double phiDeg)
    {
        var ((sin, cos), (sinPhi, cosPhi)) = (double.SinCosPi(thetaDeg / 180), double.SinCosPi(phiDeg / 180));
        var excess = Math.Pow(mode.W / guide.Radius, 2) / (guide.K0 * mode.NEff + guide.K);
        var half = length * (excess + 2 * guide.K * Math.Pow(double.SinPi(thetaDeg / 360), 2)) / 2;
        var atFeed = Complex.FromPolarCoordinates(1, 2 * half);
        var along = Complex.FromPolarCoordinates(length * ComplexMath.Sinc(half), half);
        var polarisation = along.TimesJ() * guide.K0 * guide.Contrast / Vacuum.Eta0;
        var impedance = Vacuum.Eta0 / Math.Sqrt(guide.Outside.Value);
        Complex theta = 0, phi = 0;
        foreach (var (point, area, at) in samples)
        {
            // The electric current is the polarisation's and z × H; the magnetic current is −z × E.
            var (jx, jy, jz) = (polarisation * at.Ex - atFeed * at.Hy, polarisation * at.Ey + atFeed * at.Hx, polarisation * at.Ez);
            var (mx, my) = (atFeed * at.Ey, -atFeed * at.Ex);
            var weight = Complex.FromPolarCoordinates(area, guide.K * sin * (point.X * cosPhi + point.Y * sinPhi));
            theta += weight * (impedance * (cos * (jx * cosPhi + jy * sinPhi) - sin * jz) + (my * cosPhi - mx * sinPhi));
            phi += weight * (impedance * (jy * cosPhi - jx * sinPhi) - cos * (mx * cosPhi + my * sinPhi));
        }
        var factor = new Complex(0, -guide.K / (4 * Math.PI));
        return new(factor * theta, factor * phi);
    }

    private static (Point, double, RodField)[] Sample(Guide guide, ModeField field)
    {
        var rule = GaussRule.Of(Rings);
        return
        [
            .. from ring in Enumerable.Range(0, Rings).Select(i => rule.On(0, guide.Radius, i))
               from spoke in Enumerable.Range(0, Spokes).Select(i => double.SinCosPi(2.0 * i / Spokes))
               let point = new Point(ring.Node * spoke.CosPi, ring.Node * spoke.SinPi)
               select (point, ring.Node * ring.Weight * Math.Tau / Spokes, field.At(point)),
        ];
    }
}
