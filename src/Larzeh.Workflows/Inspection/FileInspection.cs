using System.Text.Json.Nodes;
using Larzeh.Workflows.Results;

namespace Larzeh.Workflows.Inspection;

/// <summary>What a file is and what Larzeh reads from it, as <see cref="Inspector.Inspect"/> found it.</summary>
public sealed class FileInspection
{
    private readonly JsonObject contents;

    /// <summary>Takes over the description of the contents, and adds to it the list of what was left out.</summary>
    internal FileInspection(JsonObject contents, IReadOnlyList<Finding> findings)
    {
        this.contents = contents;
        Lines = [.. ContentsText.Lines(contents)];
        Findings = FindingGroup.Of(findings);
        contents["skipped"] = Json.Array(findings.Where(finding => finding.SkippedItem is not null).Select(DescribeSkipped));
    }

    /// <summary>The contents as plain text: the format, and each list as a count and a table of its first rows.</summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>What the reader left out or assumed, grouped by code.</summary>
    public IReadOnlyList<FindingGroup> Findings { get; }

    /// <summary>Gives all of the contents, and each item that was left out, as indented JSON that ends with a line break.</summary>
    public string ToJson() => Json.ToText(contents);

    private static JsonObject DescribeSkipped(Finding finding) =>
        new()
        {
            ["line"] = finding.Line,
            ["item"] = finding.SkippedItem,
            ["reason"] = finding.Message,
            ["code"] = finding.Code.Name,
        };
}
