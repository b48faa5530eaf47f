using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using static System.FormattableString;

namespace Larzeh.Formats.Velest;

/// <summary>Writes CNV with codes four wide, as the classic VELEST reads them, or six if any is longer.</summary>
internal static class CnvWriter
{
    public static void Write(Stream stream, IReadOnlyList<SeismicEvent> events, Unwritten unwritten)
    {
        var held = TravelTimePicks.Of(events, 6, unwritten).ToList();
        int width = VelestText.CodeWidth(held.SelectMany(quake => quake.Picks).Select(pick => pick.Pick.Channel.Station));
        var output = new TextOut(stream);
        foreach (var (quake, origin, picks) in held)
        {
            DateTime t = TextOut.Round(origin.Time, 2);
            if (Times.FullYear(t.Year % 100) != t.Year)
            {
                unwritten(quake, null, FindingCodes.EventNotWritten.With("the format's two-digit years stand for 1960 to 2059"));
                continue;
            }

            output.Put(
                Invariant($"{t:yyMMdd HHmm} {t.TimeOfDay.TotalSeconds % 60, 5:0.00} {VelestText.Position(origin.Epicentre!.Value)} ")
            );
            output.Put(Invariant($"{origin.DepthKm, 7:0.00}  {quake.Magnitude?.Value ?? 0, 5:0.00}\n"));
            foreach (var line in picks.Chunk(6))
            {
                foreach (var (pick, wave) in line)
                {
                    int weightClass = Math.Min(4, PickErrors.ClassOf(pick, PickErrors.BestS(pick)) ?? 0);
                    output.Put(
                        Invariant($"{pick.Channel.Station.PadRight(width)}{wave}{weightClass}{(pick.Time - t).TotalSeconds, 6:0.00}")
                    );
                }

                output.Put('\n');
            }

            output.Put('\n');
        }

        output.Flush();
    }
}
