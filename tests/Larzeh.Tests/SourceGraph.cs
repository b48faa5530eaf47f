using System.Collections.Concurrent;
using Larzeh.Trials;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Larzeh.Tests;

/// <summary>A place where one part of a project names a type, or calls an extension, that another part declares.</summary>
internal sealed record SourceUse(string From, string To, bool IsPublic, string Name, string Place)
{
    public override string ToString() => $"{From} -> {To}: {Place} uses {Name}";
}

/// <summary>
/// Finds which parts of a project use which, as the compiler binds their names. A part is a top-level folder, or a file in the
/// project's root; the root files of one partial class are one part.
/// </summary>
/// <remarks>
/// A type that is never named, as with <c>var</c>, comes through a member of a part that does name it. It adds no cycle.
/// </remarks>
internal sealed class SourceGraph
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly ConcurrentDictionary<string, SourceGraph> Projects = [];

    private static readonly Dictionary<string, MetadataReference> Assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
        .Split(Path.PathSeparator)
        .DistinctBy(Path.GetFileName)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), MetadataReference (path) => MetadataReference.CreateFromFile(path));

    private readonly Dictionary<SyntaxTree, string> parts;
    private readonly Dictionary<(string From, string To, bool IsPublic), SourceUse> uses = [];

    /// <summary>Reads sources by their paths from the project's root, with forward slashes.</summary>
    public SourceGraph(string project, IEnumerable<(string Path, string Text)> sources)
    {
        SyntaxTree[] trees = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path))];
        parts = trees.ToDictionary(tree => tree, PartOf);
        var compilation = CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Assemblies.Where(assembly => assembly.Key != project).Select(assembly => assembly.Value),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        ILookup<string, ISymbol> declared = Declarations(compilation.Assembly.GlobalNamespace).ToLookup(symbol => symbol.Name);
        foreach (SyntaxTree tree in trees)
            AddUses(compilation.GetSemanticModel(tree), declared);
    }

    /// <summary>For each pair of parts, the first use of something public and the first of something that is not.</summary>
    public IEnumerable<SourceUse> Uses => uses.Values;

    /// <summary>Gives the graph of a project under src, which is worked out once.</summary>
    public static SourceGraph Of(string project) => Projects.GetOrAdd(project, name => new(name, Sources(name)));

    public static IEnumerable<(string Path, string Text)> Sources(string project)
    {
        string root = Path.Join(Repository.Root, "src", project);
        return Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .Order(StringComparer.Ordinal)
            .Select(path => (path, File.ReadAllText(Path.Join(root, path))));
    }

    /// <summary>Describes the shortest cycle through each use that lies on one, with a use for each of its edges.</summary>
    public IEnumerable<string> Cycles() =>
        Uses.Select(ShortestCycle)
            .OfType<SourceUse[]>()
            .DistinctBy(cycle => string.Join(' ', cycle.Select(use => use.From).Order(StringComparer.Ordinal)))
            .OrderBy(cycle => cycle.Length)
            .Select(cycle =>
                $"{string.Join(" -> ", cycle.Select(use => use.From))} -> {cycle[0].From}\n  {string.Join("\n  ", cycle.AsEnumerable())}"
            );

    private static string PartOf(SyntaxTree tree)
    {
        if (tree.FilePath.Split('/') is [var folder, _, ..])
            return folder;
        TypeDeclarationSyntax? first = tree.GetRoot().DescendantNodes().OfType<TypeDeclarationSyntax>().FirstOrDefault();
        return first?.Modifiers.Any(SyntaxKind.PartialKeyword) == true ? $"{first.Identifier.Text}.cs" : tree.FilePath;
    }

    /// <summary>Lists what a name can reach without naming its container: types and extension members.</summary>
    private static IEnumerable<ISymbol> Declarations(INamespaceOrTypeSymbol container)
    {
        foreach (ISymbol member in container.GetMembers())
        {
            if (IsTypeOrExtension(member))
                yield return member;
            if (member is not INamespaceOrTypeSymbol inner)
                continue;
            foreach (ISymbol nested in Declarations(inner))
                yield return nested;
        }
    }

    private static bool IsTypeOrExtension(ISymbol symbol) =>
        symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true } or { ContainingType.IsExtension: true };

    private static bool IsPublic(ISymbol symbol) =>
        symbol.DeclaredAccessibility == Accessibility.Public && (symbol.ContainingType is null || IsPublic(symbol.ContainingType));

    private void AddUses(SemanticModel model, ILookup<string, ISymbol> declared)
    {
        string from = parts[model.SyntaxTree];
        foreach (SimpleNameSyntax name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            // Binding is slow, so only a name that could add an edge is bound. An attribute is written without its suffix.
            string text = name.Identifier.Text;
            if (!declared[text].Concat(declared[text + "Attribute"]).Any(symbol => NewEdge(from, symbol) is not null))
                continue;

            SymbolInfo bound = model.GetSymbolInfo(name);
            ISymbol? used = bound.Symbol ?? bound.CandidateSymbols.FirstOrDefault();
            if (used is IMethodSymbol { MethodKind: MethodKind.Constructor })
                used = used.ContainingType;
            if (used is null || !IsTypeOrExtension(used) || NewEdge(from, used) is not { } edge)
                continue;
            int line = name.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            uses.Add(edge, new(from, edge.To, edge.IsPublic, used.Name, $"{model.SyntaxTree.FilePath}:{line}"));
        }
    }

    /// <summary>Gives the edge that a use of a symbol makes; null if it is known, stays within the part or leaves the project.</summary>
    private (string From, string To, bool IsPublic)? NewEdge(string from, ISymbol symbol)
    {
        if (symbol.Locations.FirstOrDefault()?.SourceTree is not SyntaxTree tree)
            return null;
        var edge = (from, To: parts[tree], IsPublic(symbol));
        return edge.To == from || uses.ContainsKey(edge) ? null : edge;
    }

    /// <summary>Searches breadth first for the way back to where a use starts; null if there is none.</summary>
    private SourceUse[]? ShortestCycle(SourceUse first)
    {
        HashSet<string> reached = [first.To];
        var paths = new Queue<SourceUse[]>([
            [first],
        ]);
        while (paths.TryDequeue(out SourceUse[]? path))
        {
            if (path[^1].To == first.From)
                return path;
            foreach (SourceUse next in Uses.Where(use => use.From == path[^1].To))
            {
                if (reached.Add(next.To))
                    paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }
}
