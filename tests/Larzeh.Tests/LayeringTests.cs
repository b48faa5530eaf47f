using System.Reflection;
using System.Text.RegularExpressions;
using Larzeh.Trials;

namespace Larzeh.Tests;

public partial class LayeringTests
{
    private static readonly string[] GroundFloor = ["Numerics", "Geodesy", "Catalogs", "Stations", "Earth", "TravelTimes", "Signals"];
    private static readonly string Core = Path.Join(Repository.Root, "src", "Larzeh");

    [Theory]
    [InlineData("Larzeh", "")]
    [InlineData("Larzeh.Formats", "Larzeh")]
    [InlineData("Larzeh.Reports", "Larzeh")]
    [InlineData("Larzeh.Cli", "Larzeh Larzeh.Formats Larzeh.Reports")]
    public void Assemblies_refer_only_downwards(string name, string below) =>
        Assert.Equal(
            below,
            string.Join(
                ' ',
                Assembly
                    .Load(name)
                    .GetReferencedAssemblies()
                    .Select(other => other.Name!)
                    .Where(n => n.StartsWith("Larzeh", StringComparison.Ordinal))
                    .Order()
            )
        );

    [Fact]
    public void The_ground_floor_knows_no_method()
    {
        var uses = Sources()
            .Where(source => GroundFloor.Contains(source.Folder))
            .SelectMany(source => Namespace().Matches(source.Text).Select(match => (source.Path, Used: match.Groups[1].Value)))
            .ToList();
        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => !GroundFloor.Contains(use.Used));
    }

    [Fact]
    public void A_method_uses_another_only_through_its_public_types()
    {
        var hidden = typeof(Larzeh.Location.Locator)
            .Assembly.GetTypes()
            .Where(type => type is { IsPublic: false, IsNested: false } && type.Namespace?.Split('.') is ["Larzeh", _, ..])
            .Select(type => (Folder: type.Namespace!.Split('.')[1], Name: type.Name.Split('`')[0]))
            .Where(type => !GroundFloor.Contains(type.Folder))
            .ToList();
        Assert.NotEmpty(hidden);
        foreach (var (path, folder, text) in Sources())
        {
            var others = hidden.Where(type => type.Folder != folder && text.Contains($"Larzeh.{type.Folder}", StringComparison.Ordinal));
            Assert.All(others, type => Assert.False(Regex.IsMatch(text, $@"\b{type.Name}\b"), $"{path} uses {type.Name}"));
        }
    }

    [Fact]
    public void The_core_touches_no_file_and_no_console() =>
        Assert.Empty(Sources().Where(source => InputOutput().IsMatch(source.Text)).Select(source => source.Path));

    private static IEnumerable<(string Path, string Folder, string Text)> Sources() =>
        Directory
            .EnumerateFiles(Core, "*.cs", SearchOption.AllDirectories)
            .Select(path => (path, Folder: Path.GetRelativePath(Core, path).Split(Path.DirectorySeparatorChar)[0], File.ReadAllText(path)))
            .Where(source => source.Folder is not ("bin" or "obj"));

    [GeneratedRegex(@"\bLarzeh\.([A-Z]\w+)")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"\b(Console|File|Directory)\.[A-Z]|\b(FileStream|StreamReader|StreamWriter|Environment\.Exit)\b")]
    private static partial Regex InputOutput();
}
