using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The four network theorems of the thesis's chapter III, and passivity.</summary>
internal static class NetworkLaws
{
    /// <summary>
    /// A port gives at a point what a tiny via at that point gives at the port. One is a map, and the other a matrix entry.
    /// </summary>
    public static Finding Reciprocity(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        var plates = problem.Plates;
        var size = 1e-6 * Math.Min(1 / Medium.Of(problem).K.Magnitude, Math.Min(plates.Length, plates.Width));
        var footprints = problem.Ports.Select(port => Footprint.Of(port, plates)).ToArray();
        var free = Variant.Points(plates)
            .Where(at => footprints.All(port => Math.Max(port.X.GapTo(new(at.X)), port.Y.GapTo(new(at.Y))) > 1e3 * size));
        if (free.Take(1).ToArray() is not [var point])
            return Finding.NotApplicable("the ports leave no room for another");
        // A port that holds a distant point is a controlled source, which is not reciprocal.
        var ports = problem.Ports.Select(port => port.Source is RegulatedSource ? port.Bare : port).ToValueList();
        var fed = problem with { Ports = Variant.Fed(ports, (0, 1)), Probes = Probes.At(point) };
        var there = Variant.Of(trial, fed, Ports.Table, Field.Table);
        var via = new Via { X = point.X, Y = point.Y, Size = size, Source = new CurrentSource(1) };
        var reversed = problem with { Ports = [.. Variant.Fed(ports, (0, 0)), via], Tables = [Ports.Table.Name] };
        var back = trial.Tables(reversed)[Ports.Table].Complex(Ports.V.Name);
        var scale = Math.Max(Variant.Largest(there[Ports.Table, Ports.V]), back[^1]!.Value.Magnitude);
        return Variant.Judge(Residual.Between(there[Field.Table, Field.V][0], back[0]!.Value, scale), there, there);
    }

    public static Finding Superposition(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        var own = Variant.Of(trial, problem, Ports.Table, Field.Table);
        var (volts, amperes) = (Variant.Largest(own[Ports.Table, Ports.V]), Variant.Largest(own[Ports.Table, Ports.Current]));
        var (other, both) = (Adding(0), Adding(1));
        var (first, second) = (own[Field.Table, Field.V], other[Field.Table, Field.V]);
        var scale = Math.Max(Variant.Largest(first), Variant.Largest(second));
        return Variant.Judge(Residual.Between(first.Zip(second, Complex.Add), both[Field.Table, Field.V], scale), own, other, both);

        Variant Adding(double ownShare) =>
            Variant.Of(trial, problem with { Ports = [.. problem.Ports.Select((port, i) => Driven(port, i, ownShare))] }, Field.Table);

        PlatePort Driven(PlatePort port, int i, double ownShare)
        {
            var source = port.Source ?? new CurrentSource(0);
            var added = Shake.Noise(i) * (source is CurrentSource ? amperes : volts);
            return port with { Source = source with { Value = ownShare * source.Value + added } };
        }
    }

    /// <summary>A generator and load put on the last port draw the current that its equivalent predicts.</summary>
    public static Finding TheveninsTheorem(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        var (equivalents, last) = (Variant.Of(trial, problem, Thevenin.Table), problem.Ports.Count - 1);
        var (opens, impedances) = (equivalents[Thevenin.Table, Thevenin.VOpen], equivalents[Thevenin.Table, Thevenin.Z]);
        if (impedances[last] == Complex.Zero)
            return Finding.NotApplicable("the last port has no equivalent");
        var load = 2 * Variant.Largest(impedances) * new Complex(1, 0.3);
        var generator = Variant.Largest(opens) is > 0 and var volts ? new Complex(0, 2 * volts) : 1;
        var ports = problem.Ports.With(last, port => port.Bare with { Impedance = load, Source = new VoltageSource(generator) });
        var loaded = Variant.Of(trial, problem with { Ports = ports }, Ports.Table);
        var currents = loaded[Ports.Table, Ports.Current];
        var predicted = (generator - opens[last]) / (impedances[last] + load);
        return Variant.Judge(Residual.Between(predicted, currents[last], Variant.Largest(currents)), equivalents, loaded);
    }

    /// <summary>Whatever is on the last port can be replaced by a generator of its voltage.</summary>
    public static Finding Compensation(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        var (before, last) = (Variant.Of(trial, problem, Ports.Table, Field.Table, Thevenin.Table), problem.Ports.Count - 1);
        var (voltages, currents) = (before[Ports.Table, Ports.V], before[Ports.Table, Ports.Current]);
        var ports = problem.Ports.With(last, port => port.Bare with { Source = new VoltageSource(voltages[last]) });
        var after = Variant.Of(trial, problem with { Ports = ports }, Ports.Table, Field.Table);
        // An error in the generator's voltage drives a current of its own through the source impedance.
        var shortCircuit = Variant.Largest(voltages) / before[Thevenin.Table, Thevenin.Z][last].Magnitude;
        return Variant.Judge(
            Math.Max(
                Residual.Between(before[Field.Table, Field.V], after[Field.Table, Field.V], Variant.Largest(voltages)),
                Residual.Between(currents, after[Ports.Table, Ports.Current], double.IsNaN(shortCircuit) ? 0 : shortCircuit)),
            before,
            after);
    }

    /// <summary>Re Z has no negative eigenvalue, and is 0 without loss. With passive loads, no singular value of S is over 1.</summary>
    public static Finding Passivity(PlatesTrial trial)
    {
        var problem = Variant.Core(trial.Problem);
        var bare = Variant.Of(trial, problem, Impedance.Table);
        var z = Square(bare[Impedance.Table, Impedance.Z]);
        var eigenvalues = z.Real().Evd(Symmetricity.Symmetric).D.Diagonal() / (z.RowCount * Variant.Largest(z.Enumerate()));
        var gain = trial.Solution.Discretisation.Propagation.IsLossless
            ? eigenvalues.AbsoluteMaximum()
            : Math.Max(0, -eigenvalues.Minimum());
        if (!problem.Has(port => !port.IsLoaded) || problem.Has(port => port.Impedance?.Real + (port.Resistance ?? 0) < 0))
            return Variant.Judge(gain, bare);
        var loaded = Variant.Of(trial, problem, SParameters.Table);
        var s = Square(loaded[SParameters.Table, SParameters.S]);
        return Finding.Worst(Variant.Judge(gain, bare), Variant.Judge(Math.Max(0, s.L2Norm() - 1) / s.RowCount, loaded));
    }

    private static Matrix<Complex> Square(Complex[] entries) =>
        Matrix<Complex>.Build.DenseOfRowMajor((int)Math.Sqrt(entries.Length), (int)Math.Sqrt(entries.Length), entries);
}
