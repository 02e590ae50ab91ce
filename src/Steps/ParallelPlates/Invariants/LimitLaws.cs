using System.Numerics;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>Limits in which the plates become something simpler, and the sum that checks everything.</summary>
internal static class LimitLaws
{
    /// <summary>A feed across the whole left side sees an ordinary line, by either method.</summary>
    public static Finding Line(PlatesTrial trial)
    {
        var feed = new EdgeFeed { Side = PlateSide.Left, Width = trial.Problem.Plates.Width };
        var problem = Variant.Core(trial.Problem) with { Ports = [feed] };
        return Finding.Worst(Enum.GetValues<ParallelPlatesMethod>().Select(method =>
        {
            var line = Variant.Of(trial, problem with { Method = method }, Impedance.Table, Constants.Table);
            return Variant.Judge(Residual.Between(line[Constants.Table, Constants.ZLine], line[Impedance.Table, Impedance.Z]), line);
        }));
    }

    /// <summary>A huge termination is an open side, and a tiny one a short.</summary>
    public static Finding Terminations(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem, mostPorts: 4) with { Method = ParallelPlatesMethod.Exact };
        return Finding.Worst(Approach(FarSide.Open, 1e25), Approach(FarSide.Shorted, 1e-25));

        Finding Approach(FarSide side, double factor)
        {
            var limit = Ended(side);
            var near = Ended(FarSide.Terminated(factor * Variant.Largest(limit[Impedance.Table, Impedance.Z])));
            return Variant.Judge(Residual.Between(limit[Impedance.Table, Impedance.Z], near[Impedance.Table, Impedance.Z]), limit, near);
        }

        Variant Ended(FarSide side) => Variant.Of(trial, problem with { Plates = problem.Plates with { FarSide = side } }, Impedance.Table);
    }

    /// <summary>Towards DC, open plates are a capacitor.</summary>
    public static Finding Static(PlatesTrial trial)
    {
        var problem = WithoutConduction(Variant.Core(trial.Problem, mostPorts: 4));
        var plates = problem.Plates with { FarSide = FarSide.Open };
        var frequency = problem.Frequency * 1e-7 / (Medium.Of(problem).K.Magnitude * plates.LongerSide);
        var slow = Variant.Of(trial, problem with { Plates = plates, Frequency = frequency }, Impedance.Table, Constants.Table);
        var admittance = slow[Constants.Table, Constants.GArea][0] * plates.Length * plates.Width
            + new Complex(0, Math.Tau * frequency) * slow[Constants.Table, Constants.CTotal][0];
        return Variant.Judge(slow[Impedance.Table, Impedance.Z].Max(z => (z * admittance - 1).Magnitude), slow);
    }

    /// <summary>The exact impedances of a few ports are those of the thesis's series, summed by brute force.</summary>
    public static Finding SeriesAgreement(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem, mostPorts: 3) with { Method = ParallelPlatesMethod.Exact };
        var summed = SingleSeries.Impedances(problem) ?? SingleSeries.Impedances(problem = problem with { Ports = [problem.Ports[0]] });
        if (summed is not var (series, error))
            return Finding.NotApplicable("the ports are so small that the series would need millions of terms");
        var exact = Variant.Of(trial, problem, Impedance.Table);
        return Variant.Judge(Residual.Between(series, exact[Impedance.Table, Impedance.Z]), exact with { Error = exact.Error + error });
    }

    public static ParallelPlatesProblem WithoutConduction(ParallelPlatesProblem problem) => problem with
    {
        Plates = problem.Plates with { Conductivity = null, Thickness = null },
        Dielectric = problem.Dielectric with { Conductivity = 0 },
    };
}
