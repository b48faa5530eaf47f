using System.Globalization;
using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;

namespace Larzeh.Trials;

/// <summary>A real bulletin that NonLinLoc has located, with the settings of its control files.</summary>
internal sealed record ReferenceSet(string Name, int Samples, double MinDepthKm, double MaxDepthKm, double GaussianErrorS)
{
    public static IReadOnlyList<ReferenceSet> All { get; } =
    [new("central-italy", 10_000, -2, 30, 0.1), new("parkfield", 10_000, -1, 20, 0.1), new("alborz-irsc", 20_000, -3, 50, 0.3)];

    public string PathOf(string file) => Path.Join(Repository.Shared, "data", "location", Name, file);

    public IEnumerable<SeismicEvent> Events() => SeismicFiles.ReadEvents(PathOf("picks.obs"));

    public LocationRun Locate(IEnumerable<SeismicEvent> events, LocationOptions options) =>
        Locator.Locate(events, SeismicFiles.ReadStations(PathOf("stations.nll")), SeismicFiles.ReadModel(PathOf("model.csv")), options);

    public LocationOptions Options(LocationMethod method) =>
        new()
        {
            Method = method,
            Samples = Samples,
            MinDepthKm = MinDepthKm,
            MaxDepthKm = MaxDepthKm,
            ModelError = method == LocationMethod.Gaussian ? ModelError.Fixed(GaussianErrorS) : new(0.02, 0.05, 2),
        };

    /// <summary>For each event that NonLinLoc located, how Larzeh's result differs; null where Larzeh has none.</summary>
    public List<Difference?> Compare(LocationMethod method)
    {
        var found = Locate(Events(), Options(method)).Events.ToDictionary(result => result.Event.Id, result => result.Hypocentre);
        string[][] rows =
        [
            .. File.ReadLines(PathOf(method == LocationMethod.Gaussian ? "reference_gau_analytic.csv" : "reference_edt_ot_wt.csv"))
                .Select(line => line.Split(',')),
        ];
        return
        [
            .. rows.Skip(1)
                .Where(row => Cell(row, "status") == "LOCATED")
                .Select(row =>
                    found[row[0]] is not Hypocentre own
                        ? null
                        : new Difference(
                            Geodesic.Between(own.Maximum.Position, new(Number(row, "lat"), Number(row, "lon"))).DistanceKm,
                            Math.Abs(own.Maximum.DepthKm - Number(row, "depth_km")),
                            Math.Abs((own.Time - DateTime.Parse(Cell(row, "origin_time"), CultureInfo.InvariantCulture)).TotalSeconds),
                            own.Covariance.Ellipsoid()[0].LengthKm / Number(row, "semi_max_km"),
                            Math.Abs(own.GapDeg - Number(row, "gap_deg")),
                            own.Picks.Count == Number(row, "n_phases")
                        )
                ),
        ];

        string Cell(string[] row, string name) => row[Array.IndexOf(rows[0], name)];

        double Number(string[] row, string name) => double.Parse(Cell(row, name), CultureInfo.InvariantCulture);
    }

    internal sealed record Difference(double EpicentreKm, double DepthKm, double TimeS, double AxisRatio, double GapDeg, bool SamePicks)
    {
        public static double Quantile(IEnumerable<Difference?> differences, Func<Difference, double> quantity, double probability) =>
            Statistics.Quantile(differences.OfType<Difference>().Select(quantity), probability);
    }
}
