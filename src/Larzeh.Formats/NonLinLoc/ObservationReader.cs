using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>
/// Reads NLLOC_OBS: a pick on each line, as "station instrument component onset phase motion yyyymmdd hhmm seconds GAU error coda
/// amplitude period [prior weight]". A blank line ends an event, and a PUBLIC_ID line names the next.
/// </summary>
internal static class ObservationReader
{
    private const string IdKeyword = "PUBLIC_ID";

    public static FileFormat Format { get; } = new("nlloc-obs", file => file.Head.Exists(IsPick)) { Events = Read };

    private static bool IsPick(Line line) =>
        line.Words() is [_, _, _, _, _, _, { Length: 8 } date, _, _, "GAU" or "BOX" or "FIX" or "NON", _, ..] && Numbers.IsDigits(date);

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        EventDraft? draft = null;
        bool hasPicks = false;
        int count = 0;
        foreach (Line line in file.Lines())
        {
            bool isId = line.StartsWith(IdKeyword);
            if (draft is not null && (isId || (hasPicks && EndsEvent(line))))
            {
                yield return draft.Build();
                draft = null;
                hasPicks = false;
            }

            if (line.IsComment || line.StartsWith("!") || line.StartsWith("END_NLLOC"))
                continue;
            if (draft is null)
            {
                count++;
                draft = new(file, line.Number) { Id = FormattableString.Invariant($"{count}") };
            }

            if (isId)
            {
                draft.Id = IdOf(line) ?? draft.Id;
                continue;
            }

            draft.Read(line.Number, "pick", line, ReadPick);
            hasPicks = true;
        }

        if (draft is not null)
            yield return draft.Build();
    }

    private static bool EndsEvent(Line line) => line.IsBlank || line.StartsWith("END_NLLOC") || line.StartsWith("!END_EVENT");

    /// <summary>The name on a PUBLIC_ID line; null if it has none, which NonLinLoc writes as None.</summary>
    private static string? IdOf(Line line)
    {
        string id = line.Text.TrimStart()[IdKeyword.Length..].Trim();
        return id is "" or "None" ? null : id;
    }

    private static void ReadPick(EventDraft draft, Line line)
    {
        string[] w = line.Words(11, "station, instrument, component, onset, phase, motion, date, hour and minute, seconds, GAU, error");
        int date = Numbers.ParseInteger(w[6], "date");
        int clock = Numbers.ParseInteger(w[7], "hour and minute");
        double errorS = Numbers.Parse(w[10], "error");
        var day = Times.Date(date / 10_000, date / 100 % 100, date % 100);
        double? priorWeight = w.Length > 14 ? Numbers.TryParse(w[14]) : null;
        var pick = new Pick
        {
            Channel = new(w[0], channel: w[2] == "?" ? "" : w[2]),
            Phase = w[4],
            Time = Times.At(day, clock / 100, clock % 100, Numbers.Parse(w[8], "second")),
            UncertaintyS = errorS > 0 ? errorS : null,
            Weight = priorWeight == 0 ? 0 : null,
            Onset = PickCodes.ToOnset(w[3][0]),
            Polarity = w[5].Length == 1 ? PickCodes.ToPolarity(w[5][0]) : Polarity.Unknown,
            Line = line.Number,
        };
        draft.Picks.Add(pick);
        if (w.Length > 13)
            AddAmplitude(draft, pick, Numbers.TryParse(w[12]), Numbers.TryParse(w[13]));
    }

    /// <summary>A value that is not positive stands for none. The format states no unit.</summary>
    private static void AddAmplitude(EventDraft draft, Pick pick, double? amplitude, double? periodS)
    {
        if (amplitude is not > 0)
            return;
        draft.Amplitudes.Add(
            new()
            {
                Value = amplitude.Value,
                Unit = AmplitudeUnit.Other,
                PeriodS = periodS > 0 ? periodS : null,
                Channel = pick.Channel,
                Pick = pick,
            }
        );
    }
}
