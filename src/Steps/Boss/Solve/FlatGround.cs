using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>u0, the field over a flat perfect ground with no boss: the direct field, plus (Hz) or minus (Ez) its image.</summary>
internal static class FlatGround
{
    /// <summary>The limit of √(kρ) e^{jkρ} G for a source at the origin of free space.</summary>
    public static Complex FarGreen => Complex.FromPolarCoordinates(1 / Math.Sqrt(8 * Math.PI), -Math.PI / 4);

    public static FieldPlanes At(Scene scene, Site[] sites)
    {
        var field = new FieldPlanes(sites.Length);
        double[] x = new double[field.Stride], y = new double[field.Stride];
        for (var i = 0; i < sites.Length; i++)
            (x[i], y[i]) = (sites[i].X, sites[i].Y);
        Add(scene, x, y, 1, field);
        return field;
    }

    /// <summary>Adds u0 at the places (kx, ky) = scale × (x, y), of which there are a whole number of vectors.</summary>
    public static void Add(Scene scene, Span<double> x, Span<double> y, double scale, FieldPlanes field)
    {
        if (scene.IsPlaneWave)
            AddWave(x, y, scale, scene.Arrival, scene.IsElectric, field);
        for (var i = 0; i < scene.Sources.Length; i++)
            AddSource(x, y, scale, scene.Sources[i], scene.Strengths[i], scene.IsElectric ? -1 : 1, field);
    }

    /// <summary>The far field of the line sources.</summary>
    public static Complex Far(Scene scene, double cos, double sin)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < scene.Sources.Length; i++)
        {
            var height = scene.Sources[i].Y * sin;
            var pair = scene.IsElectric ? new Complex(0, 2 * Math.Sin(height)) : 2 * Math.Cos(height);
            sum += scene.Strengths[i] * pair * Complex.FromPolarCoordinates(1, scene.Sources[i].X * cos);
        }
        return FarGreen * sum;
    }

    /// <summary>The first coefficients of <see cref="Far"/> in cos nφ or sin nφ, by the Jacobi–Anger expansion.</summary>
    public static Complex[] FarHarmonics(Scene scene, int count)
    {
        var (harmonics, bessel) = (new Complex[count], new double[count]);
        for (var i = 0; i < scene.Sources.Length; i++)
        {
            var (x, y, _, _, _) = scene.Sources[i];
            BesselOrders.J(double.Hypot(x, y), bessel);
            // The angle is taken from the nearer ground, and each quarter turn then goes the other way.
            var (factor, angle, turn) = (4 * FarGreen * scene.Strengths[i], Math.Atan2(y, Math.Abs(x)), new Complex(0, x < 0 ? -1 : 1));
            factor *= scene.IsElectric && x < 0 ? -1 : 1;
            for (var n = 0; n < count; n++, factor *= turn)
                harmonics[n] += factor * (bessel[n] * (scene.IsElectric ? Math.Sin(n * angle) : n == 0 ? 0.5 : Math.Cos(n * angle)));
        }
        return harmonics;
    }

    /// <summary>The power that the line sources give, and the sum of the sizes of its terms.</summary>
    public static (double Power, double Size) Delivered(Scene scene)
    {
        var (power, size) = (0.0, 0.0);
        for (var i = 0; i < scene.Sources.Length; i++)
            for (var j = 0; j < scene.Sources.Length; j++)
            {
                Site first = scene.Sources[i], second = scene.Sources[j];
                var direct = OneMinusJ0(double.Hypot(first.X - second.X, first.Y - second.Y));
                var image = OneMinusJ0(double.Hypot(first.X - second.X, first.Y + second.Y));
                var weight = (Complex.Conjugate(scene.Strengths[i]) * scene.Strengths[j]).Real / 4;
                power += weight * (scene.IsElectric ? image - direct : 2 - image - direct);
                size += Math.Abs(weight) * (scene.IsElectric ? image + direct : 2);
            }
        return (power, size);
    }

    private static double OneMinusJ0(double x)
    {
        if (x > 1)
            return 1 - BesselLow.J(x).J0;
        var sum = 0.0;
        for (var n = 10; n > 0; n--)
            sum = x * x / (4 * n * n) * (1 - sum);
        return sum;
    }

    [MethodImpl(Kernel)]
    private static void AddSource(
        Span<double> xs, Span<double> ys, double scale, Site source, Complex strength, double image, FieldPlanes field)
    {
        Span<Vec> x = FieldPlanes.Vectors(xs), y = FieldPlanes.Vectors(ys), cells = FieldPlanes.Vectors(field.Cells);
        var (stride, weight) = (field.Stride / Count, new ComplexVec(Of(strength.Imaginary / 4), Of(-strength.Real / 4)));
        for (var i = 0; i < x.Length; i++)
        {
            Vec across = x[i] * scale - Of(source.X), up = y[i] * scale, above = up - Of(source.Y), overImage = up + Of(source.Y);
            var near = Vector512.Sqrt(MulAdd(across, across, above * above));
            var far = Vector512.Sqrt(MulAdd(across, across, overImage * overImage));
            BesselLanes.Hankel2(near, out var direct0, out var direct1);
            BesselLanes.Hankel2(far, out var image0, out var image1);
            // At grazing angles the two nearly cancel, so the rounding of the difference of the paths is put back.
            var lost = up * (4 * source.Y) / (near + far) - (far - near);
            ComplexVec slope = direct1 * (-Vec.One / near), imageSlope = image1.PlusProduct(image0, lost) * (Of(-image) / far);
            Accumulate(cells, i, stride, weight, direct0.PlusProduct(image0.PlusProduct(image1, -lost), Of(image)));
            Accumulate(cells, 2 * stride + i, stride, weight, (slope + imageSlope) * across);
            Accumulate(cells, 4 * stride + i, stride, weight, slope * above + imageSlope * overImage);
        }
    }

    [MethodImpl(Kernel)]
    private static void AddWave(Span<double> xs, Span<double> ys, double scale, Point arrival, bool isElectric, FieldPlanes field)
    {
        Span<Vec> x = FieldPlanes.Vectors(xs), y = FieldPlanes.Vectors(ys), cells = FieldPlanes.Vectors(field.Cells);
        var stride = field.Stride / Count;
        for (var i = 0; i < x.Length; i++)
        {
            LaneSinCos.Of(x[i] * (scale * arrival.X), out var sinAlong, out var cosAlong);
            LaneSinCos.Of(y[i] * (scale * arrival.Y), out var sin, out var cos);
            var along = (isElectric ? new ComplexVec(-sinAlong, cosAlong) : new ComplexVec(cosAlong, sinAlong)) * 2;
            var standing = isElectric ? sin : cos;
            Accumulate(cells, i, stride, along, new(standing, Vec.Zero));
            Accumulate(cells, 2 * stride + i, stride, along, new(Vec.Zero, standing * arrival.X));
            Accumulate(cells, 4 * stride + i, stride, along, new((isElectric ? cos : -sin) * arrival.Y, Vec.Zero));
        }
    }

    [MethodImpl(Inline)]
    private static void Accumulate(Span<Vec> cells, int at, int stride, ComplexVec a, ComplexVec b)
    {
        cells[at] = MulSub(a.Im, b.Im, MulAdd(a.Re, b.Re, cells[at]));
        cells[at + stride] = MulAdd(a.Im, b.Re, MulAdd(a.Re, b.Im, cells[at + stride]));
    }
}
