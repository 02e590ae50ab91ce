using System.Numerics;
using System.Runtime.InteropServices;

namespace FieldPipe.TransmissionLine;

/// <summary>A cross-section solved on panels.</summary>
/// <param name="Mesh">The panels.</param>
/// <param name="Fine">The solution.</param>
/// <param name="Coarse">That without the highest polynomial of each panel.</param>
/// <param name="Focus">The points wanted, if any.</param>
/// <param name="Remainder">The error of the solution, over its difference from the coarse one.</param>
internal sealed record PanelSection(PanelMesh Mesh, PanelCharges Fine, PanelCharges Coarse, Focus? Focus, double Remainder) : CrossSection
{
    /// <summary>Where symmetry or screening leaves a column less than this part of its natural size, its error is held to that.</summary>
    public const double Floor = 1e-3;

    /// <summary>Whether the crowding has been filled in, which is left until the panels are good enough.</summary>
    public bool HasLoss { get; init; }

    public override int Unknowns => Mesh.Unknowns;

    public override bool HasFullDetail => Mesh.Plan.Key.Detail.Everywhere;

    public long Bytes => 64L * Fine.Vacuum.Length + 8L * Matrices.Store.Length + 400L * Mesh.Sources.Length;

    public override Electrostatics Excite(double[] voltages) => new PanelStatics(Mesh, Fine, voltages);

    /// <summary>The relative difference between the two solutions in the electrostatic values wanted.</summary>
    public double PointChange(double[] voltages)
    {
        double[][] fine = Columns(new(Mesh, Fine, voltages)), coarse = Columns(new(Mesh, Coarse, voltages));
        var potential = Floor * PanelMatrices.Largest(voltages) / Focus!.Remoteness;
        ReadOnlySpan<double> floors = [0, 0, 0, potential, potential / (Focus.Remoteness * Mesh.Plan.Boundaries.Extent.Size)];
        var change = 0.0;
        for (var column = 0; column < fine.Length; column++)
            change = Math.Max(change, PanelMatrices.Change(fine[column], coarse[column], floors[column]));
        return change;
    }

    /// <summary>Charges, peak fields, densities, potentials and the components of the field.</summary>
    private double[][] Columns(PanelStatics state)
    {
        List<double> charges = [], peaks = [], densities = [];
        for (var metal = 0; metal < Focus!.Surface.Count; metal++)
        {
            charges.Add(state.Charge(metal));
            peaks.Add(Mesh.Plan.Key.Detail.Metals ? state.Peak(metal)?.Field ?? 0 : 0);
            foreach (var point in Focus.Surface[metal])
                densities.Add(state.Density(metal, point));
        }
        var (potentials, fields) = (new double[Focus.Probes.Length], new Complex[Focus.Probes.Length]);
        state.Field(Focus.Probes, potentials, fields);
        return [[.. charges], [.. peaks], [.. densities], potentials, [.. MemoryMarshal.Cast<Complex, double>(fields)]];
    }
}
