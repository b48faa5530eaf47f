using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Seisan;

/// <summary>Reads SEISAN's STATION0.HYP: RESET TEST lines, stations, layers and a control line, with blank lines between them.</summary>
internal static class Station0Reader
{
    /// <summary>A Vp/Vs nearer to 1 than this is no rock's, and so a misread column.</summary>
    private const double LeastVpVs = 1.05;

    private const double MostVpVs = 10;

    /// <summary>A longer number after RESET TEST is no test's, and might not fit an integer.</summary>
    private const int MostTestDigits = 4;

    public static FileFormat Format { get; } =
        new("station0-hyp", file => file.Head.Exists(line => IsReset(line) || IsStation(line)))
        {
            Stations = ReadStations,
            Model = ReadModel,
            Terms = ReadTerms,
        };

    /// <summary>Reads the RESET TEST values by number, and the control line's start depth, weighting distances and Vp/Vs.</summary>
    public static Station0Settings ReadSettings(TextFile file)
    {
        Dictionary<int, double> tests = ReadResetTests(file);
        Line control = Split(file).Control ?? new(0, "");
        return file.Require(control.Number, () =>
            new Station0Settings(
                tests,
                control.Optional(1, 5, "start depth"),
                control.Optional(6, 10, "near distance"),
                control.Optional(11, 15, "far distance"),
                ReadVpVs(control)
            )
        );
    }

    public static List<Line> StationLines(TextFile file) => Split(file).Stations;

    private static bool IsReset(Line line) => line.StartsWith("RESET TEST");

    private static bool IsStation(Line line) =>
        line[14] is 'N' or 'S' && line[23] is 'E' or 'W' && Numbers.IsNumber(line.Span(9, 13)) && Numbers.IsNumber(line.Span(18, 22));

