using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>Reads the stations (GTSRCE, LOCSRCE), layers (LAYER) and delays (LOCDELAY) of a NonLinLoc control or include file.</summary>
internal static class ControlReader
{
    /// <summary>No crust delays a wave by this much, so a larger value is in the wrong unit or place.</summary>
    private const double MostDelayS = 100;

    public static FileFormat Format { get; } =
        new("nlloc-control", Recognises)
        {
            Stations = ReadStations,
            Model = file => ReadModel(file, Statements(file, "LAYER")),
            Volume = (file, _) => ReadGradients(file, Statements(file, "LAYER")),
            Terms = ReadTerms,
        };

    private static bool Recognises(TextFile file) =>
        file.Head.Exists(line =>
            line.Words()
                is ["GTSRCE" or "LOCSRCE" or "LOCDELAY", _, _, _, _, ..]
                    or ["LAYER", _, _, _, _, _, ..]
                    or ["CONTROL", _, _]
                    or ["TRANS", _, ..]
        );

    private static IEnumerable<Line> Statements(TextFile file, params string[] keywords)
    {
        foreach (Line line in file.Lines())
        {
            if (line.Words() is not [string keyword, .. string[] rest])
                continue;
            if (keyword == "INCLUDE")
            {
                file.Assume(
                    FindingCodes.ControlIncludeNotFollowed,
                    line.Number,
                    $"INCLUDE is not followed; if {string.Join(' ', rest)} holds what is needed, name that file instead"
                );
            }

            if (keywords.Contains(keyword))
                yield return line;
        }
    }

    private static List<Station> ReadStations(TextFile file) =>
        [.. file.ReadEach(Statements(file, "GTSRCE", "LOCSRCE"), "station", ReadStation).Distinct()];

    /// <summary>Reads a GTSRCE or LOCSRCE statement. Its sensor lies z km below a surface at the given elevation in km.</summary>
    public static Station ReadStation(Line line)
    {
        string[] w = line.Words(7, "keyword, label, LATLON, latitude, longitude, z, elevation");

        // An angle is degrees alone, or degrees, minutes, perhaps seconds, and a hemisphere.
        int wordsPerAngle = w[2] switch
        {
            "LATLON" => 1,
            "LATLONDM" => 3,
            "LATLONDS" => 4,
            _ => throw new FormatException($"{w[2]} coordinates are not read; give the station as LATLON, LATLONDM or LATLONDS"),
        };
        w = line.Words(5 + (2 * wordsPerAngle), $"keyword, label, {w[2]}, latitude, longitude, z, elevation");
        double burialM = 1000 * Numbers.Parse(w[3 + (2 * wordsPerAngle)], "depth");
        double groundM = 1000 * Numbers.Parse(w[4 + (2 * wordsPerAngle)], "elevation");
        return new()
        {
            Code = w[1],
            Position = Numbers.Position(Angle(3, "latitude"), Angle(3 + wordsPerAngle, "longitude")),
            ElevationM = Numbers.ElevationM(groundM - burialM),
            BurialM = Math.Max(0, burialM),
        };

        double Angle(int first, string what)
        {
            double degrees = Numbers.Parse(w[first], what);
            for (int i = 1; i < wordsPerAngle - 1; i++)
                degrees += Numbers.Parse(w[first + i], what) / Math.Pow(60, i);
            return wordsPerAngle > 1 && w[first + wordsPerAngle - 1] is "S" or "W" ? -degrees : degrees;
        }
    }

    /// <summary>Reads LAYER statements as layers of constant velocity; null if there are none.</summary>
    public static LayeredModel? ReadModel(TextFile file, IEnumerable<Line> statements)
    {
        var draft = new ModelDraft(file);
        foreach (var (line, layer, vpPerS, vsPerS) in ReadLayers(file, statements))
        {
            if (vpPerS != 0 || vsPerS != 0)
                throw file.Error(line, "the layer has a velocity gradient, which only locate and network errors take");
            draft.Add(line, layer);
        }

        return draft.Build();
    }

    /// <summary>Reads LAYER statements as a profile; null if no layer has a gradient.</summary>
    public static VelocityVolume? ReadGradients(TextFile file, IEnumerable<Line> statements)
    {
        var layers = ReadLayers(file, statements);
        bool hasGradient = layers.Exists(layer => layer.VpPerS != 0 || layer.VsPerS != 0);
        return hasGradient ? Volumes.VolumeDraft.Profile(file, layers) : null;
    }

    private static List<(int Line, Layer Layer, double VpPerS, double VsPerS)> ReadLayers(TextFile file, IEnumerable<Line> statements) =>
        [.. statements.Select(line => file.Require(line.Number, () => ReadLayer(line)))];

    /// <summary>A Vs or a density that is not positive is taken as not given.</summary>
    private static (int Line, Layer Layer, double VpPerS, double VsPerS) ReadLayer(Line line)
    {
        string[] w = line.Words(6, "LAYER, depth, Vp, its gradient, Vs, its gradient");
        double topKm = Numbers.Parse(w[1], "depth");
        double vpKmS = Numbers.Parse(w[2], "Vp");
        double vsKmS = Numbers.Parse(w[4], "Vs");
        double? density = w.Length > 6 ? Numbers.TryParse(w[6]) : null;
        var layer = new Layer(topKm, vpKmS, vsKmS > 0 ? vsKmS : double.NaN) { DensityGCm3 = density > 0 ? density : null };
        return (line.Number, layer, Numbers.Parse(w[3], "gradient of Vp"), Numbers.Parse(w[5], "gradient of Vs"));
    }

    private static List<StationTerm> ReadTerms(TextFile file)
    {
        var terms = new Dictionary<string, StationTerm>();
        foreach (var (station, isP, delayS) in file.ReadEach(Statements(file, "LOCDELAY"), "station term", ReadDelay))
        {
            StationTerm term = terms.GetValueOrDefault(station) ?? new() { Station = station };
            terms[station] = isP ? term with { PDelayS = delayS } : term with { SDelayS = delayS };
        }

        return [.. terms.Values];
    }

    private static (string Station, bool IsP, double DelayS) ReadDelay(Line line)
    {
        string[] w = line.Words(5, "LOCDELAY, station, phase, readings, delay");
        if (w[2] is not ("P" or "S"))
            throw new FormatException($"a delay for {w[2]} is not used; only those for P and S are");
        double delayS = Numbers.InRange(Numbers.Parse(w[4], "delay"), -MostDelayS, MostDelayS, "delay");
        return (w[1], w[2] == "P", delayS);
    }
}
