using Larzeh.Formats;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Workflows.Inputs;

/// <summary>What was taken from an archive, in an order that depends on neither threads nor shards.</summary>
/// <param name="Read">Only these files are hashed, since an archive may be vast.</param>
/// <param name="Asked">The files in which something was looked for.</param>
/// <param name="Notes">Of the damage that was met in them.</param>
internal sealed record ArchiveUse(InputFile[] Read, string[] Asked, ReadNote[] Notes)
{
    public static ArchiveUse None { get; } = new([], [], []);

    public static ArchiveUse Of(WaveformArchive archive)
    {
        InputFile[] read = [.. archive.Used.Select(file => InputFile.Of("waveforms", file.Key, file.Value))];
        return Union([new(read, [.. archive.Asked], [.. archive.ReadNotes])]);
    }

    public static ArchiveUse Union(IEnumerable<ArchiveUse> parts) =>
        new(
            [.. parts.SelectMany(part => part.Read).Distinct().OrderBy(file => file.Path, StringComparer.Ordinal)],
            [.. parts.SelectMany(part => part.Asked).Distinct().Order(StringComparer.Ordinal)],
            [.. parts.SelectMany(part => part.Notes).Distinct().OrderBy(note => $"{note.File}\n{note.Message}", StringComparer.Ordinal)]
        );
}
