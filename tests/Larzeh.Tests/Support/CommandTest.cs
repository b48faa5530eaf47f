using System.Text.Json.Nodes;
using Larzeh.Cli;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;

namespace Larzeh.Tests.Support;

/// <summary>Runs the command line in this process, and reads what it wrote.</summary>
public abstract class CommandTest : Scratch
{
    protected string Output { get; private set; } = "";

    protected string Errors { get; private set; } = "";

    protected int Run(params string[] args) => RunUntil(args, TestContext.Current.CancellationToken);

    protected int RunUntil(string[] args, CancellationToken cancellation)
    {
        using StringWriter output = new(),
            errors = new();
        int code = App.Run(args, new(output, errors), cancellation);
        (Output, Errors) = (output.ToString(), errors.ToString());
        return code;
    }

    protected List<Dictionary<string, string>> Rows(string name)
    {
        string[][] rows = [.. RecordSplitter.Split(new TextFile(PathOf(name), null).Lines(), ',').Select(row => row.Cells)];
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    protected JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(PathOf($"{folder}/summary.json")))!;

    /// <summary>The text of every file under a folder, by its path from there.</summary>
    protected Dictionary<string, string> Contents(string folder) =>
        Directory
            .GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(PathOf(folder), path), File.ReadAllText);
}
