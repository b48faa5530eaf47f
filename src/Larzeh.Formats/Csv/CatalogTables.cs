using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Csv;

/// <summary>Writes the tables of a merge and of depth sections.</summary>
internal static class CatalogTables
{
    /// <summary>Writes a row for each pair of events that was merged or kept apart. Each bulletin is named by its label.</summary>
    public static void WriteDecisions(
        Stream stream,
        IEnumerable<Decision> decisions,
        IReadOnlyList<Bulletin> bulletins,
        IReadOnlyList<string> labels
    )
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,merged,first_bulletin,first_id,second_bulletin,second_id,lag_s,distance_km,shared_picks,pick_misfit_s,doubt"
        );
        foreach (var (pair, eventId, isMerged, doubt) in decisions)
        {
            csv.Text(eventId).Text(isMerged ? "true" : "false");
            PutEvent(pair.First);
            PutEvent(pair.Second);
            csv.Number(pair.LagS, 3).Number(pair.DistanceKm, 3).Number(pair.SharedPicks, 0).Number(pair.PickMisfitS, 3);
            csv.Text(doubt).EndRow();
        }

        void PutEvent(EventKey key) => csv.Text(labels[key.Bulletin]).Text(bulletins[key.Bulletin].Events[key.Index].Id);
    }

    /// <summary>Writes the ends of each section's middle line, and the number of its events.</summary>
    public static void WriteSections(Stream stream, SectionSet set)
    {
        using var csv = new CsvWriter(stream, "section,start_latitude,start_longitude,end_latitude,end_longitude,events");
        foreach (Section section in set.Sections)
        {
            GeoPoint start = set.At(section, -set.Options.LengthKm / 2);
            GeoPoint end = set.At(section, set.Options.LengthKm / 2);
            csv.Text(section.Name);
            csv.Number(start.LatitudeDeg, 5).Number(start.LongitudeDeg, 5);
            csv.Number(end.LatitudeDeg, 5).Number(end.LongitudeDeg, 5);
            csv.Number(section.Events.Count, 0).EndRow();
        }
    }

    /// <summary>Writes each event's place along and across the trend, and the sections that hold it.</summary>
    public static void WritePositions(Stream stream, SectionSet set)
    {
        using var csv = new CsvWriter(stream, "event_id,along_km,across_km,depth_km,class,sections");
        foreach (PlacedEvent quake in set.Events)
        {
            csv.Text(quake.Id).Number(quake.AlongKm, 3).Number(quake.AcrossKm, 3).Number(quake.DepthKm, 3);
            csv.Text(quake.Class.Name()).Text(string.Join(' ', set.SectionsByEvent[quake.Id])).EndRow();
        }
    }
}
