using System.Text.Json.Nodes;
using Larzeh.Reports;
using static System.FormattableString;

namespace Larzeh.Cli.Running;

/// <summary>The sections that end every report: what was left out, and what the run was given.</summary>
internal static class RunRecord
{
    private const int MostReasons = 15,
        MostFilesOfAKind = 5;

    public static void AddSkips(Report report, SkipLog skips)
    {
        if (skips.Count == 0)
            return;
        report.Heading("Left out").Paragraph("The commonest reasons; skipped.csv has every item, with its file and line.");
        report.Table(
            ["Count", "Item", "Reason"],
            skips.Tallies.Take(MostReasons).Select(tally => new[] { Invariant($"{tally.Count:N0}"), tally.Item, tally.Reason })
        );
    }

    public static void AddSettings(Report report, string command, JsonObject settings, IReadOnlyList<InputFile> inputs)
    {
        report.Heading("Settings and inputs").Paragraph($"Made by larzeh {command}, version {Job.Version}.");
        report.Facts(settings.Where(setting => setting.Value is not null).Select(setting => (setting.Key, InWords(setting.Value))));
        if (inputs.Count == 0)
            return;
        report.Table(
            ["Input", "File", "Format"],
            inputs
                .GroupBy(input => (input.Role, input.Format))
                .Select(kind => new[] { kind.Key.Role, Named([.. kind.Select(input => input.Path)]), kind.Key.Format })
        );
    }

    private static string Named(string[] paths) =>
        paths.Length <= MostFilesOfAKind
            ? string.Join(", ", paths)
            : Invariant($"{paths[0]} and {paths.Length - 1:N0} more, listed in {Job.SummaryName}");

    private static string InWords(JsonNode? setting) =>
        setting switch
        {
            null or JsonArray { Count: 0 } => "none",
            JsonArray items => string.Join(", ", items.Select(InWords)),
            JsonObject parts => $"({string.Join("; ", parts.Select(part => $"{part.Key} {InWords(part.Value)}"))})",
            JsonValue value when value.TryGetValue(out double number) => Invariant($"{number:G8}"),
            _ => setting.ToString(),
        };
}
