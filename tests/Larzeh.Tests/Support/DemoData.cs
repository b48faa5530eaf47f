using Larzeh.Cli;

namespace Larzeh.Tests.Support;

/// <summary>One small run of the demo, which tests read and never change.</summary>
internal static class DemoData
{
    public const int Events = 150;

    private static readonly Lazy<(string Folder, string Output)> Done = new(() =>
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("larzeh-demo-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        using StringWriter output = new(),
            errors = new();
        int code = App.Run(["demo", "--events", $"{Events}", "--out", folder.FullName], new(output, errors), CancellationToken.None);
        Assert.True(code == 0, errors.ToString());
        return (folder.FullName, output.ToString());
    });

    public static string Output => Done.Value.Output;

    public static string At(string name) => Path.Join(Done.Value.Folder, name);
}
