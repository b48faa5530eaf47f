using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Spectra;

namespace Larzeh.Formats.Spectra;

/// <summary>
/// Gathers tables of spectra: with a row for each record and frequency, or a row for each record and frequencies as column names.
/// </summary>
/// <param name="givenUnitMS">The m/s in one unit of a table that states none; null to take m/s, and say so.</param>
internal sealed class SpectrumTable(double? givenUnitMS)
{
    private const int MostFrequencies = 2000;

    public static readonly Column Frequency = new("frequency_hz", "frequency", "freq_hz", "freq", "f_hz", "بسامد", "فرکانس")
    {
        Units = ["Hz"],
        Range = (1e-4, 1e4),
    };
    private static readonly Column Metres = Amplitude("amplitude_m_s", "m/s"),
        Centimetres = Amplitude("amplitude_cm_s", "cm/s");
    private static readonly Column Bare = new("amplitude", "amp", "fas", "دامنه") { Units = ["the unit of --unit"], Range = (0, 1e30) };
    private static readonly Column Usable = new("usable"),
        Unit = new("unit", "units");
    private static readonly TableSchema Wide = new(
        "table of spectra",
        [
            [PickTable.EventId],
            [StationTable.Code],
            [AmplitudeTable.Distance],
        ],
        [Unit]
    );

    private readonly List<double> frequenciesHz = [];
    private readonly Dictionary<double, int> places = [];
    private readonly Dictionary<string, string> names = [];
    private readonly List<(SpectralRecord Record, List<double> Values)> records = [];

    public static TableSchema Schema { get; } =
        new(
            Wide.Name,
            [.. Wide.Required, [Frequency], [Metres, Centimetres, Bare]],
            [Usable, Unit, new("noise_m_s"), new("vertical_m_s"), new("removed_share")]
        );

    public static FileFormat Format { get; } =
        new("csv-spectra", file => Table.Matches(file, Schema) || (Table.Matches(file, Wide) && ByFrequency(new(file, Wide)).Count > 1));

    /// <summary>Whether some table states no unit, and none was given.</summary>
    public bool IsUnitAssumed { get; private set; }

    public void Add(TextFile file)
    {
        bool isLong = Table.Matches(file, Schema);
        var table = new Table(file, isLong ? Schema : Wide);
        var columns = isLong
            ? []
            : ByFrequency(table).ConvertAll(column => (column.Column, Place: file.Require(0, () => PlaceOf(column.Hz))));
        if (columns.DistinctBy(column => column.Place).Count() < columns.Count)
            throw file.Error(0, "two columns name the same frequency; remove one");
        table.NoteUnusedColumns();
        Column? amplitude = Array.Find([Metres, Centimetres, Bare], table.Has);
        double? statedMS =
            amplitude == Metres ? 1
            : amplitude == Centimetres ? 0.01
            : null;
        if (statedMS != givenUnitMS && statedMS is not null && givenUnitMS is not null)
        {
            file.Assume(
                FindingCodes.UnusedSpectralUnit,
                0,
                $"the column {table.NameOf(amplitude!)} states its own unit, so --unit does not apply to it"
            );
        }

        if (statedMS is null && givenUnitMS is null && !table.Has(Unit))
        {
            IsUnitAssumed = true;
            file.Assume(
                FindingCodes.AssumedSpectralUnit,
                0,
                "the unit of the amplitudes is unknown, and is taken as m/s. Q and the sites do not depend on it, but moments "
                    + "do; give --unit"
            );
        }

        Dictionary<(string, string, double), List<double>> open = [];
        foreach (Row row in table.Rows())
        {
            try
            {
                var key = (
                    Shared(row.Checked().RequiredName(PickTable.EventId)),
                    Shared(row.RequiredName(StationTable.Code)),
                    row.Number(AmplitudeTable.Distance)
                );
                double unitMS = statedMS ?? (table.Has(Unit) ? UnitOf(row.RequiredText(Unit)) : givenUnitMS ?? 1);
                (int Place, double? Value)[] cells = isLong
                    ? [(PlaceOf(row.Number(Frequency)), IsUsable(row.Text(Usable)) ? row.OptionalNumber(amplitude!) : null)]
                    : [.. columns.Select(column => (column.Place, row.OptionalNumber(column.Column)))];

                // A frequency that comes again starts another record of the same pair.
                if (!open.TryGetValue(key, out List<double>? values) || !isLong || values.ElementAtOrDefault(cells[0].Place) != 0)
                {
                    records.Add(
                        (
                            new()
                            {
                                EventId = key.Item1,
                                Station = key.Item2,
                                DistanceKm = key.Item3,
                                AmplitudesMS = [],
                                File = file.Path,
                                Line = row.Line,
                            },
                            open[key] = values = new(frequenciesHz.Count)
                        )
                    );
                }

                foreach (var (place, value) in cells)
                {
                    values.AddRange(Enumerable.Repeat(0.0, Math.Max(0, place + 1 - values.Count)));
                    values[place] = value > 0 ? value.Value * unitMS : double.NaN;
                    if (value == 0)
                        file.Assume(FindingCodes.ZeroSpectralAmplitude, row.Line, "an amplitude of zero is taken as not measured");
                }
            }
            catch (FormatException fault)
            {
                file.Skip(FindingCodes.UnreadableLine, row.Line, "spectrum", fault.Message, row.Name(PickTable.EventId));
            }
        }
    }