    /// <summary>Reads lines such as "RESET TEST(40)=0.0", and passes over those that it cannot read.</summary>
    private static Dictionary<int, double> ReadResetTests(TextFile file)
    {
        var tests = new Dictionary<int, double>();
        foreach (Line line in file.Lines().Where(IsReset))
        {
            string[] parts = line.Text.Split(['(', ')', '=', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (parts is not [_, _, string number, string text, ..])
                continue;
            if (Numbers.IsDigits(number) && number.Length <= MostTestDigits && Numbers.TryParse(text) is double value)
                tests[Numbers.ParseInteger(number, "test number")] = value;
        }

        return tests;
    }

    private static double? ReadVpVs(Line control)
    {
        double? ratio = control.Optional(16, 20, "Vp/Vs");
        return ratio is null or 0 ? null : Numbers.InRange(ratio.Value, LeastVpVs, MostVpVs, "Vp/Vs");
    }

    /// <summary>Layers start at the first line of two numbers. The control line is the first after a gap that cannot be a layer.</summary>
    private static (List<Line> Stations, List<Line> Layers, Line? Control) Split(TextFile file)
    {
        List<Line> stations = [];
        List<Line> layers = [];
        bool afterGap = false;
        foreach (Line line in file.Lines().Where(line => !IsReset(line)))
        {
            if (line.IsBlank)
            {
                afterGap = true;
                continue;
            }

            if (layers.Count > 0 && afterGap && IsControl(line))
                return (stations, layers, line);
            if (layers.Count > 0 || IsLayer(line))
                layers.Add(line);
            else
                stations.Add(line);
            afterGap = false;
        }

        return (stations, layers, null);
    }

    private static bool IsLayer(Line line)
    {
        string[] words = line.Words();
        bool startsWithVp = words[0].Contains('.', StringComparison.Ordinal) && Numbers.IsNumber(words[0]);
        return startsWithVp && (words.Length == 1 || Numbers.IsNumber(words[1]));
    }

    /// <summary>A control line can look like a layer. It shows itself by a usual Vp/Vs, or by a start depth that is no usual Vp.</summary>
    private static bool IsControl(Line line)
    {
        bool hasVpVs = line.Derived(16, 20) is > LeastVpVs and < 2.3;
        bool hasNoVp = line.Derived(1, 5) is < 1 or > 9.5;
        return !IsLayer(line) || hasVpVs || hasNoVp;
    }

    private static List<Station> ReadStations(TextFile file)
    {
        List<Line> lines = Split(file).Stations;
        if (lines.Exists(line => line.Derived(28, 33) is not (null or 0)))
        {
            file.Assume(
                FindingCodes.UnappliedStationTerms,
                0,
                "the file's station delays apply only if it is also given as --station-terms"
            );
        }

        return file.ReadEach(lines, "station", ReadStation);
    }

    /// <summary>Blank hemispheres are north and east. A minus in column 1 gives four-digit depths below sea level their sign.</summary>
    private static Station ReadStation(Line line)
    {
        if (line.Span(7, 22).IsEmpty || line[14] is not ('N' or 'S' or ' ') || line[23] is not ('E' or 'W' or ' '))
            throw new FormatException("it is not a station line, with N or S in column 14 and E or W in column 23");
        double latitude = line.Integer(7, 8, "latitude") + (Minutes(line, 9, 13) / 60);
        double longitude = line.Integer(15, 17, "longitude") + (Minutes(line, 18, 22) / 60);
        double elevationM = line.Real(24, 27, "elevation");
        return new()
        {
            Code = line.Field(2, 6),
            Position = Numbers.Position(line[14] == 'S' ? -latitude : latitude, line[23] == 'W' ? -longitude : longitude),
            ElevationM = line[1] == '-' ? -Math.Abs(elevationM) : elevationM,
        };
    }

    /// <summary>Without a point, minutes have three implied decimals.</summary>
    private static double Minutes(Line line, int first, int last)
    {
        double value = line.Real(first, last, "minutes");
        return line.Span(first, last).Contains('.') ? value : value / 1000;
    }

    /// <summary>A station has a P delay; that of S is Vp/Vs times as long.</summary>
    private static List<StationTerm> ReadTerms(TextFile file)
    {
        double ratio = ReadSettings(file).VpVs ?? ModelDraft.UsualVpVs;
        return file.ReadEach(Split(file).Stations, "station term", line =>
        {
            double delayS = Numbers.InRange(line.Real(28, 33, "delay"), -Numbers.MostDelayS, Numbers.MostDelayS, "delay");
            return new StationTerm
            {
                Station = line.Field(2, 6),
                PDelayS = delayS,
                SDelayS = ratio * delayS,
            };
        });
    }

    /// <summary>A layer's line has Vp, the top and an optional Vs. An N after them marks the Moho, and a B the Conrad.</summary>
    private static LayeredModel? ReadModel(TextFile file)
    {
        var (_, layers, control) = Split(file);
        var draft = new ModelDraft(file);
        if (control is not null)
            draft.VpVs = file.Require(control.Number, () => ReadVpVs(control));
        foreach (Line line in layers)
        {
            string uncommented = line.Text.Split('!')[0];
            Layer layer = file.Require(line.Number, () => ReadLayer(uncommented));
            draft.Add(line.Number, layer);
            if (uncommented.Contains('N', StringComparison.Ordinal))
                draft.MohoKm = layer.TopKm;
        }

        return draft.Build();
    }

    /// <summary>The fields are seven wide, but files that people edit seldom keep to that, so they are read as words.</summary>
    private static Layer ReadLayer(string text)
    {
        string[] words = new Line(0, text.Replace('N', ' ').Replace('B', ' ')).Words();
        double topKm = words.Length > 1 ? Numbers.Parse(words[1], "top") : 0;
        double vpKmS = Numbers.Parse(words.FirstOrDefault(), "Vp");
        double vsKmS = words.Length > 2 ? Numbers.Parse(words[2], "Vs") : 0;
        return new(topKm, vpKmS, vsKmS > 0 ? vsKmS : double.NaN);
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
