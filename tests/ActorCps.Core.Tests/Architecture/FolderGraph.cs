using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ActorCps.Core.Tests;

/// <summary>Which folder of a project uses which. Every folder counts, the project's own and those within others too.</summary>
internal sealed class FolderGraph
{
    /// <summary>For each folder, the folders that it uses, each with one use to show.</summary>
    private readonly Dictionary<string, Dictionary<string, string>> uses = [];

    public FolderGraph(IEnumerable<(string Path, string Text)> files)
    {
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)).ToList();
        var compilation = CSharpCompilation.Create("project", trees);
        var declared = trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).Select(NameDeclaredBy).OfType<string>().ToHashSet();
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            var names = tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().Where(name => declared.Contains(name.Identifier.Text));
            foreach (var name in names)
            {
                // Without the libraries some calls do not bind, but their candidates still show whose they are.
                var found = model.GetSymbolInfo(name);
                var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
                if (symbol is not INamespaceSymbol && symbol?.Locations.FirstOrDefault()?.SourceTree is { } home)
                {
                    Add(tree.FilePath, home.FilePath);
                }
            }
        }
    }

    /// <summary>The uses that lie on a cycle.</summary>
    public IEnumerable<string> Cycles =>
        uses.SelectMany(user => user.Value.Where(used => Reaches(used.Key, user.Key, [])).Select(used => used.Value));

    /// <summary>Types and extension methods are the names by which one file can reach another.</summary>
    private static string? NameDeclaredBy(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method when first.Modifiers.Any(SyntaxKind.ThisKeyword) =>
            method.Identifier.Text,
        _ => null,
    };

    private void Add(string user, string used)
    {
        var from = Path.GetDirectoryName(user)!;
        var to = Path.GetDirectoryName(used)!;
        if (from != to)
        {
            uses.TryAdd(from, []);
            uses[from].TryAdd(to, $"{user} uses {used}");
        }
    }

    private bool Reaches(string from, string to, HashSet<string> seen) =>
        from == to || (seen.Add(from) && uses.TryGetValue(from, out var next) && next.Keys.Any(folder => Reaches(folder, to, seen)));
}
