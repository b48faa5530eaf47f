using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Larzeh.Formats;
using Larzeh.Workflows.Inputs;

namespace Larzeh.Workflows.Shards;

/// <summary>A shard's shard.json: all that a gather must know to tell whether shards belong together.</summary>
internal sealed record ShardManifest
{
    public const int Version = 2;
    public const string Name = "shard.json",
        ResultsName = "shard.jsonl.gz";

    private static readonly JsonSerializerOptions Form = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new CodeConverter() },
    };

    public required int FormatVersion { get; init; }

    public required string LarzehVersion { get; init; }

    public required int Shard { get; init; }

    public required int Shards { get; init; }

    /// <summary>The command line, without the options that do not change results. From version 2 on it is only for people.</summary>
    public required string[] Command { get; init; }

    /// <summary>The name of the workflow; null in version 1.</summary>
    public string? Workflow { get; init; }

    /// <summary>The texts of each setting that was given, by its key; null in version 1.</summary>
    public Dictionary<string, string[]>? Settings { get; init; }

    /// <summary>Where it was run, and its paths count from.</summary>
    public required string Directory { get; init; }

    public required string VectorWidth { get; init; }

    /// <summary>All but the waveforms, of which each shard reads its own.</summary>
    public required InputFile[] Inputs { get; init; }

    public required ArchiveListing Archive { get; init; }

    public required ArchiveUse Waveforms { get; init; }

    public required string ResultsSha256 { get; init; }

    /// <exception cref="InputException">It is damaged, or of a later release.</exception>
    public static ShardManifest Read(string path)
    {
        ShardManifest? manifest;
        try
        {
            manifest = JsonSerializer.Deserialize<ShardManifest>(File.ReadAllBytes(path), Form);
        }
        catch (JsonException fault)
        {
            throw new InputException(path, (int)(fault.LineNumber + 1 ?? 0), "it is damaged, or of another release");
        }

        if (
            manifest is not { FormatVersion: >= 1, Shard: >= 1, Shards: <= Workflows.Shards.Shard.MostCount }
            || manifest.Shard > manifest.Shards
        )
        {
            throw new InputException(path, 0, "it is damaged");
        }

        if (manifest.FormatVersion > Version)
            throw new InputException(path, 0, $"it is of Larzeh {manifest.LarzehVersion}, whose shards this release cannot read");
        return manifest;
    }

    /// <summary>The path of the first input that two runs do not have in common; null if they have the same.</summary>
    public static string? FirstDifference(IReadOnlyList<InputFile> some, IReadOnlyList<InputFile> others) =>
        some.Except(others).Concat(others.Except(some)).FirstOrDefault()?.Path;

    public void Write(Stream stream) => JsonSerializer.Serialize(stream, this, Form);

    /// <summary>Keeps a finding's code by its name.</summary>
    private sealed class CodeConverter : JsonConverter<FindingCode>
    {
        public override FindingCode Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            FindingCodes.Find(reader.GetString() ?? "") ?? FindingCodes.Unclassified;

        public override void Write(Utf8JsonWriter writer, FindingCode value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Name);
    }
}
