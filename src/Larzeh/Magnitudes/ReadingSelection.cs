using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>Chooses the readings of a calibration.</summary>
internal static class ReadingSelection
{
    private static readonly Finding BeyondNodes = FindingCodes.AmplitudeOutsideCurve.With("the distance lies beyond the nodes");
    private static readonly Finding Rising = FindingCodes.EventNotForCalibration.With("the event's amplitudes rise with distance");
    private static readonly Finding Unlinked = FindingCodes.UnlinkedScaleStations.With("the station shares no event with the main group");

    /// <summary>Selects by distance and by event, before any outlier is rejected.</summary>
    public static ReadingSet Select(ReadingSet all, CalibrationOptions options)
    {
        AttenuationCurve form = options.Form;
        ReadingSet set = all.Without(i => double.IsNaN(form.MinusLogA0(all.Amplitudes[i].Km)) ? BeyondNodes : null);
        if (options.AboveMagnitude is double least)
        {
            set = set.WithoutEvents(
                quake => (all.ReadingOf(quake[0]).CatalogMagnitude ?? quake.Average(HuttonBooreMagnitude)) <= least,
                FindingCodes.EventNotForCalibration.With(Invariant($"the event's magnitude is not above {least}"))
            );
        }

        if (options.MinSpanKm > 0)
        {
            set = set.WithoutEvents(
                quake => quake.Max(amplitude => amplitude.Km) - quake.Min(amplitude => amplitude.Km) < options.MinSpanKm,
                FindingCodes.EventNotForCalibration.With(Invariant($"the event's distances span less than {options.MinSpanKm} km"))
            );
        }

        if (options.FallingOnly)
            set = set.WithoutEvents(RisesWithDistance, Rising);
        return Prune(set, options);
    }

    /// <summary>Removes events and stations with too few readings until none is left, and then all but the largest linked group.</summary>
    /// <exception cref="NoResultException">Nothing remains.</exception>
    public static ReadingSet Prune(ReadingSet set, CalibrationOptions options)
    {
        ReadingSet before;
        do
        {
            before = set;
            set = WithoutSparseEvents(set, options.MinEventReadings);
            set = WithoutSparseStations(set, options.StationReadings);
        } while (set != before);

        if (set.Amplitudes.Length == 0)
            throw set.Log.Exhausted("No readings remain to calibrate a scale with");
        return LargestLinkedGroup(set);
    }

    /// <summary>Each station magnitude on the scale of Hutton and Boore (1987), minus the mean of its event.</summary>
    public static double[] HuttonBooreResiduals(ReadingSet set)
    {
        double[] residuals = Array.ConvertAll(set.Amplitudes, HuttonBooreMagnitude);
        for (int place = 0; place < set.EventCount; place++)
        {
            var (start, end) = set.Span(place);
            double mean = new ArraySegment<double>(residuals, start, end - start).Average();
            for (int i = start; i < end; i++)
                residuals[i] -= mean;
        }

        return residuals;
    }

    private static double HuttonBooreMagnitude(StationAmplitude amplitude) =>
        amplitude.LogMm + PublishedScales.HuttonBoore.Curve.MinusLogA0(amplitude.Km);

    private static ReadingSet WithoutSparseEvents(ReadingSet set, int leastStations) =>
        set.WithoutEvents(
            quake => StationCount(quake) < leastStations,
            FindingCodes.TooFewAmplitudes.With(Invariant($"the event has usable readings at fewer than {leastStations} stations"))
        );

    private static ReadingSet WithoutSparseStations(ReadingSet set, int leastReadings)
    {
        int[] counts = new int[set.Stations.Length];
        foreach (StationAmplitude amplitude in set.Amplitudes)
            counts[amplitude.Station]++;
        Finding reason = FindingCodes.TooFewAmplitudes.With(Invariant($"the station has fewer than {leastReadings} usable readings"));
        return set.Without(i => counts[set.Amplitudes[i].Station] < leastReadings ? reason : null);
    }

    private static int StationCount(ArraySegment<StationAmplitude> quake)
    {
        int count = 1;
        for (int i = 1; i < quake.Count; i++)
            count += quake[i].Station != quake[i - 1].Station ? 1 : 0;
        return count;
    }

    /// <summary>Whether the least-squares line of log amplitude against distance has a positive slope.</summary>
    private static bool RisesWithDistance(ArraySegment<StationAmplitude> quake)
    {
        double meanKm = quake.Average(amplitude => amplitude.Km);
        return quake.Sum(amplitude => (amplitude.Km - meanKm) * amplitude.LogMm) > 0;
    }

    /// <summary>
    /// Keeps the group of stations with most readings. Groups that share no event could be shifted against each other at no cost, so
    /// their magnitudes would not compare.
    /// </summary>
    private static ReadingSet LargestLinkedGroup(ReadingSet set)
    {
        StationAmplitude[] amplitudes = set.Amplitudes;
        var links = new DisjointSets(set.Stations.Length);
        for (int i = 1; i < amplitudes.Length; i++)
        {
            if (amplitudes[i].Event == amplitudes[i - 1].Event)
                links.Join(amplitudes[i].Station, amplitudes[i - 1].Station);
        }

        var groups = amplitudes
            .CountBy(amplitude => amplitude.Station)
            .OrderBy(station => station.Key)
            .GroupBy(station => links.Find(station.Key))
            .OrderByDescending(group => group.Sum(station => station.Value))
            .ToList();
        if (groups.Count == 1)
            return set;

        string[] names = [.. groups.Select(group => $"({NameList.Of([.. group.Select(station => set.NameOf(station.Key))])})")];
        set.Log.Warn(
            FindingCodes.UnlinkedScaleStations,
            Invariant($"{groups.Count} groups of stations share no event, so they cannot be put on one scale; ")
                + $"{names[0]} is calibrated, and these are left out: {NameList.Of(names[1..])}"
        );
        int mainGroup = groups[0].Key;
        return set.Without(i => links.Find(amplitudes[i].Station) == mainGroup ? null : Unlinked);
    }
}
