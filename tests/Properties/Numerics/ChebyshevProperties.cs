using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests;

public sealed class ChebyshevProperties
{
    [Property]
    public Property TheTailBoundsTheErrorOfALogarithm() => (
        from low in Draw.LogBetween(1e-6, 1e6)
        from ratio in Draw.Between(1.1, 20)
        from degree in Gen.Choose(4, 32)
        from share in Draw.Between(0, 1)
        select (low, high: low * ratio, degree, share)).Always(drawn =>
    {
        var nodes = ChebyshevSeries.Nodes(drawn.low, drawn.high, drawn.degree);
        var series = new ChebyshevSeries(drawn.low, drawn.high, Array.ConvertAll(nodes, Math.Log));
        var at = double.Lerp(drawn.low, drawn.high, drawn.share);
        Assert.Equal((drawn.low, drawn.high), (nodes[0], nodes[^1]));
        Assert.All(nodes, node => Close.Absolute(Math.Log(node), series.At(node), 1e-12));
        Close.Absolute(Math.Log(at), series.At(at), 2 * series.Tail + 1e-12);
    });

    [Fact]
    public void APolynomialOfLowerDegreeLeavesNoTail()
    {
        var series = new ChebyshevSeries(-1, 3, Array.ConvertAll(ChebyshevSeries.Nodes(-1, 3, 5), x => x * x * x - x));
        Close.Absolute(0, series.Tail, 1e-13);
        Close.Absolute(6, series.At(2), 1e-13);
    }
}
