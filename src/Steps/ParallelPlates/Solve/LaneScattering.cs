using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.LaneLdl;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.ParallelPlates;

/// <summary>z and S between the unloaded ports, for eight cases of a band at a time: the inner loop of a decoupling study.</summary>
/// <remarks>All impedances are over Z. The unknowns are the loaded ports, the unloaded ones, and the common voltage. Nothing is pivoted,
/// and the error bound is cautious: a case that misses its tolerance here is solved again as a <see cref="CheckedCircuit"/>.</remarks>
internal readonly ref struct LaneScattering
{
    /// <summary>Eight matrices of this order take 17 MB.</summary>
    private const int MostOrder = 512;

    private const double EliminationRounding = Shake.LoadRounding;

    private readonly Band band;
    private readonly Expansion expansion;
    private readonly int[] loaded;
    private readonly int unloaded;
    private readonly Span<ComplexVec> matrix, ended, weights, currents;
    private readonly Span<Vec> sizes, loadSizes;
    private readonly Span<int> places;
    private readonly Span<Load> loads;
    private readonly Span<Case> cases;
    private readonly ValueList<PlatePort>?[] portsInLane = new ValueList<PlatePort>?[Count];

    public unsafe LaneScattering(Band band, Expansion expansion, Scratch scratch)
    {
        var ports = band.Cavity.Ports;
        (this.band, this.expansion, loaded) = (band, expansion, band.Cavity.PortsThatAre(loaded: true));
        unloaded = ports - loaded.Length;
        places = Take<int>(Size(ports) + Expansion.SparePairs);
        matrix = Take<ComplexVec>(Size(ports + 1));
        ended = Take<ComplexVec>(Size(2 * unloaded + 1));
        weights = Take<ComplexVec>(expansion.Stride);
        currents = Take<ComplexVec>(ports + 1);
        sizes = Take<Vec>(ports + 1);
        loadSizes = Take<Vec>(loaded.Length);
        loads = Take<Load>(loaded.Length);
        cases = Take<Case>(1);
        Place([.. loaded, .. band.Cavity.PortsThatAre(loaded: false)]);

        Span<T> Take<T>(int count) where T : unmanaged => new(scratch.Take<T>(count), count);
    }

    public int UnloadedPorts => unloaded;

    /// <summary>The number of results of a case: z, then S.</summary>
    public int ResultsEach => 2 * unloaded * unloaded;

    /// <summary>Whether its matrices are small enough. An unloaded port has a second row, for its reference impedance.</summary>
    public static bool Suits(Cavity cavity) => cavity.Ports + cavity.Loaded.Span.Count(false) <= MostOrder;

    /// <summary>Solves up to eight cases, with the relative error of each, which is NaN if its elimination broke down.</summary>
    [MethodImpl(Kernel)]
    public void Solve(ReadOnlySpan<ParallelPlatesDiscretisation> group, Span<Complex> results, Span<double> errors)
    {
        var (largest, tolerance) = Gather(group);
        var truncation = Math.Max(tolerance * 1e-5, ComplexMath.Rounding);
        var powers = expansion.PowersFor(largest, truncation);
        var noise = Weigh(powers, (Coupling.Rounding + truncation) * expansion.Scale);
        Fill(expansion.Eigenvalues.Length + powers);
        AddLoads();
        Eliminate(matrix, sizes.Length, loaded.Length, sizes);
        EndInReference();
        Eliminate(ended, 2 * unloaded + 1, unloaded + 1);
        var (largestZ, largestS) = Store(group.Length, results);
        Error(noise, largestZ, largestS).CopyTo(errors);
    }

    /// <summary>Finds each pair's place in the matrix. Spare pairs go to the last entry, which is written afterwards.</summary>
    private void Place(int[] order)
    {
        places.Fill(At(order.Length, order.Length));
        for (var i = 0; i < order.Length; i++)
            for (var j = 0; j <= i; j++)
                places[At(Math.Max(order[i], order[j]), Math.Min(order[i], order[j]))] = At(i, j);
    }

    /// <summary>Puts each case in its lane, and the last in any that are left. Returns the largest |k²| and the least tolerance.</summary>
    private (double Largest, double Tolerance) Gather(ReadOnlySpan<ParallelPlatesDiscretisation> group)
    {
        var (largest, tolerance) = (0.0, 1.0);
        var values = MemoryMarshal.Cast<Case, double>(cases);
        for (var lane = 0; lane < Count; lane++)
        {
            var one = group[Math.Min(lane, group.Length - 1)];
            var (problem, z, k2) = (one.Problem, one.Medium.Z, one.Medium.K2);
            (values[lane], values[Count + lane], values[2 * Count + lane]) = (k2.Real, k2.Imaginary, z.Real);
            (values[3 * Count + lane], values[4 * Count + lane]) = (z.Imaginary, one.Medium.Omega);
            values[5 * Count + lane] = problem.PortImpedance;
            (largest, tolerance) = (Math.Max(largest, k2.Norm()), Math.Min(tolerance, problem.Accuracy));
            if (!ReferenceEquals(problem.Ports, portsInLane[lane]))
                GatherLoads(lane, problem.Ports);
        }
        return (Math.Sqrt(largest), tolerance);
    }

    private void GatherLoads(int lane, ValueList<PlatePort> ports)
    {
        for (var i = 0; i < loaded.Length; i++)
        {
            var port = ports[loaded[i]];
            if (ReferenceEquals(port, portsInLane[lane]?[loaded[i]]))
                continue;
            var values = MemoryMarshal.Cast<Load, double>(loads.Slice(i, 1));
            var (resistance, reactance) = ((port.Resistance ?? 0) + (port.Impedance?.Real ?? 0), port.Impedance?.Imaginary ?? 0);
            // An active load could make a pivot of S vanish unseen.
            (values[lane], values[Count + lane]) = (resistance >= 0 ? resistance : double.NaN, reactance);
            (values[2 * Count + lane], values[3 * Count + lane]) = (port.Inductance ?? 0, 1 / port.Capacitance ?? 0);
        }
        portsInLane[lane] = ports;
    }

    /// <summary>Finds each coefficient's factor, and adds to <paramref name="noise"/> the error that poles put in an entry.</summary>
    [MethodImpl(Kernel)]
    private Vec Weigh(int powers, double noise)
    {
        var (k2, eigenvalues, peaks) = (cases[0].K2, expansion.Eigenvalues, expansion.Peaks);
        var (poles, slopes) = (Vec.Zero, Vec.Zero);
        for (var m = 0; m < eigenvalues.Length; m++)
        {
            var detuning = Of(eigenvalues[m]) - k2.Re;
            var inverse = Vec.One / MulAdd(detuning, detuning, k2.Im * k2.Im);
            var weight = weights[m] = new(detuning * inverse, k2.Im * inverse);
            (poles, slopes) = (MulAdd(Of(peaks[m]), Magnitude(weight), poles), MulAdd(Of(peaks[m]), inverse, slopes));
        }
        var (power, step) = (new ComplexVec(Vec.One, Vec.Zero), k2 * (1 / band.Top));
        for (var p = 0; p < powers; p++, power *= step)
            weights[eigenvalues.Length + p] = power;
        return Of(noise) + (poles + slopes * Magnitude(k2)) * Shake.WavenumberRounding;
    }

    private unsafe void Fill(int terms)
    {
        fixed (double* coefficients = expansion.Coefficients)
        fixed (ComplexVec* factors = weights, entries = matrix)
            if (Registers.AreWide)
                Multiply<Register512>(coefficients, factors, terms, entries);
            else
                Multiply<Register256>(coefficients, factors, terms, entries);
    }

    /// <summary>The product of the real coefficients and the weights, six pairs at a time.</summary>
    [MethodImpl(Kernel)]
    private unsafe void Multiply<T>(double* rows, ComplexVec* factors, int terms, ComplexVec* entries) where T : unmanaged, IRegister<T>
    {
        nint stride = expansion.Stride;
        for (var pair = 0; pair + Expansion.SparePairs < places.Length; pair += 6, rows += 6 * stride)
            for (var lane = 0; lane < Count; lane += T.Count)
            {
                ComplexRegister<T> sum0 = default, sum1 = default, sum2 = default, sum3 = default, sum4 = default, sum5 = default;
                var next = ComplexVec.From(factors, lane);
                for (double* upper = rows, lower = rows + 3 * stride, end = rows + terms; upper < end; upper++, lower++, next++)
                {
                    var weight = ComplexRegister<T>.Load(next);
                    sum0 = sum0.PlusProduct(weight, upper[0]);
                    sum1 = sum1.PlusProduct(weight, upper[stride]);
                    sum2 = sum2.PlusProduct(weight, upper[2 * stride]);
                    sum3 = sum3.PlusProduct(weight, lower[0]);
                    sum4 = sum4.PlusProduct(weight, lower[stride]);
                    sum5 = sum5.PlusProduct(weight, lower[2 * stride]);
                }
                var first = ComplexVec.From(entries, lane);
                var at = places.Slice(pair, 6);
                sum0.Store(first + at[0]);
                sum1.Store(first + at[1]);
                sum2.Store(first + at[2]);
                sum3.Store(first + at[3]);
                sum4.Store(first + at[4]);
                sum5.Store(first + at[5]);
            }
    }

    /// <summary>Adds the loads, and the last row: the currents sum to Yab times the common voltage, which is 0 on shorted plates.</summary>
    [MethodImpl(Kernel)]
    private void AddLoads()
    {
        var (cavity, omega, overZ) = (band.Cavity, cases[0].Omega, cases[0].Z.Reciprocal);
        var overOmega = Vec.One / omega;
        for (var i = 0; i < loads.Length; i++)
        {
            var (inductive, capacitive) = (omega * loads[i].Inductance, overOmega * loads[i].Elastance);
            matrix[At(i, i)] += new ComplexVec(loads[i].Fixed.Re, loads[i].Fixed.Im + inductive - capacitive) * overZ;
            loadSizes[i] = (inductive + capacitive) * Magnitude(overZ);
        }
        var one = new ComplexVec(Vec.One, Vec.Zero);
        var last = matrix[Size(cavity.Ports)..];
        for (var j = 0; j < last.Length; j++)
            last[j] = cavity.End == FarEnd.Open ? one : default;
        last[^1] = cavity.End == FarEnd.Open ? cases[0].K2 * (cavity.Length * cavity.Width) : one;
    }

    /// <summary>
    /// Copies what is left of the matrix, with R0 on each port and a border of unit drives. Eliminating it leaves −1/(z + R0).
    /// </summary>
    [MethodImpl(Kernel)]
    private void EndInReference()
    {
        var (reference, from) = (cases[0].Z.Reciprocal * cases[0].Reference, loaded.Length);
        ended[Size(unloaded + 1)..].Clear();
        for (var i = 0; i <= unloaded; i++)
            for (var j = 0; j <= i; j++)
                ended[At(i, j)] = matrix[At(from + i, from + j)];
        for (var i = 0; i < unloaded; i++)
        {
            ended[At(i, i)] += reference;
            ended[At(unloaded + 1 + i, i)] = new(Vec.One, Vec.Zero);
        }
    }

    /// <summary>Writes each case's z and S, and returns the largest squared magnitudes of z/Z and of S.</summary>
    [MethodImpl(Kernel)]
    private (Vec Z, Vec S) Store(int count, Span<Complex> results)
    {
        var border = matrix[At(sizes.Length - 1, loaded.Length)..];
        var (overLast, twiceReference) = (border[^1].Reciprocal, cases[0].Z.Reciprocal * (cases[0].Reference * 2));
        var (largestZ, largestS, entries) = (Vec.Zero, Vec.Zero, unloaded * unloaded);
        for (var i = 0; i < unloaded; i++)
            for (var j = 0; j <= i; j++)
            {
                var z = matrix[At(loaded.Length + i, loaded.Length + j)].MinusProduct(border[i] * overLast, border[j]);
                var s = ended[At(unloaded + 1 + i, unloaded + 1 + j)] * twiceReference + Of(i == j ? 1 : 0);
                (largestZ, largestS) = (Vector512.Max(largestZ, z.Norm), Vector512.Max(largestS, s.Norm));
                z *= cases[0].Z;
                for (int lane = 0, at = 0; lane < count; lane++, at += 2 * entries)
                {
                    results[at + i * unloaded + j] = results[at + j * unloaded + i] = z[lane];
                    results[at + entries + i * unloaded + j] = results[at + entries + j * unloaded + i] = s[lane];
                }
            }
        return (largestZ, largestS);
    }

    /// <summary>
    /// An error δ in the matrix moves z by Iᵀ δ I. The currents are those of 1 A in every unloaded port, in unrelated phases.
    /// </summary>
    [MethodImpl(Kernel)]
    private Vec Error(Vec noise, Vec largestZ, Vec largestS)
    {
        var border = matrix[At(sizes.Length - 1, loaded.Length)..];
        var (phase, total) = (new ComplexVec(Vec.One, Vec.Zero), default(ComplexVec));
        for (var i = 0; i < unloaded; i++, phase *= new ComplexVec(Of(0.28), Of(0.96)))
        {
            currents[loaded.Length + i] = phase;
            total = total.MinusProduct(phase, border[i]);
        }
        currents[^1] = total / border[^1];
        BackSubstitute(matrix, loaded.Length, currents);
        var ofPorts = Vec.Zero;
        for (var i = 0; i < currents.Length - 1; i++)
            ofPorts += currents[i].Norm * (noise + (i < loadSizes.Length ? sizes[i] + loadSizes[i] : sizes[i]) * EliminationRounding);
        var ofCommon = sizes[^1] * EliminationRounding;
        var inS = ofPorts * Magnitude(cases[0].Z) * 2 / cases[0].Reference + ofCommon / Magnitude(border[^1]);
        return Vector512.Max(
            MulAdd(ofCommon, currents[^1].Norm, ofPorts) / Vector512.Sqrt(largestZ),
            inS / Vector512.Max(Vector512.Sqrt(largestS), Of(CheckedCircuit.LeastScattering)));
    }

    private readonly record struct Case(ComplexVec K2, ComplexVec Z, Vec Omega, Vec Reference);

    private readonly record struct Load(ComplexVec Fixed, Vec Inductance, Vec Elastance);
}