    /// <summary>Null without records.</summary>
    public SpectralSet? Build()
    {
        int[] order = [.. Enumerable.Range(0, frequenciesHz.Count).OrderBy(place => frequenciesHz[place])];
        return records.Count == 0
            ? null
            : new(
                order.Select(place => frequenciesHz[place]),
                records.Select(own =>
                    own.Record with
                    {
                        AmplitudesMS = Array.ConvertAll(order, place =>
                            place < own.Values.Count && own.Values[place] > 0 ? own.Values[place] : double.NaN
                        ),
                    }
                )
            );
    }

    /// <exception cref="FormatException">It is no unit of a Fourier amplitude of acceleration.</exception>
    public static double UnitOf(string text) =>
        text.Replace("*", "", StringComparison.Ordinal)
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace("-", "", StringComparison.Ordinal)
            is "gs"
            ? StrongMotion.TextRecords.GravityMS2
        : MotionUnit.Find(text) is (var factor, 1) ? factor
        : throw new FormatException($"the unit '{text}' is unknown; Fourier amplitudes of acceleration are in m/s, cm/s or g*s");

    private static Column Amplitude(string name, string unit) => new(name) { Units = [unit], Range = (0, 1e30) };

    private static bool IsUsable(string text) =>
        text.ToLowerInvariant() switch
        {
            "" or "1" or "1.0" or "true" or "yes" => true,
            "0" or "0.0" or "false" or "no" => false,
            _ => throw new FormatException($"usable is '{text}', and must be 1 or 0"),
        };

    /// <summary>The columns that are named as 0.4, 0.4 Hz or f_0.4.</summary>
    private static List<(double Hz, Column Column)> ByFrequency(Table table) =>
        [
            .. table
                .Unclaimed()
                .Select(column =>
                    (
                        column.Place,
                        column.Name,
                        Hz: Numbers.TryParse(column.Name.ToLowerInvariant().Replace(',', '.').Trim('f', 'h', 'z', '_', ' '))
                    )
                )
                .Where(column => column.Hz is > 0 and <= 1e4)
                .ToList()
                .Select(column => (column.Hz!.Value, table.Claim(column.Place, Amplitude($"amplitude at {column.Name}", Bare.Units[0])))),
        ];

    /// <summary>Frequencies that differ only by how they were rounded are one.</summary>
    private int PlaceOf(double hz)
    {
        if (places.TryGetValue(hz, out int place))
            return place;
        if ((place = frequenciesHz.FindIndex(known => Math.Abs((known / hz) - 1) < 2e-4)) >= 0)
            return places[hz] = place;
        frequenciesHz.Add(
            frequenciesHz.Count < MostFrequencies
                ? hz
                : throw new FormatException($"there are over {MostFrequencies} frequencies; smooth all records onto the same few")
        );
        return places[hz] = frequenciesHz.Count - 1;
    }

    private string Shared(string name) => names.TryAdd(name, name) ? name : names[name];
}
