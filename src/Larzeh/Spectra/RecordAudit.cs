using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Something odd in a table of spectra that is used all the same.</summary>
internal sealed record Flaw(FindingCode Code, string? EventId, string? Station, string Detail)
{
    /// <summary>The name of the flaw in flaws.csv.</summary>
    public string Kind
    {
        get
        {
            if (Code == FindingCodes.RepeatedSpectrum)
                return "repeated pair";
            return Code == FindingCodes.SwappedSpectrumCoordinates ? "swapped coordinates" : "distance disagrees with the coordinates";
        }
    }

    public Finding ToFinding() => new(Code, $"{Kind}: {Detail}") { EventId = EventId, Station = Station };
}

/// <summary>Looks for the slips that tables of spectra commonly hold.</summary>
internal static class RecordAudit
{
    /// <summary>The coordinates may be given for some events and stations, or for none.</summary>
    public static List<Flaw> Of(SpectralSet spectra, Func<string, Origin?> originOf, Func<string, GeoPoint?> positionOf)
    {
        List<Flaw> flaws =
        [
            .. spectra
                .Records.GroupBy(record => (record.EventId, record.Station))
                .SelectMany(pair =>
                    pair.Skip(1)
                        .Select(again => new Flaw(
                            FindingCodes.RepeatedSpectrum,
                            again.EventId,
                            again.Station,
                            Invariant($"at {pair.First().DistanceKm:0.#} km and again at {again.DistanceKm:0.#} km")
                        ))
                ),
        ];
        List<Ray> rays =
        [
            .. spectra
                .Records.Select(record =>
                    (originOf(record.EventId), positionOf(record.Station)) is ({ Epicentre: GeoPoint epicentre } origin, GeoPoint station)
                        ? new Ray(record, epicentre, origin.DepthKm ?? 0, station)
                        : null
                )
                .OfType<Ray>(),
        ];
        HashSet<string> events = Find(
            ray => ray.Record.EventId,
            ray => Turned(ray.Epicentre) is GeoPoint other ? ray with { Epicentre = other } : ray
        );
        rays.RemoveAll(ray => events.Contains(ray.Record.EventId));
        HashSet<string> stations = Find(
            ray => ray.Record.Station,
            ray => Turned(ray.Station) is GeoPoint other ? ray with { Station = other } : ray
        );
        const string Fit = "its distances fit with latitude and longitude exchanged";
        return
        [
            .. flaws,
            .. events.Select(id => new Flaw(FindingCodes.SwappedSpectrumCoordinates, id, null, Fit)),
            .. stations.Select(code => new Flaw(FindingCodes.SwappedSpectrumCoordinates, null, code, Fit)),
            .. rays.Where(ray => !stations.Contains(ray.Record.Station) && ray.MisfitKm > 10 + (0.1 * ray.Record.DistanceKm))
                .Select(ray => new Flaw(
                    FindingCodes.SpectrumDistanceMismatch,
                    ray.Record.EventId,
                    ray.Record.Station,
                    Invariant($"{ray.Record.DistanceKm:0.#} km is given, and they give {ray.EpicentralKm:0.#} km")
                )),
        ];

        HashSet<string> Find(Func<Ray, string> name, Func<Ray, Ray> swap) =>
            [
                .. rays.GroupBy(name)
                    .Where(group =>
                        Statistics.Median(group.Select(ray => ray.MisfitKm))
                        > 20 + (4 * Statistics.Median(group.Select(ray => swap(ray).MisfitKm)))
                    )
                    .Select(group => group.Key),
            ];
    }

    private static GeoPoint? Turned(GeoPoint point) =>
        Math.Abs(point.LongitudeDeg) <= 90 ? new(point.LongitudeDeg, point.LatitudeDeg) : null;

    private sealed record Ray(SpectralRecord Record, GeoPoint Epicentre, double DepthKm, GeoPoint Station)
    {
        public double EpicentralKm => Geodesic.Between(Epicentre, Station).DistanceKm;

        /// <summary>Tables hold epicentral distances and hypocentral ones, so anything between the two will do.</summary>
        public double MisfitKm =>
            Math.Abs(Record.DistanceKm - Math.Clamp(Record.DistanceKm, EpicentralKm, double.Hypot(EpicentralKm, DepthKm)));
    }
}
