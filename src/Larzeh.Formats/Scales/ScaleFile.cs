using System.Text.Json;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;

namespace Larzeh.Formats.Scales;

/// <summary>A magnitude scale as JSON. It comes back to the last digit.</summary>
public static class ScaleFile
{
    internal const string FormatName = "larzeh-ml-scale";
    private const int Version = 1;

    /// <summary>Reads a saved scale, or one that was written by hand.</summary>
    /// <exception cref="InputException">The file is no scale, is of a later version, or has a bad or unknown key.</exception>
    public static MagnitudeScale Read(string path) => JsonInput.Read(new TextFile(path, null), FormatName, Version, root =>
        {
            root.Only(
                "format",
                "format_version",
                "name",
                "n",
                "k",
                "minus_log_a0_at_100_km",
                "nodes_km",
                "log_a0",
                "min_distance_km",
                "max_distance_km",
                "component",
                "scatter",
                "curve_covariance",
                "stations"
            );
            AttenuationCurve curve =
                root.NumberList("nodes_km") is not double[] nodesKm
                    ? new ParametricCurve(root.Number("n"), root.Number("k"), root.OptionalNumber("minus_log_a0_at_100_km") ?? 3)
                : (root.Child("n") ?? root.Child("k")) is null
                    ? new NodeCurve(nodesKm, (root.NumberList("log_a0") ?? []).Select(value => -value))
                : throw new FormatException("a scale has n and k, or nodes, but not both");
            double leastKm = Numbers.InRange(root.Number("min_distance_km"), 0, 20_000, "min_distance_km");
            StationCorrection[] corrections = Array.ConvertAll(root.Items("stations") ?? [], ReadCorrection);
            if (corrections.CountBy(correction => correction.Name).FirstOrDefault(name => name.Value > 1) is { Value: > 1 } twice)
                throw new FormatException($"the station {twice.Key} is listed twice");
            return new MagnitudeScale
            {
                Name = root.Text("name") ?? Path.GetFileNameWithoutExtension(path),
                Curve = curve,
                MinDistanceKm = leastKm,
                MaxDistanceKm = Numbers.InRange(root.Number("max_distance_km"), leastKm, 20_000, "max_distance_km"),
                Component = root.Text("component")?.ToLowerInvariant() switch
                {
                    null or "" => Component.Unknown,
                    "horizontal" => Component.Horizontal,
                    "vertical" => Component.Vertical,
                    var other => throw new FormatException($"the component '{other}' is neither horizontal nor vertical"),
                },
                Scatter = root.OptionalNumber("scatter") is double scatter ? Numbers.InRange(scatter, 0, 10, "scatter") : null,
                CurveCovariance =
                    root.NumberList("curve_covariance") is var covariance
                    && (covariance is null || covariance.Length == curve.Parameters.Length * curve.Parameters.Length)
                        ? covariance
                        : throw new FormatException("the curve_covariance needs a row and a column for each parameter of the curve"),
                Corrections = corrections,
            };
        });

    /// <summary>Writes a scale, and leaves the stream open.</summary>
    public static void Write(Stream stream, MagnitudeScale scale)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(scale);
        JsonOutput.Write(stream, FormatName, Version, json =>
        {
            var (formula, nodes) = (scale.Curve as ParametricCurve, scale.Curve as NodeCurve);
            json.Put("name", scale.Name)
                .Put("n", formula?.N)
                .Put("k", formula?.KPerKm)
                .Put("minus_log_a0_at_100_km", formula?.LevelAt100Km);
            json.Put("nodes_km", nodes?.NodesKm).Put("log_a0", nodes?.Values.Select(value => -value));
            json.Put("min_distance_km", scale.MinDistanceKm).Put("max_distance_km", scale.MaxDistanceKm);
            json.Put("component", AmplitudeTable.NameOf(scale.Component))
                .Put("scatter", scale.Scatter)
                .Put("curve_covariance", scale.CurveCovariance);
            json.Put("stations", scale.Corrections, s =>
                json.Put("station", s.Station)
                    .Put("network", s.Network)
                    .Put("correction", s.Correction)
                    .Put("error", s.Error)
                    .Put("readings", s.Readings)
            );
        });
    }

    private static StationCorrection ReadCorrection(JsonElement station) =>
        new()
        {
            Station = station.Only("station", "network", "correction", "error", "readings").Text("station")
                ?? throw new FormatException("a station has no code"),
            Network = station.Text("network") ?? "",
            Correction = Numbers.InRange(station.Number("correction"), -9, 9, "correction"),
            Error = station.OptionalNumber("error"),
            Readings = (int)(station.OptionalNumber("readings") ?? 0),
        };
}
