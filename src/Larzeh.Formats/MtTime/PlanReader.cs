using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.MtTime;

/// <summary>The stations that a user has chosen, and what else the file settles.</summary>
internal sealed record Plan(List<StationPlan> Stations)
{
    public Origin? Origin { get; init; }

    public double[]? DepthsKm { get; init; }

    public bool? IsFull { get; init; }

    public bool? WeightsByDistance { get; init; }
}

/// <summary>
/// Reads a table of stations with their shifts and windows, or mttime's input file, which is such a table under its settings.
/// </summary>
internal static class PlanReader
{
    private static readonly Column Shift = new("shift_s", "shift", "time_shift") { Units = ["s"], Range = (-600, 600) };
    private static readonly Column Start = new("window_start_s", "start_s") { Units = ["s"], Range = (-600, 7200) };
    private static readonly Column End = new("window_end_s", "end_s") { Units = ["s"], Range = (0, 7200) };
    private static readonly Column Components = new("components"),
        Status = new("status"),
        Used = new("used");
    private static readonly Column FirstSample = new("ts") { Range = (-1e6, 1e6) },
        Samples = new("npts") { Range = (2, 1e6) },
        Interval = new("dt") { Range = (1e-3, 60) };

    private static readonly TableSchema Schema = new(
        "table of chosen stations",
        [
            [StationTable.Code],
            [Shift, Start, End, Components, FirstSample],
        ],
        [StationTable.Network, Status, Used, Samples, Interval, StationTable.Latitude, StationTable.Longitude]
    );

    public static Plan Read(TextFile file)
    {
        var table = Table.Matches(file, Schema) ? new Table(file, Schema) : throw SeismicFiles.Unrecognised(file, Schema.Name, Schema);
        Dictionary<string, Line> settings = !table.Has(FirstSample)
            ? []
            : file.Head.Where(line => line.Words().Length == 2).DistinctBy(line => line.Words()[0]).ToDictionary(line => line.Words()[0]);
        var plan = new Plan([
            .. table
                .ReadAll(row => ReadRow(row, table.Has(FirstSample), Text("correlate") is "1" or "True" or "true"))
                .OfType<StationPlan>(),
        ])
        {
            DepthsKm = Setting("depth", text => Array.ConvertAll(text.Split(','), part => Numbers.Parse(part, "depth"))),
            IsFull = Setting("degree", text =>
                text is "5" or "6" ? (bool?)(text == "6") : throw new FormatException("the degree must be 5 or 6")
            ),
            WeightsByDistance = Setting("weight", text =>
                text is "none" or "distance"
                    ? (bool?)(text == "distance")
                    : throw new FormatException($"the weight '{text}' is not offered; use none or distance")
            ),
        };
        if (Text("components") is not (null or "ZRT") || Text("green") is not (null or "herrmann"))
            throw file.Error(0, "only components ZRT and Herrmann's Green's functions are read");
        return plan.Stations.Count == 0
            ? throw file.Error(0, "the file chooses no station")
            : plan with
            {
                Origin = Setting("origin", text => new Origin
                {
                    Time = TimeText.Parse(text, needsSeconds: true),
                    Epicentre = Numbers.Position(Text("latitude") ?? "", Text("longitude") ?? ""),
                    DepthKm = plan.DepthsKm?[0] ?? 10,
                }),
            };

        string? Text(string key) => settings.GetValueOrDefault(key)?.Words()[1];

        T? Setting<T>(string key, Func<string, T> read) =>
            Text(key) is string text ? file.Require(settings[key].Number, () => read(text)) : default;
    }

    /// <summary>Null for a station that the row switches off, as a result's stations.csv does those that were dropped.</summary>
    private static StationPlan? ReadRow(Row row, bool isMtTime, bool findsShifts)
    {
        // mttime marks a station with one digit, or each of its components with one.
        string components =
            row.Text(Used) is { Length: > 0 } used
                ? string.Concat(Motion.Letters.Where((_, i) => used[used.Length == Motion.Letters.Length ? i : 0] != '0'))
            : row.Text(Components) is { Length: > 0 } letters ? letters.ToUpperInvariant()
            : Motion.Letters;
        (double, double)? window = isMtTime
            ? (0, (row.Number(Samples) - 1) * row.Number(Interval))
            : (row.OptionalNumber(Start), row.OptionalNumber(End)) switch
            {
                (null, null) => null,
                (double start, double end) when start < end => (start, end),
                _ => throw new FormatException("a window needs a start, and an end after it"),
            };
        string name = row.Text(StationTable.Network) is { Length: > 0 } network
            ? $"{network}.{row.RequiredName(StationTable.Code)}"
            : row.RequiredName(StationTable.Code);
        return components.AsSpan().ContainsAnyExcept(Motion.Letters)
                ? throw new FormatException($"the components '{components}' are not of Z, R and T")
            : components.Length == 0
            || !(row.Text(Status).Length == 0 || row.Text(Status).Equals("used", StringComparison.OrdinalIgnoreCase))
                ? null
            : new(name)
            {
                Components = components,
                ShiftS = row.OptionalNumber(Shift),
                Window = window,
                OriginSample = isMtTime && !findsShifts ? (int)row.Number(FirstSample) : null,
                Position = Numbers.OptionalPosition(row.OptionalNumber(StationTable.Latitude), row.OptionalNumber(StationTable.Longitude)),
            };
    }
}
