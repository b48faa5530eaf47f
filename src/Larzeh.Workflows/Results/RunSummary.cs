using System.Text.Json;
using System.Text.Json.Nodes;
using Larzeh.Workflows.Inputs;

namespace Larzeh.Workflows.Results;

/// <summary>Writes and reads the keys that every summary.json has.</summary>
internal static class RunSummary
{
    public static string NameOf(Verdict verdict) => verdict == Verdict.Doubtful ? "doubtful" : "sound";

    /// <summary>Puts the versions and the command before the results.</summary>
    public static void AddHeader(JsonObject summary, string command)
    {
        summary.Insert(0, "format_version", ResultNames.FormatVersion);
        summary.Insert(1, "command", command);
        summary.Insert(2, "larzeh_version", ResultNames.LarzehVersion);
    }

    public static void AddFindings(JsonObject summary, IReadOnlyList<FindingGroup> findings)
    {
        summary["verdict"] = NameOf(FindingGroup.VerdictOf(findings));
        summary["findings"] = Json.Array(
            findings.Select(group => new JsonObject
            {
                ["code"] = group.Code.Name,
                ["severity"] = $"{group.Code.Severity}".ToLowerInvariant(),
                ["count"] = group.Count,
                ["message"] = group.Message,
            })
        );
    }

    public static JsonArray Describe(IEnumerable<InputFile> inputs) =>
        Json.Array(
            inputs.Select(input => new JsonObject
            {
                ["role"] = input.Role,
                ["path"] = input.Path,
                ["format"] = input.Format,
                ["sha256"] = input.Sha256,
            })
        );

    /// <summary>The findings of the run that wrote a folder; none if its summary has none, or is missing or damaged.</summary>
    public static IReadOnlyList<FindingGroup> ReadFindings(string folder) =>
        Read(folder)?["findings"] is JsonArray groups ? [.. groups.OfType<JsonObject>().Select(ToGroup)] : [];

    /// <summary>What an earlier run of a command wrote into a folder.</summary>
    public static string[] ReadOutputs(string folder, string command) =>
        Read(folder) is JsonObject earlier && $"{earlier["command"]}" == command && earlier["outputs"] is JsonArray names
            ? [.. names.Select(name => $"{name}")]
            : [];

    private static FindingGroup ToGroup(JsonObject saved)
    {
        FindingCode code = FindingCodes.Find($"{saved["code"]}") ?? FindingCodes.Unclassified;
        int count = saved["count"] is JsonValue value && value.TryGetValue(out int whole) ? whole : 1;
        return new(code, count, $"{saved["message"]}");
    }

    private static JsonObject? Read(string folder)
    {
        string path = Path.Join(folder, ResultNames.Summary);
        try
        {
            return File.Exists(path) ? JsonNode.Parse(File.ReadAllBytes(path)) as JsonObject : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
