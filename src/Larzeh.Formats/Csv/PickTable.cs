using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of picks, a row for each. An event's rows need not stand together.</summary>
internal static class PickTable
{
    public static readonly Column Agency = new("agency", "author");
    public static readonly Column EventId = new(
        "event_id",
        "event",
        "evid",
        "event_index",
        "event_name",
        "event_no",
        "origin_id",
        "id",
        "رویداد"
    );
    private static readonly Column Phase = new("phase", "phase_type", "phase_hint", "phase_name", "wave", "type", "فاز");
    private static readonly Column Time = new(
        "time",
        "time_utc",
        "pick_time",
        "phase_time",
        "arrival_time",
        "datetime",
        "timestamp",
        "arrival",
        "زمان"
    );
    private static readonly Column Date = new("date", "day", "تاریخ");
    public static readonly Column Channel = new("channel", "cha", "chan", "channel_code", "component", "comp");
    private static readonly Column WeightClass = new("weight_class", "weight_code", "quality") { Range = (0, 9) };
    private static readonly Column Uncertainty = new(
        "uncertainty_s",
        "uncertainty",
        "time_uncertainty",
        "error_s",
        "error",
        "pick_error_s",
        "pick_error",
        "sigma_s",
        "sigma"
    )
    {
        Units = ["s", "sec", "seconds"],
        Range = (0, 100_000),
    };

    public static TableSchema Schema { get; } =
        new(
            "pick table",
            [
                [EventId],
                [StationTable.Code],
                [Phase],
                [Time],
            ],
            [Uncertainty, WeightClass, Date, StationTable.Network, StationTable.Location, Channel, Agency]
        );

    public static FileFormat Format { get; } = new("csv-picks", file => Table.Matches(file, Schema)) { Events = Read };

    /// <summary>Weights become errors, and a pick that is not to be used gets class 4.</summary>
    public static void Write(Stream stream, IEnumerable<SeismicEvent> events)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,station,phase,time,uncertainty_s,weight_class,network,location_code,channel,agency"
        );
        foreach (SeismicEvent quake in events)
        {
            foreach (Pick pick in quake.Picks)
            {
                double? errorS = PickErrors.ErrorS(pick);
                csv.Text(quake.Id).Text(pick.Channel.Station).Text(pick.Phase).Time(pick.Time);
                csv.Number(pick.Weight is null ? pick.UncertaintyS : errorS, 4);
                csv.Number(pick.WeightClass ?? (errorS is null ? PickCodes.UnusedClass : null), 0);
                csv.Text(pick.Channel.Network).Text(pick.Channel.Location).Text(pick.Channel.Channel).Text(pick.Agency).EndRow();
            }
        }
    }

    /// <summary>A first pass finds each event's last row, so that the second holds only the events that are still open.</summary>
    private static IEnumerable<SeismicEvent> Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        var lastLine = new Dictionary<string, int>();
        foreach (Row row in table.Rows())
            lastLine[row.Name(EventId)] = row.Line;

        var open = new Dictionary<string, EventDraft>();
        var order = new Queue<string>();
        foreach (Row row in table.Rows())
        {
            string id = row.Name(EventId);
            if (id.Length == 0)
            {
                file.Skip(FindingCodes.UnreadableLine, row.Line, "pick", "the event_id is empty");
                continue;
            }

            if (!open.TryGetValue(id, out EventDraft? draft))
            {
                draft = new(file, row.Line) { Id = id };
                open[id] = draft;
                order.Enqueue(id);
            }

            draft.Read(row.Line, "pick", row, ReadPick);

            // Events come out in the order of their first rows, each as soon as it and those before it are complete.
            while (order.Count > 0 && lastLine[order.Peek()] <= row.Line)
            {
                open.Remove(order.Dequeue(), out EventDraft? complete);
                yield return complete!.Build();
            }
        }
    }

    private static void ReadPick(EventDraft draft, Row row)
    {
        string time = row.Checked().RequiredText(Time);
        bool isTimeOfDay = time.IndexOf(':', StringComparison.Ordinal) is 1 or 2;
        if (isTimeOfDay && row.Text(Date).Length > 0)
            time = $"{row.Text(Date)} {time}";
        draft.Picks.Add(
            new()
            {
                Channel = new(
                    row.RequiredName(StationTable.Code),
                    row.Text(StationTable.Network),
                    row.Text(StationTable.Location).Trim('-'),
                    row.Text(Channel)
                ),
                Phase = row.Text(Phase),
                Time = row.Time(time, needsSeconds: true),
                UncertaintyS = row.OptionalNumber(Uncertainty),
                WeightClass = ReadWeightClass(row),
                Agency = row.Text(Agency),
                Line = row.Line,
            }
        );
    }

    private static int? ReadWeightClass(Row row)
    {
        if (row.OptionalNumber(WeightClass) is not double weightClass)
            return null;
        if (!double.IsInteger(weightClass))
            throw new FormatException("the weight_class is not a whole number from 0 to 9");
        return (int)weightClass;
    }
}
