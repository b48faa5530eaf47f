using Larzeh.Catalogs;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>Chooses the readings of a calibration.</summary>
internal static class Selection
{
    /// <summary>The cuts by distance and by event, before any rejection.</summary>
    public static ReadingSet Cut(ReadingSet all, CalibrationOptions options)
    {
        AttenuationCurve form = options.Form;
        ReadingSet set = all.Without(i => double.IsNaN(form.MinusLogA0(all.Data[i].Km)) ? "the distance lies beyond the nodes" : null);
        if (options.AboveMagnitude is double least)
        {
            set = set.WithoutEvents(
                quake => (all.ReadingOf(quake[0]).CatalogMagnitude ?? quake.Average(HuttonBoore)) <= least,
                Invariant($"the event's magnitude is not above {least}")
            );
        }

        if (options.MinSpanKm > 0)
        {
            set = set.WithoutEvents(
                quake => quake.Max(datum => datum.Km) - quake.Min(datum => datum.Km) < options.MinSpanKm,
                Invariant($"the event's distances span less than {options.MinSpanKm} km")
            );
        }

        return Prune(options.FallingOnly ? set.WithoutEvents(Rises, "the event's amplitudes rise with distance") : set, options);
    }

    /// <summary>Removes thin events and stations until none is left, and then all but the largest group of linked stations.</summary>
    /// <exception cref="NoResultException">Nothing remains.</exception>
    public static ReadingSet Prune(ReadingSet set, CalibrationOptions options)
    {
        string thinEvent = Invariant($"the event has usable readings at fewer than {options.MinEventReadings} stations"),
            thinStation = Invariant($"the station has fewer than {options.StationReadings} usable readings");
        for (ReadingSet? before = null; set != before; )
        {
            before = set;
            ReadingSet events = set.WithoutEvents(quake => StationCount(quake) < options.MinEventReadings, thinEvent);
            int[] counts = new int[set.Stations.Length];
            Array.ForEach(events.Data, datum => counts[datum.Station]++);
            set = events.Without(i => counts[events.Data[i].Station] < options.StationReadings ? thinStation : null);
        }

        return set.Data.Length > 0 ? LargestGroup(set) : throw set.Findings.Exhausted("No readings remain to calibrate a scale with");
    }

    /// <summary>Each datum's magnitude on Hutton and Boore's scale, less the mean of its event.</summary>
    public static double[] HuttonBooreResiduals(ReadingSet set)
    {
        double[] residuals = Array.ConvertAll(set.Data, HuttonBoore);
        for (int place = 0; place < set.EventCount; place++)
        {
            var (start, end) = set.Span(place);
            double mean = new ArraySegment<double>(residuals, start, end - start).Average();
            for (int i = start; i < end; i++)
                residuals[i] -= mean;
        }

        return residuals;
    }

    private static double HuttonBoore(Datum datum) => datum.LogMm + PublishedScales.HuttonBoore.Curve.MinusLogA0(datum.Km);

    private static int StationCount(ArraySegment<Datum> quake)
    {
        int count = 1;
        for (int i = 1; i < quake.Count; i++)
            count += quake[i].Station != quake[i - 1].Station ? 1 : 0;
        return count;
    }

    /// <summary>By the slope of the least-squares line.</summary>
    private static bool Rises(ArraySegment<Datum> quake)
    {
        double meanKm = quake.Average(datum => datum.Km);
        return quake.Sum(datum => (datum.Km - meanKm) * datum.LogMm) > 0;
    }

    /// <summary>Groups that share no event could be shifted against each other at no cost, so their magnitudes would not compare.</summary>
    private static ReadingSet LargestGroup(ReadingSet set)
    {
        var links = new DisjointSets(set.Stations.Length);
        for (int i = 1; i < set.Data.Length; i++)
        {
            if (set.Data[i].Event == set.Data[i - 1].Event)
                links.Join(set.Data[i].Station, set.Data[i - 1].Station);
        }

        var groups = set
            .Data.CountBy(datum => datum.Station)
            .OrderBy(station => station.Key)
            .GroupBy(station => links.Find(station.Key))
            .OrderByDescending(group => group.Sum(station => station.Value))
            .ToList();
        if (groups.Count == 1)
            return set;
        string[] names = [.. groups.Select(group => $"({NameList.Of([.. group.Select(station => set.NameOf(station.Key))])})")];
        set.Findings.Warnings.Add(
            Invariant($"{groups.Count} groups of stations share no event, so they cannot be put on one scale; ")
                + $"{names[0]} is calibrated, and these are left out: {NameList.Of(names[1..])}"
        );
        return set.Without(i =>
            links.Find(set.Data[i].Station) == groups[0].Key ? null : "the station shares no event with the main group"
        );
    }
}
