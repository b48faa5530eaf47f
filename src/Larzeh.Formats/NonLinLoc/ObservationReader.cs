using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>
/// NLLOC_OBS: a pick on each line, as "station instrument component onset phase motion yyyymmdd hhmm seconds GAU error coda
/// amplitude period [prior weight]". A blank line ends an event, and a PUBLIC_ID line names the next.
/// </summary>
internal static class ObservationReader
{
    public static FileFormat Format { get; } = new("nlloc-obs", file => file.Head.Exists(IsPick)) { Events = Read };

    private static bool IsPick(Line line) =>
        line.Words() is [_, _, _, _, _, _, { Length: 8 } date, _, _, "GAU" or "BOX" or "FIX" or "NON", _, ..] && Numbers.IsDigits(date);

    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        EventDraft? draft = null;
        bool hasLines = false;
        int count = 0;
        foreach (Line line in file.Lines())
        {
            bool names = line.StartsWith("PUBLIC_ID");
            if (
                draft is not null
                && (names || (hasLines && (line.IsBlank || line.StartsWith("END_NLLOC") || line.StartsWith("!END_EVENT"))))
            )
            {
                yield return draft.Build();
                (draft, hasLines) = (null, false);
            }

            if (line.IsComment || line.StartsWith("!") || line.StartsWith("END_NLLOC"))
                continue;
            draft ??= new(file, line.Number) { Id = FormattableString.Invariant($"{++count}") };
            if (names && line.Text.TrimStart()["PUBLIC_ID".Length..].Trim() is { Length: > 0 } id and not "None")
                draft.Id = id;
            if (!names)
                draft.Read(line.Number, "pick", line, ReadPick);
            hasLines |= !names;
        }

        if (draft is not null)
            yield return draft.Build();
    }

    private static void ReadPick(EventDraft draft, Line line)
    {
        string[] w = line.Words(11, "station, instrument, component, onset, phase, motion, date, hour and minute, seconds, GAU, error");
        int date = Numbers.ParseInteger(w[6], "date"),
            clock = Numbers.ParseInteger(w[7], "hour and minute");
        double errorS = Numbers.Parse(w[10], "error");
        draft.Picks.Add(
            new()
            {
                Channel = new(w[0], channel: w[2] == "?" ? "" : w[2]),
                Phase = w[4],
                Time = Times.At(
                    Times.Date(date / 10_000, date / 100 % 100, date % 100),
                    clock / 100,
                    clock % 100,
                    Numbers.Parse(w[8], "second")
                ),
                UncertaintyS = errorS > 0 ? errorS : null,
                Weight = w.Length > 14 && Numbers.TryParse(w[14]) == 0 ? 0 : null,
                Onset = PickCodes.ToOnset(w[3][0]),
                Polarity = w[5].Length == 1 ? PickCodes.ToPolarity(w[5][0]) : Polarity.Unknown,
                Line = line.Number,
            }
        );

        // The format states no unit.
        if (w.Length > 13 && Numbers.TryParse(w[12]) is double amplitude and > 0)
        {
            double? periodS = Numbers.TryParse(w[13]) is double period and > 0 ? period : null;
            draft.Amplitudes.Add(
                new()
                {
                    Value = amplitude,
                    Unit = AmplitudeUnit.Other,
                    PeriodS = periodS,
                    Channel = draft.Picks[^1].Channel,
                    Pick = draft.Picks[^1],
                }
            );
        }
    }
}
