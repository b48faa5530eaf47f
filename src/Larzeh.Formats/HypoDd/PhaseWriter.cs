using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Formats.HypoDd;

/// <summary>
/// Writes phases.pha. hypoDD names events by integers: unless all names are such, they are numbered, and names.csv is the key.
/// </summary>
internal static class PhaseWriter
{
    public static void Write(Func<string, Stream> create, IReadOnlyList<SeismicEvent> events, Unwritten unwritten)
    {
        bool renumber = !events.All(quake => quake.Id is [not '0', ..] and { Length: <= 9 } && Numbers.IsDigits(quake.Id));
        using CsvWriter? names = renumber ? new(create("names.csv"), "hypodd_id,event_id") : null;
        var output = new TextOut(create("phases.pha"));
        foreach (var (i, (quake, origin, picks)) in TravelTimePicks.Of(events, 7, unwritten).Index())
        {
            DateTime t = TextOut.Round(origin.Time, 3);
            var (latitude, longitude) = origin.Epicentre!.Value;
            string id = renumber ? Invariant($"{i + 1}") : quake.Id;
            names?.Text(id).Text(quake.Id).EndRow();
            output.Put(
                Invariant(
                    $"# {t.Year} {t.Month, 2} {t.Day, 2} {t.Hour, 2} {t.Minute, 2} {t.TimeOfDay.TotalSeconds % 60, 6:0.000} {latitude, 9:0.00000} {longitude, 10:0.00000} "
                )
            );
            output.Put(Invariant($"{origin.DepthKm, 7:0.000} {quake.Magnitude?.Value ?? 0, 5:0.00} {origin.HorizontalErrorKm ?? 0:0.00} "));
            output.Put(Invariant($"{origin.DepthErrorKm ?? 0:0.00} {origin.RmsS ?? 0:0.00} {id}\n"));
            foreach (var (pick, wave) in picks)
            {
                double weight = Math.Min(1, (PickErrors.BestS(pick) / PickErrors.ErrorS(pick)) ?? 0);
                output.Put(Invariant($"{pick.Channel.Station, -7} {(pick.Time - t).TotalSeconds, 8:0.000} {weight, 6:0.000} {wave}\n"));
            }
        }

        output.Flush();
    }
}
