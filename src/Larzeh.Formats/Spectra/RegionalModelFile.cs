using System.Text.Json;
using Larzeh.Formats.Text;
using Larzeh.Numerics;
using Larzeh.Spectra;

namespace Larzeh.Formats.Spectra;

/// <summary>A region's path and sites as JSON. It comes back to the last digit.</summary>
public static class RegionalModelFile
{
    internal const string FormatName = "larzeh-spectral-model";
    private const int Version = 1;

    /// <summary>Reads a saved model, or one that was written by hand.</summary>
    /// <exception cref="InputException">The file is no model, is of a later version, or has a bad or unknown key.</exception>
    public static RegionalModel Read(string path) => JsonInput.Read(new TextFile(path, null), FormatName, Version, root =>
        {
            root.Only(
                "format",
                "format_version",
                "name",
                "beta_km_s",
                "density_kg_m3",
                "spreading",
                "q0",
                "q_exponent",
                "kappa0_s",
                "stress_drop_pa",
                "record_scatter",
                "distance_range_km",
                "frequencies_hz",
                "inverse_q",
                "nodes",
                "sites"
            );
            double[] hz = root.NumberList("frequencies_hz") ?? [];
            JsonElement[] nodes = root.Items("nodes") ?? [];
            var model = new RegionalModel
            {
                Name = root.Text("name") ?? Path.GetFileNameWithoutExtension(path),
                Rock = new(
                    Within("beta_km_s", 0.5, 8) ?? SourceRock.Usual.BetaKmS,
                    Within("density_kg_m3", 1000, 6000) ?? SourceRock.Usual.DensityKgM3
                ),
                Spreading = new(root.NumberList("spreading") ?? throw new FormatException("the key 'spreading' is missing")),
                Quality = Within("q0", 1e-3, 1e9) is double q0
                    ? new(q0, Numbers.InRange(root.Number("q_exponent"), -9, 9, "q_exponent"))
                    : null,
                Kappa0S = Within("kappa0_s", 0, 0.5) ?? 0,
                StressDropPa = Within("stress_drop_pa", 1e-30, 1e30),
                RecordScatter = Within("record_scatter", 0, 100),
                Range = root.NumberList("distance_range_km") switch
                {
                    null => null,
                    [var least, var most] when least <= most => (least, most),
                    _ => throw new FormatException("'distance_range_km' takes the least and the greatest distance"),
                },
                FrequenciesHz =
                    hz.Length == 0 || Knots.Rise([0, .. hz])
                        ? hz
                        : throw new FormatException("the frequencies must be positive and rising"),
                InverseQ = root.Child("inverse_q") is null ? [] : Table(root, "inverse_q"),
                NodesKm = [.. nodes.Select(node => node.Only("distance_km", "ln_attenuation").Number("distance_km"))],
                LnAttenuation = [.. nodes.Select(node => Table(node, "ln_attenuation"))],
                LnSites = Sites(),
            };
            return nodes.Length > 0 && !Knots.Rise(model.NodesKm)
                    ? throw new FormatException("the nodes must be two or more rising distances")
                : model is { Quality: null, InverseQ: [], NodesKm: [] }
                    ? throw new FormatException("it has no path: give q0 and q_exponent")
                : model;

            double? Within(string key, double least, double most) =>
                root.OptionalNumber(key) is double value ? Numbers.InRange(value, least, most, key) : null;

            double[] Table(JsonElement parent, string key) =>
                parent.NumberList(key, hasGaps: true) is [_, ..] values && values.Length == hz.Length
                    ? values
                    : throw new FormatException($"'{key}' needs a value, or null, for each of the {hz.Length} frequencies");

            Dictionary<string, IReadOnlyList<double>> Sites()
            {
                Dictionary<string, IReadOnlyList<double>> sites = new(StringComparer.OrdinalIgnoreCase);
                foreach (JsonElement site in root.Items("sites") ?? [])
                {
                    string code = site.Only("station", "ln_amplification").Text("station")
                        ?? throw new FormatException("a site has no station");
                    if (!sites.TryAdd(code, Table(site, "ln_amplification")))
                        throw new FormatException($"the station {code} is listed twice");
                }

                return sites;
            }
        });

    /// <summary>Writes a model, and leaves the stream open.</summary>
    public static void Write(Stream stream, RegionalModel model)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(model);
        JsonOutput.Write(stream, FormatName, Version, json =>
        {
            json.Put("name", model.Name).Put("beta_km_s", model.Rock.BetaKmS).Put("density_kg_m3", model.Rock.DensityKgM3);
            json.Put("spreading", model.Spreading.Terms).Put("q0", model.Quality?.Q0).Put("q_exponent", model.Quality?.Exponent);
            json.Put("kappa0_s", model.Kappa0S).Put("stress_drop_pa", model.StressDropPa).Put("record_scatter", model.RecordScatter);
            json.Put("distance_range_km", model.Range is var (least, most) ? [least, most] : null)
                .Put("frequencies_hz", model.FrequenciesHz);
            json.Put("inverse_q", model.InverseQ.Count > 0 ? model.InverseQ : null);
            json.Put("nodes", model.NodesKm.Zip(model.LnAttenuation), node =>
                json.Put("distance_km", node.First).Put("ln_attenuation", node.Second)
            );
            json.Put("sites", model.LnSites, site => json.Put("station", site.Key).Put("ln_amplification", site.Value));
        });
    }
}
