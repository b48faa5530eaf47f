using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.HypoDd;

/// <summary>
/// hypoDD phase files: "# year month day hour minute second latitude longitude depth magnitude eh ez rms id", then a line
/// "station travel-time weight phase" for each pick. A negative weight only tells ph2dt to keep the pick; its size is the weight.
/// </summary>
internal static class PhaseReader
{
    public static FileFormat Format { get; } =
        new("hypodd-phases", file => file.Head.Exists(line => IsHeader(line) && Fields(line).Length >= 10))
        {
            Events = file => EventDraft.ReadHeaded(file, file.Lines(), IsHeader, ReadHeader, ReadPick),
        };

    /// <summary>A line of mostly numbers; one that is damaged must still end the event before it.</summary>
    private static bool IsHeader(Line line) =>
        line.StartsWith("#") && Fields(line) is { Length: > 0 } words && 2 * words.Count(word => Numbers.IsNumber(word)) > words.Length;

    private static string[] Fields(Line line) => (line with { Text = line.Text.TrimStart()[1..] }).Words();

    private static void ReadHeader(EventDraft draft, Line line)
    {
        string[] w = Fields(line);
        draft.Id = w.Length >= 14 ? w[13] : null;
        if (w.Length < 9)
            throw new FormatException($"the header has {w.Length} fields, too few for a date, a time and a hypocentre");
        DateTime date = Times.Date(
            Times.FullYear(Numbers.ParseInteger(w[0], "year")),
            Numbers.ParseInteger(w[1], "month"),
            Numbers.ParseInteger(w[2], "day")
        );
        draft.Origins.Add(
            new()
            {
                Time = Times.At(
                    date,
                    Numbers.ParseInteger(w[3], "hour"),
                    Numbers.ParseInteger(w[4], "minute"),
                    Numbers.Parse(w[5], "second")
                ),
                Epicentre = Numbers.Position(w[6], w[7]),
                DepthKm = Numbers.Parse(w[8], "depth"),
                HorizontalErrorKm = Stated(10),
                DepthErrorKm = Stated(11),
                RmsS = Stated(12),
            }
        );
        if (Stated(9) is double magnitude)
            draft.Magnitudes.Add(new() { Value = magnitude });

        // The format writes zero for what is unknown.
        double? Stated(int field) => field < w.Length && Numbers.TryParse(w[field]) is double value and not 0 ? value : null;
    }

    private static void ReadPick(EventDraft draft, Line line)
    {
        string[] words = line.Words(4, "station, travel time, weight, phase");
        var pick = new Pick
        {
            Channel = new(words[0]),
            Phase = words[3],
            Time = Times.After(draft.OriginTime, Numbers.Parse(words[1], "travel time")),
            Weight = Math.Abs(Numbers.Parse(words[2], "weight")),
            Line = line.Number,
        };
        draft.Picks.Add(pick);
        draft.Arrivals.Add(new() { Pick = pick, Weight = pick.Weight });
    }
}
