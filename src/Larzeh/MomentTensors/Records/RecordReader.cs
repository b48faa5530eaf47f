using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>
/// Turns the channels of an archive into each station's filtered Z, R and T. What cannot be used is listed with its reason.
/// </summary>
internal sealed class RecordReader(
    IWaveformSource waveforms,
    ResponseSet responses,
    StationIndex stations,
    EventInversionSettings settings,
    Origin origin,
    Processing processing,
    double halfDurationS
)
{
    /// <summary>
    /// A component whose noise is more than this share of the station's largest signal would be fitted as if it were signal.
    /// </summary>
    private const double MostNoise = 0.5;

    // Channels are looked for until S waves of this slow velocity would have reached the farthest station, and a minute more.
    private const double SlowSKmS = 3;
    private const double SearchMarginS = 60;

    /// <summary>A station that is not listed may have its position in the header of a trace within this time after the origin.</summary>
    private const double HeaderSearchS = 600;

    /// <summary>
    /// Processed records are read from this long before the window, since a plan counts its shifts from their first sample.
    /// </summary>
    private const double ProcessedLeadS = 3600;

    // The predicted P time may be late, so a record must start this long before it, and its noise is taken from still earlier.
    private const double ArrivalMarginS = 1;
    private const double NoiseMarginS = 2;

    /// <summary>
    /// A channel needs this many samples in the shortest period, so that the filter's roll-off lies below its Nyquist frequency.
    /// </summary>
    private const double LeastSamplesPerPeriod = 5;

    /// <summary>Two sampling rates are the same within this share, since files hold them as floats.</summary>
    private const double RateTolerance = 1e-4;

    private readonly Instant zero = Instant.Of(origin.Time);

    public List<Finding> Omitted { get; } = [];

    public List<Finding> Assumptions { get; } = [];

    /// <summary>This is about the most that a time shift can move a window.</summary>
    private double SlackS => 5 + (2 * halfDurationS);

    /// <summary>Processed records have lost their noise before P, and a user who has fixed the stations wants them all.</summary>
    private bool ScreensNoise =>
        settings.ProcessedUnitM is null && !settings.IsSelectionFixed && settings.Inversion.MinStationVrPercent is not null;

    public List<StationRecord> Read()
    {
        List<StationRecord> records = [];
        IReadOnlyList<ChannelId> channels = waveforms.Channels(
            zero,
            zero.PlusSeconds(SearchMarginS + (settings.Distances.MostKm / SlowSKmS))
        );
        foreach (var station in channels.GroupBy(id => new ChannelId(id.Station, id.Network)))
        {
            StationPlan? plan = settings.Plans.FirstOrDefault(own => EventInversionSettings.Names(own.Station, station.Key));
            Site? site = Locate(station.Key, station.First(), plan);
            StationRecord? record = site is null ? null : ReadBestSensor(site, station, plan);
            if (record is not null)
                records.Add(record);
        }

        foreach (StationPlan plan in settings.Plans.Where(plan => !channels.Any(id => EventInversionSettings.Names(plan.Station, id))))
            Omit(new(plan.Station), FindingCodes.ChosenStationWithoutWaveforms.With("the station is named, but has no waveforms"));
        return records;
    }

    /// <summary>A sensor's channels share all but the last letter of their codes.</summary>
    private static ChannelId SensorOf(ChannelId id) =>
        new(id.Station, id.Network, id.Location, id.Channel.Length > 1 ? id.Channel[..^1].Trim() : "");

    private static ChannelId ComponentOf(ChannelId sensor, char letter) =>
        new(sensor.Station, sensor.Network, sensor.Location, sensor.Channel + letter);

    /// <summary>Broad-band seismometers come first, then accelerometers, which do not clip, and last short-period sensors.</summary>
    private static int Preference(ChannelId sensor) =>
        sensor.Channel switch
        {
            [_, 'N' or 'G' or 'L'] => 1,
            ['E' or 'S' or 'D' or 'G', ..] => 2,
            _ => 0,
        };

    private static double Rms(IEnumerable<double> samples) => Math.Sqrt(samples.DefaultIfEmpty().Average(Statistics.Square));

    /// <summary>Places a station by the list, else by its header, else by its plan. Returns null if it is left out.</summary>
    private Site? Locate(ChannelId station, ChannelId channel, StationPlan? plan)
    {
        bool isListed = stations.TryFind(channel, origin.Time, out Station? listed, out Finding? unlisted);
        GeoPoint? position = isListed ? listed!.Position : PositionInHeader(channel) ?? plan?.Position;
        bool isExcluded = settings.Excluded.Any(label => EventInversionSettings.Names(label, station));
        if (isExcluded || (settings.IsSelectionFixed && plan is null))
        {
            Omit(station, FindingCodes.TensorStationNotChosen.With("the station was not chosen"));
            return null;
        }

        if (position is null)
        {
            Omit(station, unlisted!);
            return null;
        }

        var site = new Site(station, position.Value, origin.Hypocentre!.Value, settings.Model);
        var (leastKm, mostKm) = settings.Distances;
        if (site.DistanceKm < leastKm || site.DistanceKm > mostKm)
        {
            Omit(station, FindingCodes.TensorStationOutOfRange.With(Invariant($"the station is not within {leastKm} to {mostKm} km")));
            return null;
        }

        return site;
    }

    private GeoPoint? PositionInHeader(ChannelId channel) =>
        waveforms.Read(channel, zero, zero.PlusSeconds(HeaderSearchS)).FirstOrDefault()?.Header?.Station;

    /// <summary>Returns the record of the sensor with the most usable components; of equals, that of the preferred kind.</summary>
    private StationRecord? ReadBestSensor(Site site, IEnumerable<ChannelId> channels, StationPlan? plan)
    {
        StationRecord? best = null;
        int mostComponents = 0;
        foreach (var sensor in channels.GroupBy(SensorOf).OrderBy(sensor => Preference(sensor.Key)))
        {
            StationRecord? record = ReadSensor(site, sensor.Key, sensor, plan);
            int components = record?.Motion.Components.Count() ?? 0;
            if (components == Motion.Letters.Length)
                return record;
            if (components > mostComponents)
            {
                best = record;
                mostComponents = components;
            }
        }

        return best;
    }

    private StationRecord? ReadSensor(Site site, ChannelId sensor, IEnumerable<ChannelId> channels, StationPlan? plan)
    {
        var (startS, leastEndS, endS) = site.Window(processing, halfDurationS);
        if ((plan?.Window ?? settings.Window) is (double givenStartS, double givenEndS))
        {
            startS = givenStartS;
            endS = givenEndS;
            leastEndS = Math.Min(givenEndS, leastEndS);
        }

        List<(Trace<DisplacementM> Trace, Direction Direction)> parts = [];
        foreach (ChannelId channel in channels)
            Try(channel, () => parts.Add(ReadChannel(site, channel, Math.Min(startS, site.PS), leastEndS, endS)));
        if (parts.Count == 0)
            return null;

        Motion motion = Rotate(site, sensor, parts, plan?.Components ?? Motion.Letters);
        if (ScreensNoise)
            motion = WithoutNoisyComponents(site, sensor, motion);
        if (!motion.Components.Any())
            return null;

        return new()
        {
            Channel = sensor,
            DistanceKm = site.DistanceKm,
            AzimuthDeg = site.AzimuthDeg,
            Position = site.Position,
            Motion = motion,
            WindowStartS = startS,
            WindowEndS = Math.Min(endS, motion.EndS - (plan?.ShiftS ?? SlackS)),
            ShiftS = plan?.ShiftS ?? (motion.StartS + (plan?.OriginSample * motion.IntervalS)),
        };
    }

    /// <summary>Returns a channel's filtered displacement, and the direction in which it points.</summary>
    /// <exception cref="NoResultException">The channel cannot be used.</exception>
    private (Trace<DisplacementM> Trace, Direction Direction) ReadChannel(
        Site site,
        ChannelId channel,
        double startS,
        double leastEndS,
        double endS
    )
    {
        double leadS = settings.ProcessedUnitM is null ? 2 * processing.RingS : ProcessedLeadS;
        Instant arrival = zero.PlusSeconds(site.PS - ArrivalMarginS);
        Instant leastEnd = zero.PlusSeconds(leastEndS);
        Instant last = zero.PlusSeconds(endS + SlackS);
        List<StoredTrace> pieces = waveforms.Read(channel, zero.PlusSeconds(startS - leadS), last.PlusSeconds(leadS / 2));
        StoredTrace stored = WindowCoverage.CoveringPiece(pieces, arrival, leastEnd, last);
        if (settings.ProcessedUnitM is double unitM)
            return (AsDisplacement(channel, stored, unitM), Orientation.Of(channel, null, stored.Header, site.BackAzimuthDeg));

        Trace<Counts> counts = stored.AsCounts();
        var (response, assumption) = responses.Match(channel, arrival.ToDateTime(), leastEnd.ToDateTime());
        if (assumption is not null)
            Assumptions.Add(assumption);
        if (counts.RateHz < LeastSamplesPerPeriod * processing.HighHz)
            throw new NoResultException(FindingCodes.LowSamplingRate, "the channel is sampled too slowly for the band");
        if (TraceFaults.Check(counts, settings.ClipCounts) is Finding fault)
            throw new NoResultException(fault.Code, fault.Message);
        return (processing.Apply(counts, response, zero, arrival), Orientation.Of(channel, response, stored.Header, site.BackAzimuthDeg));
    }

    /// <summary>
    /// Scales a trace that is filtered displacement already, and resamples it if the Green's functions have another interval.
    /// </summary>
    private Trace<DisplacementM> AsDisplacement(ChannelId channel, StoredTrace stored, double unitM)
    {
        var given = new Trace<DisplacementM>(
            channel,
            stored.Start,
            stored.RateHz,
            Array.ConvertAll(stored.Samples, sample => sample * unitM)
        );
        if (!Array.TrueForAll(given.Samples, double.IsFinite) || !Array.Exists(given.Samples, double.IsNormal))
            throw new NoResultException(FindingCodes.DeadTrace, "the trace is zero, or has samples that are not numbers");
        if (Math.Abs((given.RateHz * processing.IntervalS) - 1) < RateTolerance)
            return given;

        // The small addition keeps the first new sample inside the trace, however its start was rounded.
        double firstS = processing.IntervalS * Math.Ceiling((given.Start.SecondsSince(zero) / processing.IntervalS) + 1e-6);
        return given.Resampled(1 / processing.IntervalS, zero.PlusSeconds(firstS));
    }

    /// <summary>Rotates the span that all channels share to those of Z, R and T that are wanted and that the channels can give.</summary>
    private Motion Rotate(Site site, ChannelId sensor, List<(Trace<DisplacementM> Trace, Direction Direction)> parts, string wanted)
    {
        Instant from = parts.Select(part => part.Trace.Start).MaxBy(time => time.Nanoseconds);
        Instant to = parts.Select(part => part.Trace.End).MinBy(time => time.Nanoseconds);
        var common = parts.Select(part => (part.Trace.Between(from, to)!, part.Direction)).ToArray();
        return new()
        {
            StartS = from.SecondsSince(zero),
            IntervalS = processing.IntervalS,
            UpM = Along('Z', Direction.Up),
            RadialM = Along('R', Direction.Radial(site.BackAzimuthDeg)),
            TransverseM = Along('T', Direction.Transverse(site.BackAzimuthDeg)),
        };

        double[]? Along(char letter, Direction direction)
        {
            double[]? samples = null;
            if (wanted.Contains(letter, StringComparison.OrdinalIgnoreCase))
                Try(ComponentOf(sensor, letter), () => samples = Rotation.Along(direction, $"{letter}", common).Samples);
            return samples;
        }
    }

    /// <summary>A nodal component is weak but worth fitting, so each one's noise is set against the station's strongest signal.</summary>
    private Motion WithoutNoisyComponents(Site site, ChannelId sensor, Motion motion)
    {
        // The noise is measured over two to four of the shortest periods, before any precursor of the filter.
        int noiseEnd = motion.IndexOf(site.PS - NoiseMarginS - (processing.IsZeroPhase ? processing.RingS : 0));
        int twoPeriods = (int)(2 / processing.HighHz / processing.IntervalS);
        if (noiseEnd < twoPeriods || !motion.Components.Any())
            return motion;

        int onset = Math.Max(0, motion.IndexOf(site.PS));
        int end = motion.IndexOf(site.Window(processing, halfDurationS).EndS);
        double signal = motion.Components.Max(component => Rms(motion[component]!.Take(end).Skip(onset)));
        int[] noisy =
        [
            .. motion.Components.Where(component => Rms(motion[component]!.Take(noiseEnd).TakeLast(2 * twoPeriods)) > MostNoise * signal),
        ];
        Finding reason = FindingCodes.NoisyComponent.With("the noise before P is over half the station's signal");
        foreach (int component in noisy)
            Omit(ComponentOf(sensor, Motion.Letters[component]), reason);
        return motion.Select((samples, component) => noisy.Contains(component) ? null : samples);
    }

    /// <summary>Does some work on a channel, and lists the channel as omitted if the work refuses it.</summary>
    private void Try(ChannelId channel, Action work)
    {
        try
        {
            work();
        }
        catch (NoResultException refusal)
        {
            Omit(channel, refusal.Finding);
        }
    }

    private void Omit(ChannelId channel, Finding reason) => Omitted.Add(reason with { Channel = channel });
}
