using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>The stations (GTSRCE, LOCSRCE), layers (LAYER) and delays (LOCDELAY) of a NonLinLoc control or include file.</summary>
internal static class ControlReader
{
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

    /// <summary>A source lies z km below a surface at the given elevation in km.</summary>
    public static Station ReadStation(Line line)
    {
        string[] w = line.Words(7, "keyword, label, LATLON, latitude, longitude, z, elevation");
        int parts = w[2] switch
        {
            "LATLON" => 1,
            "LATLONDM" => 3,
            "LATLONDS" => 4,
            _ => throw new FormatException($"{w[2]} coordinates are not read; give the station as LATLON, LATLONDM or LATLONDS"),
        };
        w = line.Words(5 + (2 * parts), $"keyword, label, {w[2]}, latitude, longitude, z, elevation");
        double burialM = 1000 * Numbers.Parse(w[3 + (2 * parts)], "depth"),
            groundM = 1000 * Numbers.Parse(w[4 + (2 * parts)], "elevation");
        return new()
        {
            Code = w[1],
            Position = Numbers.Position(Angle(3, "latitude"), Angle(3 + parts, "longitude")),
            ElevationM = Numbers.ElevationM(groundM - burialM),
            BurialM = Math.Max(0, burialM),
        };

        double Angle(int first, string what)
        {
            double degrees = Numbers.Parse(w[first], what);
            for (int i = 1; i < parts - 1; i++)
                degrees += Numbers.Parse(w[first + i], what) / Math.Pow(60, i);
            return parts > 1 && w[first + parts - 1] is "S" or "W" ? -degrees : degrees;
        }
    }

    /// <summary>Null if there are no layers.</summary>
    public static LayeredModel? ReadModel(TextFile file, IEnumerable<Line> statements)
    {
        var draft = new ModelDraft(file);
        foreach (var (line, layer, vpPerS, vsPerS) in ReadLayers(file, statements))
        {
            draft.Add(
                line,
                vpPerS == 0 && vsPerS == 0
                    ? layer
                    : throw file.Error(line, "the layer has a velocity gradient, which only locate and network errors take")
            );
        }

        return draft.Build();
    }

    /// <summary>Null if no layer has a gradient.</summary>
    public static VelocityVolume? ReadGradients(TextFile file, IEnumerable<Line> statements) =>
        ReadLayers(file, statements) is var layers && layers.Exists(layer => layer.VpPerS != 0 || layer.VsPerS != 0)
            ? Volumes.VolumeDraft.Profile(file, layers)
            : null;

    private static List<(int Line, Layer Layer, double VpPerS, double VsPerS)> ReadLayers(TextFile file, IEnumerable<Line> statements) =>
        [.. statements.Select(line => file.Require(line.Number, () =>
                {
                    string[] w = line.Words(6, "LAYER, depth, Vp, its gradient, Vs, its gradient");
                    var layer = new Layer(
                        Numbers.Parse(w[1], "depth"),
                        Numbers.Parse(w[2], "Vp"),
                        Numbers.Parse(w[4], "Vs") is var vs and > 0 ? vs : double.NaN
                    )
                    {
                        DensityGCm3 = w.Length > 6 && Numbers.TryParse(w[6]) is double density and > 0 ? density : null,
                    };
                    return (line.Number, layer, Numbers.Parse(w[3], "gradient of Vp"), Numbers.Parse(w[5], "gradient of Vs"));
                }))];

    private static List<StationTerm> ReadTerms(TextFile file)
    {
        var terms = new Dictionary<string, StationTerm>();
        file.ReadEach(Statements(file, "LOCDELAY"), "station term", line =>
        {
            string[] w = line.Words(5, "LOCDELAY, station, phase, readings, delay");
            StationTerm term = terms.GetValueOrDefault(w[1]) ?? new() { Station = w[1] };
            return terms[w[1]] = w[2] switch
            {
                "P" => term with { PDelayS = Numbers.InRange(Numbers.Parse(w[4], "delay"), -100, 100, "delay") },
                "S" => term with { SDelayS = Numbers.InRange(Numbers.Parse(w[4], "delay"), -100, 100, "delay") },
                _ => throw new FormatException($"a delay for {w[2]} is not used; only those for P and S are"),
            };
        });
        return [.. terms.Values];
    }
}
