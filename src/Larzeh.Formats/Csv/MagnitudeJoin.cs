using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Csv;

/// <summary>An event's size by each method that gave one.</summary>
internal sealed record EventSizes(string EventId, double? Ml, double? Spectral, double? Tensor);

/// <summary>Joins the results of the three methods that give magnitudes, by the names of their events.</summary>
internal static class MagnitudeJoin
{
    private static readonly Column Size = new("ml", "mw", "magnitude"),
        Grade = new("grade");
    private static readonly TableSchema Schema = new(
        "table of results",
        [
            [PickTable.EventId],
            [Size],
        ],
        [Grade]
    );

    /// <summary>From the tables of ml apply, spectra invert and mt invert, of which any may be null.</summary>
    public static List<EventSizes> Read(string? local, string? spectral, string? tensors)
    {
        var (ml, mw, mt) = (Sizes(local), Sizes(spectral), Sizes(tensors));
        return
        [
            .. ml
                .Keys.Union(mw.Keys)
                .Union(mt.Keys)
                .Select(id => new EventSizes(id, ml.GetValueOrDefault(id), mw.GetValueOrDefault(id), mt.GetValueOrDefault(id))),
        ];
    }

    public static void Write(Stream stream, List<EventSizes> events)
    {
        using var csv = new CsvWriter(stream, "event_id,ml,spectral_mw,tensor_mw");
        events.ForEach(own => csv.Text(own.EventId).Number(own.Ml, 2).Number(own.Spectral, 2).Number(own.Tensor, 2).EndRow());
    }

    /// <summary>A moment tensor that is graded poor gives no magnitude.</summary>
    private static Dictionary<string, double?> Sizes(string? path)
    {
        if (path is null)
            return [];
        return new Table(new TextFile(path, null), Schema)
            .ReadAll(row => (Id: row.Text(PickTable.EventId), Size: row.Text(Grade) == "D" ? null : row.OptionalNumber(Size)))
            .Where(own => own.Size is not null)
            .DistinctBy(own => own.Id)
            .ToDictionary();
    }
}
