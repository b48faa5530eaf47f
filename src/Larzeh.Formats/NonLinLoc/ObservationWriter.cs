using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>Writes NLLOC_OBS. Weights become errors, and a pick that is not to be used gets a prior weight of 0.</summary>
internal static class ObservationWriter
{
    public static void Write(Stream stream, IEnumerable<SeismicEvent> events, Lost lost)
    {
        var output = new TextOut(stream);
        foreach (SeismicEvent quake in events)
        {
            var held = quake.Picks.ToLookup(pick =>
                TravelTimePicks.IsWord(pick.Channel.Station, 30) && TravelTimePicks.IsWord(pick.Phase, 8)
            );
            foreach (Pick pick in held[false])
                lost(quake, pick, "the format needs a station code and a phase name in ASCII, without blanks");
            if (!held[true].Any())
            {
                lost(quake, null, "the format cannot hold an event without picks");
                continue;
            }

            output.Put("PUBLIC_ID ").Put(string.Concat(quake.Id.Select(c => c <= ' ' ? '_' : c))).Put('\n');
            foreach (Pick pick in held[true])
            {
                DateTime t = TextOut.Round(pick.Time, 4);
                double? errorS = PickErrors.ErrorS(pick);
                string channel = TravelTimePicks.IsWord(pick.Channel.Channel, 4) ? pick.Channel.Channel : "?";
                output.Put(
                    Invariant(
                        $"{pick.Channel.Station, -6} ?    {channel, -4} {"?ie"[(int)pick.Onset]} {pick.Phase, -6} {"?UD"[(int)pick.Polarity]} "
                    )
                );
                output.Put(
                    Invariant(
                        $"{t:yyyyMMdd HHmm} {t.TimeOfDay.TotalSeconds % 60, 7:0.0000} GAU {errorS ?? 99999.9:0.00e+00} -1 -1 -1 {(errorS is null ? 0 : 1)}\n"
                    )
                );
            }

            output.Put('\n');
        }

        output.Flush();
    }
}
