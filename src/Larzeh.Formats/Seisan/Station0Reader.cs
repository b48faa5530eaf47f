using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Seisan;

/// <summary>SEISAN's STATION0.HYP: RESET TEST lines, stations, layers and a control line, with blank lines between the parts.</summary>
internal static class Station0Reader
{
    public static FileFormat Format { get; } =
        new("station0-hyp", file => file.Head.Exists(line => IsReset(line) || IsStation(line)))
        {
            Stations = ReadStations,
            Model = ReadModel,
            Terms = ReadTerms,
        };

    /// <summary>The RESET TEST values by number, and the control line's start depth, weighting distances and Vp/Vs.</summary>
    public static Station0Settings ReadSettings(TextFile file)
    {
        var tests = new Dictionary<int, double>();
        foreach (Line line in file.Lines().Where(IsReset))
        {
            string[] parts = line.Text.Split(['(', ')', '=', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (
                parts is [_, _, var number, var value, ..]
                && Numbers.IsDigits(number)
                && number.Length < 5
                && Numbers.TryParse(value) is double set
            )
            {
                tests[Numbers.ParseInteger(number, "test number")] = set;
            }
        }

        Line control = Split(file).Control ?? new(0, "");
        return file.Require(control.Number, () =>
            new Station0Settings(
                tests,
                control.Optional(1, 5, "start depth"),
                control.Optional(6, 10, "near distance"),
                control.Optional(11, 15, "far distance"),
                Ratio(control)
            )
        );
    }

    public static List<Line> StationLines(TextFile file) => Split(file).Stations;

    private static bool IsReset(Line line) => line.StartsWith("RESET TEST");

    private static bool IsStation(Line line) =>
        line[14] is 'N' or 'S' && line[23] is 'E' or 'W' && Numbers.IsNumber(line.Span(9, 13)) && Numbers.IsNumber(line.Span(18, 22));

    private static double? Ratio(Line control) =>
        control.Optional(16, 20, "Vp/Vs") is double ratio and not 0 ? Numbers.InRange(ratio, 1.05, 10, "Vp/Vs") : null;

    /// <summary>Layers start at the first line of two numbers. The control line is the first after a gap that cannot be a layer.</summary>
    private static (List<Line> Stations, List<Line> Layers, Line? Control) Split(TextFile file)
    {
        List<Line> stations = [],
            layers = [];
        bool afterGap = false;
        foreach (Line line in file.Lines().Where(line => !IsReset(line)))
        {
            bool isLayer =
                line.Words() is [var vp, .. var rest]
                && vp.Contains('.', StringComparison.Ordinal)
                && Numbers.IsNumber(vp)
                && (rest.Length == 0 || Numbers.IsNumber(rest[0]));
            if (
                layers.Count > 0
                && afterGap
                && !line.IsBlank
                && (!isLayer || line.Derived(16, 20) is > 1.05 and < 2.3 || line.Derived(1, 5) is < 1 or > 9.5)
            )
            {
                return (stations, layers, line);
            }

            if (!line.IsBlank)
                (layers.Count > 0 || isLayer ? layers : stations).Add(line);
            afterGap = line.IsBlank;
        }

        return (stations, layers, null);
    }

    private static List<Station> ReadStations(TextFile file)
    {
        List<Line> lines = Split(file).Stations;
        if (lines.Exists(line => line.Derived(28, 33) is not (null or 0)))
            file.Assume(
                FindingCodes.UnappliedStationTerms,
                0,
                "the file's station delays apply only if it is also given as --station-terms"
            );
        return file.ReadEach(lines, "station", ReadStation);
    }

    /// <summary>Blank hemispheres are north and east. A minus in column 1 gives four-digit depths below sea level their sign.</summary>
    private static Station ReadStation(Line line)
    {
        if (line.Span(7, 22).IsEmpty || line[14] is not ('N' or 'S' or ' ') || line[23] is not ('E' or 'W' or ' '))
            throw new FormatException("it is not a station line, with N or S in column 14 and E or W in column 23");
        double latitude = line.Integer(7, 8, "latitude") + (Minutes(9, 13) / 60),
            longitude = line.Integer(15, 17, "longitude") + (Minutes(18, 22) / 60);
        double elevationM = line.Real(24, 27, "elevation");
        return new()
        {
            Code = line.Field(2, 6),
            Position = Numbers.Position(line[14] == 'S' ? -latitude : latitude, line[23] == 'W' ? -longitude : longitude),
            ElevationM = line[1] == '-' ? -Math.Abs(elevationM) : elevationM,
        };

        // Without a point, minutes have three implied decimals.
        double Minutes(int first, int last) => line.Real(first, last, "minutes") / (line.Span(first, last).Contains('.') ? 1 : 1000);
    }

    /// <summary>A station has a P delay; that of S is Vp/Vs times as long.</summary>
    private static List<StationTerm> ReadTerms(TextFile file)
    {
        double ratio = ReadSettings(file).VpVs ?? 1.73;
        return file.ReadEach(Split(file).Stations, "station term", line =>
        {
            double delayS = Numbers.InRange(line.Real(28, 33, "delay"), -100, 100, "delay");
            return new StationTerm
            {
                Station = line.Field(2, 6),
                PDelayS = delayS,
                SDelayS = ratio * delayS,
            };
        });
    }

    /// <summary>Vp, top and an optional Vs; an N after them marks the Moho.</summary>
    private static LayeredModel? ReadModel(TextFile file)
    {
        var (_, layers, control) = Split(file);
        var draft = new ModelDraft(file) { VpVs = control is Line known ? file.Require(known.Number, () => Ratio(known)) : null };
        foreach (Line line in layers)
        {
            // The fields are seven wide, but files that people edit seldom keep to that.
            string text = line.Text.Split('!')[0].TrimEnd();
            string[] words = (line with { Text = text.Replace('N', ' ').Replace('B', ' ') }).Words();
            Layer layer = file.Require(line.Number, () =>
                new Layer(
                    words.Length > 1 ? Numbers.Parse(words[1], "top") : 0,
                    Numbers.Parse(words.FirstOrDefault(), "Vp"),
                    words.Length > 2 && Numbers.Parse(words[2], "Vs") is var vs and > 0 ? vs : double.NaN
                )
            );
            draft.Add(line.Number, layer);
            if (text.Contains('N', StringComparison.Ordinal))
                draft.MohoKm = layer.TopKm;
        }

        return draft.Build();
    }
}

/// <summary>HYPOCENTER's own settings. Of these only Vp/Vs bears on a location by Larzeh.</summary>
internal sealed record Station0Settings(
    IReadOnlyDictionary<int, double> ResetTests,
    double? StartDepthKm,
    double? NearKm,
    double? FarKm,
    double? VpVs
);
