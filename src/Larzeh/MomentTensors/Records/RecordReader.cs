using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>From the channels of an archive to each station's filtered Z, R and T. What cannot be used is listed with its reason.</summary>
internal sealed class RecordReader(
    IWaveformSource waveforms,
    ResponseSet responses,
    StationIndex stations,
    TensorSettings settings,
    Origin origin,
    Processing processing,
    double halfDurationS
)
{
    /// <summary>
    /// A component whose noise is more than this share of the station's largest signal would be fitted as if it were signal.
    /// </summary>
    private const double MostNoise = 0.5;

    private readonly Instant zero = Instant.Of(origin.Time);

    public List<Finding> Omitted { get; } = [];

    public List<Finding> Assumptions { get; } = [];

    /// <summary>About the most that a shift can move a window.</summary>
    private double SlackS => 5 + (2 * halfDurationS);

    public List<StationRecord> Read()
    {
        List<StationRecord> records = [];
        IReadOnlyList<ChannelId> channels = waveforms.Channels(zero, zero.PlusSeconds(60 + (settings.Distances.MostKm / 3)));
        foreach (var station in channels.GroupBy(id => new ChannelId(id.Station, id.Network)))
        {
            StationPlan? plan = settings.Plans.FirstOrDefault(own => TensorSettings.Names(own.Station, station.Key));
            if (Place(station.Key, station.First(), plan) is not Site site)
                continue;

            // Broad-band seismometers come first, then accelerometers, which do not clip, and last those of short period.
            var sensors = station
                .GroupBy(id => new ChannelId(id.Station, id.Network, id.Location, id.Channel.Length > 1 ? id.Channel[..^1].Trim() : ""))
                .OrderBy(sensor =>
                    sensor.Key.Channel switch
                    {
                        [_, 'N' or 'G' or 'L'] => 1,
                        ['E' or 'S' or 'D' or 'G', ..] => 2,
                        _ => 0,
                    }
                );
            StationRecord? best = null;
            foreach (var sensor in sensors)
            {
                if (
                    best?.Motion.Components.Count() != Motion.Letters.Length
                    && Read(site, sensor.Key, [.. sensor], plan) is StationRecord own
                    && !(own.Motion.Components.Count() <= best?.Motion.Components.Count())
                )
                {
                    best = own;
                }
            }

            if (best is not null)
                records.Add(best);
        }

        Omitted.AddRange(
            settings
                .Plans.Where(plan => !channels.Any(id => TensorSettings.Names(plan.Station, id)))
                .Select(plan =>
                    FindingCodes.ChosenStationWithoutWaveforms.With("the station is named, but has no waveforms") with
                    {
                        Channel = new(plan.Station),
                    }
                )
        );
        return records;
    }

    private Site? Place(ChannelId station, ChannelId channel, StationPlan? plan)
    {
        _ = stations.TryFind(channel, origin.Time, out Station? listed, out Finding? problem);
        GeoPoint? position = listed?.Position
            ?? waveforms.Read(channel, zero, zero.PlusSeconds(600)).FirstOrDefault()?.Header?.Station
            ?? plan?.Position;
        Site? site = position is GeoPoint known ? new(station, known, origin.Hypocentre!.Value, settings.Model) : null;
        Finding? reason =
            settings.Excluded.Any(label => TensorSettings.Names(label, station)) || (settings.IsSelectionFixed && plan is null)
                ? FindingCodes.TensorStationNotChosen.With("the station was not chosen")
            : site is null ? problem
            : site.DistanceKm < settings.Distances.LeastKm || site.DistanceKm > settings.Distances.MostKm
                ? FindingCodes.TensorStationOutOfRange.With(
                    Invariant($"the station is not within {settings.Distances.LeastKm} to {settings.Distances.MostKm} km")
                )
            : null;
        if (reason is not null)
            Omitted.Add(reason with { Channel = station });
        return reason is null ? site : null;
    }

    private StationRecord? Read(Site site, ChannelId sensor, ChannelId[] channels, StationPlan? plan)
    {
        var (startS, leastEndS, endS) = (plan?.Window ?? settings.Window) is var (from, to)
            ? (from, to, to)
            : site.Window(processing, halfDurationS);
        leastEndS = Math.Min(leastEndS, site.Window(processing, halfDurationS).LeastEndS);
        var parts = new List<(Trace<DisplacementM> Trace, Direction Direction)>();
        foreach (ChannelId channel in channels)
            Try(channel, () => parts.Add(Displacement(site, channel, Math.Min(startS, site.PS), leastEndS, endS)));
        if (parts.Count == 0)
            return null;

        Motion motion = Rotate(site, sensor, parts, plan?.Components ?? Motion.Letters);
        if (settings.ProcessedUnitM is null && !settings.IsSelectionFixed && settings.Inversion.MinStationVrPercent is not null)
            motion = WithoutNoise(site, sensor, motion);
        return !motion.Components.Any()
            ? null
            : new()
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

    private (Trace<DisplacementM> Trace, Direction Direction) Displacement(
        Site site,
        ChannelId channel,
        double startS,
        double leastEndS,
        double endS
    )
    {
        double leadS = settings.ProcessedUnitM is null ? 2 * processing.RingS : 3600;
        Instant arrival = zero.PlusSeconds(site.PS - 1),
            last = zero.PlusSeconds(endS + SlackS);
        List<StoredTrace> pieces = waveforms.Read(channel, zero.PlusSeconds(startS - leadS), last.PlusSeconds(leadS / 2));
        StoredTrace stored = Choose(pieces, arrival, zero.PlusSeconds(leastEndS), last);
        if (settings.ProcessedUnitM is double unitM)
        {
            var given = new Trace<DisplacementM>(
                channel,
                stored.Start,
                stored.RateHz,
                Array.ConvertAll(stored.Samples, sample => sample * unitM)
            );
            Instant first = zero.PlusSeconds(
                processing.IntervalS * Math.Ceiling((given.Start.SecondsSince(zero) / processing.IntervalS) + 1e-6)
            );
            return !Array.TrueForAll(given.Samples, double.IsFinite) || !Array.Exists(given.Samples, double.IsNormal)
                ? throw new NoResultException(FindingCodes.DeadTrace, "the trace is zero, or has samples that are not numbers")
                : (
                    Math.Abs((given.RateHz * processing.IntervalS) - 1) < 1e-4 ? given : given.Resampled(1 / processing.IntervalS, first),
                    Orientation.Of(channel, null, stored.Header, site.BackAzimuthDeg)
                );
        }

        Trace<Counts> counts = stored.AsCounts();
        var (response, assumption) = responses.Match(channel, arrival.ToDateTime(), zero.PlusSeconds(leastEndS).ToDateTime());
        Assumptions.AddRange(assumption is null ? [] : [assumption]);
        return counts.RateHz < 5 * processing.HighHz
                ? throw new NoResultException(FindingCodes.LowSamplingRate, "the channel is sampled too slowly for the band")
            : TraceFaults.Check(counts, settings.ClipCounts) is Finding fault ? throw new NoResultException(fault.Code, fault.Message)
            : (processing.Apply(counts, response, zero, arrival), Orientation.Of(channel, response, stored.Header, site.BackAzimuthDeg));
    }

    /// <summary>The piece that runs from before P into the surface waves, less the zeros that some archives pad a record with.</summary>
    private static StoredTrace Choose(List<StoredTrace> pieces, Instant arrival, Instant leastEnd, Instant last)
    {
        StoredTrace[] within = [.. pieces.Where(piece => piece.Start < last && piece.AsCounts().End > arrival)];
        StoredTrace first =
            within is [] ? throw new NoResultException(FindingCodes.WindowNotCovered, "there are no samples in the window")
            : within[0].Start > arrival
                ? throw new NoResultException(
                    pieces[0] == within[0] ? FindingCodes.WindowNotCovered : FindingCodes.TraceGap,
                    pieces[0] == within[0] ? "the record starts after the P wave" : "the window has a gap"
                )
            : within is [_, var next, ..] && next.Start < within[0].AsCounts().End
                ? throw new NoResultException(FindingCodes.ConflictingRecords, "the window has overlapping records that differ")
            : within[0];
        int start = first.Samples.AsSpan().IndexOfAnyExcept(0),
            end = first.Samples.AsSpan().LastIndexOfAnyExcept(0) + 1;
        if (start < 0)
            return first;

        // A synthetic record without noise is zero before its waves, and needs those zeros.
        start = start >= 10 && first.AsCounts().TimeOf(start) < arrival.PlusSeconds(-5) ? start : 0;
        end = first.Samples.Length - end >= 10 ? end : first.Samples.Length;
        StoredTrace trimmed = first with { Start = first.AsCounts().TimeOf(start), Samples = first.Samples[start..end] };
        return trimmed.AsCounts().End < leastEnd
            ? throw new NoResultException(
                within.Length > 1 ? FindingCodes.TraceGap : FindingCodes.WindowNotCovered,
                within.Length > 1 ? "the window has a gap" : "the record ends before the surface waves have passed"
            )
            : trimmed;
    }

    private Motion Rotate(Site site, ChannelId sensor, List<(Trace<DisplacementM> Trace, Direction Direction)> parts, string wanted)
    {
        Instant from = parts.Select(part => part.Trace.Start).MaxBy(time => time.Nanoseconds),
            to = parts.Select(part => part.Trace.End).MinBy(time => time.Nanoseconds);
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
                Try(Component(sensor, letter), () => samples = Rotation.Along(direction, $"{letter}", common).Samples);
            return samples;
        }
    }

    /// <summary>A nodal component is weak but worth fitting, so noise is set against the station's strongest.</summary>
    private Motion WithoutNoise(Site site, ChannelId sensor, Motion motion)
    {
        int quiet = motion.IndexOf(site.PS - 2 - (processing.IsZeroPhase ? processing.RingS : 0)),
            count = (int)(2 / processing.HighHz / processing.IntervalS);
        int onset = Math.Max(0, motion.IndexOf(site.PS)),
            end = motion.IndexOf(site.Window(processing, halfDurationS).EndS);
        if (quiet < count || !motion.Components.Any())
            return motion;
        double signal = motion.Components.Max(component => Rms(motion[component]!.Take(end).Skip(onset)));
        return motion.Select(
            (samples, component) =>
            {
                bool isNoisy = Rms(samples.Take(quiet).TakeLast(2 * count)) > MostNoise * signal;
                Omitted.AddRange(
                    isNoisy
                        ?
                        [
                            FindingCodes.NoisyComponent.With("the noise before P is over half the station's signal") with
                            {
                                Channel = Component(sensor, Motion.Letters[component]),
                            },
                        ]
                        : []
                );
                return isNoisy ? null : samples;
            }
        );

        static double Rms(IEnumerable<double> samples) => Math.Sqrt(samples.DefaultIfEmpty().Average(Statistics.Square));
    }

    private static ChannelId Component(ChannelId sensor, char letter) =>
        new(sensor.Station, sensor.Network, sensor.Location, sensor.Channel + letter);

    private void Try(ChannelId channel, Action work)
    {
        try
        {
            work();
        }
        catch (NoResultException refusal)
        {
            Omitted.Add(refusal.Finding with { Channel = channel });
        }
    }
}
