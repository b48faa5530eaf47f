using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Something odd in a table of spectra that is used all the same.</summary>
internal sealed record Flaw(FindingCode Code, string? EventId, string? Station, string Detail)
{
    /// <summary>The record at fault; null for a flaw of a whole event or station.</summary>
    public SpectralRecord? Record { get; init; }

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

    public Finding ToFinding() =>
        new(Code, $"{Kind}: {Detail}")
        {
            EventId = EventId,
            Station = Station,
            File = Record?.File,
            Line = Record?.Line ?? 0,
        };
}

/// <summary>Looks for the slips that tables of spectra commonly hold.</summary>
internal static class RecordAudit
{
    // A distance may disagree with the coordinates by this much, since tables often come from other locations of the same events.
    private const double DistanceToleranceKm = 10;
    private const double DistanceToleranceShare = 0.1;

    // Coordinates are taken as swapped only if exchanging them improves the median misfit by this factor and this margin.
    private const double SwapImprovementFactor = 4;
    private const double SwapMarginKm = 20;

    /// <summary>Lists the flaws. The coordinates may be known for some events and stations, or for none.</summary>
    public static List<Flaw> Of(SpectralSet spectra, Func<string, Origin?> originOf, Func<string, GeoPoint?> positionOf)
    {
        List<Ray> rays = [];
        foreach (SpectralRecord record in spectra.Records)
        {
            if (originOf(record.EventId) is { Epicentre: GeoPoint epicentre } origin && positionOf(record.Station) is GeoPoint station)
                rays.Add(new(record, epicentre, origin.DepthKm ?? 0, station));
        }

        // The rays of a swapped event or station are removed, so that one slip is not reported many times.
        HashSet<string> events = FindSwapped(rays, ray => ray.Record.EventId, ray => ray with { Epicentre = Swapped(ray.Epicentre) });
        rays.RemoveAll(ray => events.Contains(ray.Record.EventId));
        HashSet<string> stations = FindSwapped(rays, ray => ray.Record.Station, ray => ray with { Station = Swapped(ray.Station) });
        rays.RemoveAll(ray => stations.Contains(ray.Record.Station));

        const string FitsSwapped = "its distances fit with latitude and longitude exchanged";
        return
        [
            .. FindRepeated(spectra),
            .. events.Select(id => new Flaw(FindingCodes.SwappedSpectrumCoordinates, id, null, FitsSwapped)),
            .. stations.Select(code => new Flaw(FindingCodes.SwappedSpectrumCoordinates, null, code, FitsSwapped)),
            .. FindWrongDistances(rays),
        ];
    }

    private static IEnumerable<Flaw> FindRepeated(SpectralSet spectra)
    {
        foreach (var pair in spectra.Records.GroupBy(record => (record.EventId, record.Station)))
        {
            foreach (SpectralRecord again in pair.Skip(1))
            {
                string detail = Invariant($"at {pair.First().DistanceKm:0.#} km and again at {again.DistanceKm:0.#} km");
                yield return new(FindingCodes.RepeatedSpectrum, again.EventId, again.Station, detail) { Record = again };
            }
        }
    }

    private static IEnumerable<Flaw> FindWrongDistances(List<Ray> rays)
    {
        foreach (Ray ray in rays.Where(ray => ray.MisfitKm > DistanceToleranceKm + (DistanceToleranceShare * ray.Record.DistanceKm)))
        {
            string detail = Invariant($"{ray.Record.DistanceKm:0.#} km is given, and they give {ray.EpicentralKm:0.#} km");
            yield return new(FindingCodes.SpectrumDistanceMismatch, ray.Record.EventId, ray.Record.Station, detail) { Record = ray.Record };
        }
    }

    private static HashSet<string> FindSwapped(List<Ray> rays, Func<Ray, string> nameOf, Func<Ray, Ray> swap)
    {
        HashSet<string> names = [];
        foreach (var own in rays.GroupBy(nameOf))
        {
            double givenKm = Statistics.Median(own.Select(ray => ray.MisfitKm));
            double swappedKm = Statistics.Median(own.Select(ray => swap(ray).MisfitKm));
            if (givenKm > SwapMarginKm + (SwapImprovementFactor * swappedKm))
                names.Add(own.Key);
        }

        return names;
    }

    /// <summary>Exchanges latitude and longitude, unless the longitude cannot be a latitude.</summary>
    private static GeoPoint Swapped(GeoPoint point) =>
        Math.Abs(point.LongitudeDeg) <= 90 ? new(point.LongitudeDeg, point.LatitudeDeg) : point;

    private sealed record Ray(SpectralRecord Record, GeoPoint Epicentre, double DepthKm, GeoPoint Station)
    {
        public double EpicentralKm => Geodesic.Between(Epicentre, Station).DistanceKm;

        /// <summary>Tables hold epicentral distances and hypocentral ones, so anything between the two will do.</summary>
        public double MisfitKm =>
            Math.Abs(Record.DistanceKm - Math.Clamp(Record.DistanceKm, EpicentralKm, double.Hypot(EpicentralKm, DepthKm)));
    }
}
