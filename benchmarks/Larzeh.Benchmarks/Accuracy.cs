using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Trials;
using static Larzeh.Trials.ReferenceSet;

namespace Larzeh.Benchmarks;

/// <summary>Measurements that do not depend on the machine.</summary>
internal static class Accuracy
{
    public static void Agreement()
    {
        Markdown.Header("Set", "Method", "Located", "Epicentre, km", "Depth, km", "Origin time, s", "Longest semi-axis, ratio");
        foreach (ReferenceSet set in All)
        {
            foreach (LocationMethod method in new[] { LocationMethod.EdtOt, LocationMethod.Gaussian })
            {
                List<Difference?> all = set.Compare(method);
                Print(set.Name, all);
                if (all.Exists(difference => difference?.SamePicks == false))
                    Print($"{set.Name}, same picks", all.FindAll(difference => difference?.SamePicks == true));

                void Print(string name, List<Difference?> differences)
                {
                    Markdown.Row(
                        name,
                        $"`{Names.Of(method)}`",
                        $"{differences.Count(difference => difference is not null)} of {differences.Count}",
                        Both(d => d.EpicentreKm),
                        Both(d => d.DepthKm),
                        Both(d => d.TimeS),
                        $"{Difference.Quantile(differences, d => d.AxisRatio, 0.5):0.00}"
                    );

                    string Both(Func<Difference, double> quantity) =>
                        $"{Difference.Quantile(differences, quantity, 0.5):0.00} / {Difference.Quantile(differences, quantity, 0.9):0.00}";
                }
            }
        }
    }

    /// <summary>
    /// Deals each event's stations alternately, in order of their first pick, to two halves, and locates each half alone.
    /// Every method gets the same events: those whose halves both have three stations and five picks.
    /// </summary>
    public static void Split()
    {
        Markdown.Header(
            "Set",
            "Events",
            "Method",
            "Model error",
            "Epicentres apart, km",
            "Depths apart, km",
            "Hypocentres apart, km",
            "Within their errors"
        );
        foreach (ReferenceSet set in All)
        {
            SeismicEvent[] halves = [.. set.Events().Select(Halve).Where(pair => pair.All(IsEnough)).SelectMany(pair => pair)];
            foreach (ModelError? error in new[] { null, ModelError.Conventional })
            {
                foreach (LocationMethod method in new[] { LocationMethod.Robust, LocationMethod.EdtOt })
                {
                    Hypocentre[][] pairs =
                    [
                        .. set.Locate(halves, new() { Method = method, ModelError = error })
                            .Events.Select(result => result.Hypocentre!)
                            .Chunk(2),
                    ];
                    double[] level =
                    [
                        .. pairs.Select(pair => Geodesic.Between(pair[0].Maximum.Position, pair[1].Maximum.Position).DistanceKm),
                    ];
                    double[] down = [.. pairs.Select(pair => Math.Abs(pair[0].Maximum.DepthKm - pair[1].Maximum.DepthKm))];
                    Markdown.Row(
                        set.Name,
                        $"{pairs.Length}",
                        $"`{Names.Of(method)}`",
                        error is null ? "fitted" : "2 %",
                        Both(level),
                        Both(down),
                        Both(level.Zip(down, double.Hypot)),
                        $"{100.0 * pairs.Count(Agree) / pairs.Length:0} %"
                    );
                }
            }
        }

        static string Both(IEnumerable<double> values) => $"{Statistics.Median(values):0.00} / {Statistics.Quantile(values, 0.9):0.00}";

        static bool IsEnough(SeismicEvent half) =>
            half.Picks.Count >= 5 && half.Picks.DistinctBy(pick => pick.Channel.Station).Count() >= 3;

        static SeismicEvent[] Halve(SeismicEvent quake)
        {
            List<string> order = [.. quake.Picks.OrderBy(pick => pick.Time).Select(pick => pick.Channel.Station).Distinct()];
            return
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(half => quake with { Picks = [.. quake.Picks.Where(pick => order.IndexOf(pick.Channel.Station) % 2 == half)] }),
            ];
        }

        // The difference of two independent estimates has the sum of their covariances.
        static bool Agree(Hypocentre[] pair)
        {
            SpatialCovariance a = pair[0].Covariance,
                b = pair[1].Covariance;
            var sum = new SpatialCovariance(
                a.EeKm2 + b.EeKm2,
                a.EnKm2 + b.EnKm2,
                a.EdKm2 + b.EdKm2,
                a.NnKm2 + b.NnKm2,
                a.NdKm2 + b.NdKm2,
                a.DdKm2 + b.DdKm2
            );
            return TruthScore.Holds(pair[0].Expectation, sum, pair[1].Expectation);
        }
    }

    public static void Coverage()
    {
        SyntheticTrial clean = new("16 stations"),
            sparse = new("6 stations") { StationCount = 6 };
        Markdown.Header("Events", "Method", "Inside, clean / dirty", "Median error, km, clean / dirty");
        foreach (LocationMethod method in Enum.GetValues<LocationMethod>())
            Print(clean, method, ModelError.Fixed(0));
        Print(clean with { Name = "16 stations, default settings" }, LocationMethod.Robust, null);
        Print(
            clean with
            {
                Name = "16 stations, errors understated by half, default settings",
                NoiseScale = 2,
            },
            LocationMethod.Robust,
            null
        );
        Print(sparse, LocationMethod.Robust, ModelError.Fixed(0));
        Print(clean with { Name = "P only", SShare = 0 }, LocationMethod.Robust, ModelError.Fixed(0));
        Print(clean with { Name = "60 to 150 km from the centre", OffsetKm = (60, 150) }, LocationMethod.Robust, ModelError.Fixed(0));
        Print(clean with { Name = "60 to 250 km deep", DepthKm = (60, 250) }, LocationMethod.Robust, ModelError.Fixed(0));

        static void Print(SyntheticTrial trial, LocationMethod method, ModelError? error)
        {
            var options = new LocationOptions { Method = method, ModelError = error };
            var (clean, dirty) = (trial.Score(options), (trial with { OutlierShare = 0.15 }).Score(options));
            Markdown.Row(
                trial.Name,
                $"`{Names.Of(method)}`",
                $"{clean.InsidePercent:0.0} % / {dirty.InsidePercent:0.0} %",
                $"{clean.MedianErrorKm:0.000} / {dirty.MedianErrorKm:0.000}"
            );
        }
    }
}
