using System.Text.Json.Nodes;
using Larzeh.Reports;
using Larzeh.Workflows.Inputs;
using static System.FormattableString;

namespace Larzeh.Workflows.Results;

/// <summary>The sections that every report has: its verdict and headline, its notes, and what the run was given.</summary>
internal static class RunPage
{
    private const int MostFilesOfAKind = 5;

    /// <summary>The top of a page: the reasons for doubt, the headline, and a line for each kind of warning.</summary>
    public static Report Begin(string title, IEnumerable<(string Name, string Value)> headline, IReadOnlyList<FindingGroup> findings) =>
        new Report(title).Doubts(findings).Facts(headline).Warnings(findings);

    public static void AddNotes(Report report, IReadOnlyList<FindingGroup> findings)
    {
        FindingGroup[] notes = [.. findings.Where(group => group.Code.Severity == Severity.Note)];
        if (notes.Length == 0)
            return;
        report.Heading("Notes").Paragraph("These ask nothing of you. All that was left out is in skipped.csv, with its file and line.");
        report.Table(["Code", "Note"], notes.Select(note => new[] { note.Code.Name, note.Message }));
    }

    public static void AddSettings(Report report, string command, JsonObject settings, IReadOnlyList<InputFile> inputs)
    {
        report.Heading("Settings and inputs").Paragraph($"Made by larzeh {command}, version {ResultNames.LarzehVersion}.");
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
            : Invariant($"{paths[0]} and {paths.Length - 1:N0} more, listed in {ResultNames.Summary}");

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
