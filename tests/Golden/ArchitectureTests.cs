using System.Collections;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FieldPipe.Cli;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public sealed class ArchitectureTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly[] Layers =
    [
        typeof(Problem).Assembly,
        typeof(Vacuum).Assembly,
        typeof(ProblemFile).Assembly,
        typeof(Application).Assembly,
    ];
    private static readonly string[] Kinds = ["HalfSpace", "TransmissionLine", "TaperedLine", "ParallelPlates", "Boss", "DielectricRod"];

    private static IEnumerable<Assembly> Pure => Layers[..2];

    [Fact]
    public void ReferencesPointOneWay()
    {
        for (var layer = 0; layer < Layers.Length; layer++)
        {
            var above = Layers[(layer + 1)..].Select(assembly => assembly.GetName().Name);
            Assert.DoesNotContain(Layers[layer].GetReferencedAssemblies(), reference => above.Contains(reference.Name));
        }
        Assert.DoesNotContain(Layers[0].GetReferencedAssemblies(), reference =>
            reference.Name!.StartsWith("MathNet", StringComparison.Ordinal));
    }

    [Fact]
    public void NoKindUsesAnotherButTheTaperUsesTheLine()
    {
        var steps = Repository.PathOf("src/Steps");
        var uses =
            from file in Directory.GetFiles(steps, "*.cs", SearchOption.AllDirectories)
            let owner = Path.GetRelativePath(steps, file).Split(Path.DirectorySeparatorChar)[0]
            from kind in Kinds
            where kind != owner && (owner, kind) != ("TaperedLine", "TransmissionLine")
            where Regex.IsMatch(File.ReadAllText(file), $@"FieldPipe\.{kind}\b|(?<![.\w]){kind}\.[A-Z]")
            select $"{file} uses {kind}";
        Assert.Empty(uses);
    }

    [Fact]
    public void ThePureLayersTouchNoFileConsoleClockOrEnvironment()
    {
        const string impure = @"^System\.(IO|Net)\.|^System\.(Console|DateTime|DateTimeOffset|TimeProvider|Guid|AppContext)\."
            + @"|Stopwatch|Process\.|Random\.get_Shared"
            + @"|^System\.Environment\.(?!get_ProcessorCount|get_CurrentManagedThreadId)";
        Assert.All(Pure, assembly => Assert.DoesNotContain(MembersUsed(assembly), member => Regex.IsMatch(member, impure)));
        Assert.Contains(MembersUsed(Layers[2]), member => Regex.IsMatch(member, impure));
    }

    [Fact]
    public void ThePureLayersHaveNoMutableStatics() => Assert.Empty(
        from type in Pure.SelectMany(assembly => assembly.GetTypes())
        where !type.Name.Contains('<') && !type.IsDefined(typeof(CompilerGeneratedAttribute))
        from field in type.GetFields(Declared | BindingFlags.Static)
        where !field.IsLiteral && (!field.IsInitOnly || field.IsDefined(typeof(ThreadStaticAttribute)) || IsMutableCollection(field))
        select $"{type.FullName}.{field.Name}");

    [Fact]
    public void NothingPublicCanBeChangedOnceItIsBuilt() =>
        Assert.Empty(
            from type in Layers.SelectMany(assembly => assembly.GetExportedTypes())
            from property in type.GetProperties(
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            let modifiers = property.GetSetMethod()?.ReturnParameter.GetRequiredCustomModifiers()
            where property.PropertyType.IsArray || modifiers?.Contains(typeof(IsExternalInit)) == false
            select $"{type.FullName}.{property.Name}");

    [Fact]
    public void EveryPublicNameStartsWithFieldPipeAndIsUsedOnce()
    {
        var types = Layers.SelectMany(assembly => assembly.GetExportedTypes()).Where(type => !type.IsNested).ToArray();
        Assert.All(types, type => Assert.StartsWith("FieldPipe", type.Namespace));
        Assert.Empty(
            types.Select(type => type.Name).Concat(Kinds).GroupBy(name => name).Where(same => same.Count() > 1).Select(same => same.Key));
    }

    [Fact]
    public void EveryKindReadsTheSameWay()
    {
        string[] parts = ["Problem", "Validation", "Discretisation", "Solution", "Tables", "Kind"];
        Assert.All(
            Kinds.SelectMany(kind => parts.Select(part => $"src/Steps/{kind}/{kind}{part}.cs").Append($"src/Io/Kinds/{kind}Keys.cs")),
            file => Assert.True(File.Exists(Repository.PathOf(file)), file));
        Assert.Equal(KindFormats.Names, KindFormats.All.Select(format => format.Kind.Name));
    }

    /// <summary>A private array is a table of constants; any other collection must be an immutable one.</summary>
    private static bool IsMutableCollection(FieldInfo field) =>
        field.FieldType.IsArray
            ? !field.IsPrivate
            : typeof(ICollection).IsAssignableFrom(field.FieldType)
                && field.FieldType.Namespace is not ("System.Collections.Immutable" or "System.Collections.Frozen");

    private static List<string> MembersUsed(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
               where member.Parent.Kind == HandleKind.TypeReference
               let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               select $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}",
        ];
    }
}
