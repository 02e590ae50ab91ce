using System.Numerics;
using FieldPipe.Numerics;
using FieldPipe.TransmissionLine;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.TransmissionLine;

/// <summary>The integrals over two panels, near and distant, against a long Gauss rule on the plain kernel.</summary>
public sealed class PanelIntegralProperties
{
    private const double Size = 7;

    private static readonly GaussRule Rule = GaussRule.Of(22);

    [Property(MaxTest = 100)]
    public Property EveryRowIsWithinTheAccuracyAskedFor() => (
        from target in Panels(new(0, 2))
        from distance in Draw.LogBetween(3, 300)
        from bearing in Draw.Between(0, Math.PI)
        from source in Panels(new Complex(0, 2) + Complex.FromPolarCoordinates(distance, bearing))
        from accuracy in Draw.LogBetween(1e-13, 1e-6)
        from hasImage in Gen.Elements(true, false)
        select (target, source, accuracy, hasImage)).Always(drawn =>
    {
        var (target, source, accuracy, hasImage) = drawn;
        var (order, normal) = (target.Order, target.Curve.Half.TimesJ());
        var statics = Rows(target, source, new(order, order), accuracy, hasImage);
        var forces = Rows(target, source, new(0, 0, order) { Slide = (0.3, 0.5) }, accuracy, hasImage);
        var plain = new PlainPair(target, source, hasImage);
        for (var (row, column) = (0, source.Order - 1); row < order; row++, column = row % source.Order)
        {
            Close.Absolute(plain.Potential(row, column), statics[row, column], accuracy);
            Close.Absolute(plain.Field(row, column, _ => normal / Math.PI), statics[order + row, column], accuracy);
            var moving = plain.Field(row, column, s => target.Curve.Half.Unit() * new Complex(0.3 + 0.5 * s, 1));
            Close.Absolute(moving, forces[row, column], accuracy);
            Close.Absolute(plain.Field(row, column, _ => Complex.ImaginaryOne), forces[order + row, column], accuracy);
        }
    });

    private static Gen<PanelSource> Panels(Complex middle) =>
        from length in Draw.LogBetween(0.01, 1)
        from angle in Draw.Between(0, Math.Tau)
        from order in Gen.Choose(2, 10)
        let half = Complex.FromPolarCoordinates(length, angle)
        select new PanelSource(Panel.Whole(new() { Start = new(middle - half), End = new(middle + half) }, order), 0, Size);

    private static unsafe double[,] Rows(
        PanelSource target, PanelSource source, FieldPipe.TransmissionLine.Tests tests, double accuracy, bool hasImage)
    {
        var rows = new double[2 * target.Order, source.Order];
        var pointers = stackalloc double*[2 * target.Order];
        using var integrator = new GalerkinRows(hasImage, Size, accuracy);
        fixed (double* start = rows)
        {
            for (var row = 0; row < 2 * target.Order; row++)
                pointers[row] = start + row * source.Order;
            integrator.Add(target, tests, [source], pointers);
        }
        return rows;
    }

    private sealed record PlainPair(PanelSource Target, PanelSource Source, bool HasImage)
    {
        public double Potential(int row, int column) =>
            Moment(row, column, (_, direct, image) => Math.Log((HasImage ? image.Magnitude : Size) / direct.Magnitude));

        public double Field(int row, int column, Func<double, Complex> along) =>
            Moment(row, column, (s, direct, image) => along(s).Dot(direct / direct.Norm() - (HasImage ? image / image.Norm() : 0)));

        private static Complex At(PanelSource panel, double s) => panel.Curve.Anchor + panel.Curve.Middle + panel.Curve.Local(s);

        private static double[] Weights(int degree) =>
            [.. Rule.Nodes.Select((s, i) => Rule.Weights[i] / 2 * GaussRule.Legendre(degree, s))];

        private double Moment(int row, int column, Func<double, Complex, Complex, double> kernel)
        {
            var (onTarget, onSource, sum) = (Weights(row), Weights(column), 0.0);
            for (var i = 0; i < Rule.Order; i++)
                for (var j = 0; j < Rule.Order; j++)
                {
                    Complex point = At(Target, Rule.Nodes[i]), charge = At(Source, Rule.Nodes[j]);
                    sum += onTarget[i] * onSource[j] * kernel(Rule.Nodes[i], point - charge, point - Complex.Conjugate(charge));
                }
            return sum;
        }
    }
}
