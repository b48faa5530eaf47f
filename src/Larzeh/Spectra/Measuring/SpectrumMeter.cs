using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Spectra;

/// <summary>
/// Finds each event's records, in continuous waveforms and among accelerograms, and measures a spectrum for each station.
/// </summary>
internal sealed class SpectrumMeter(IWaveformSource waveforms, ResponseSet responses, StationIndex stations, SpectrumOptions options)
{
    private readonly RayTracer? rays = options.Model is null ? null : new(options.Model);
    private readonly RecordMeter meter = new(options);

    /// <summary>The events must have hypocentres. One without any record gives null.</summary>
    public IEnumerable<(SeismicEvent Event, RecordSpectra? Record)> Measure(
        IEnumerable<SeismicEvent> events,
        ILookup<string, AccelerogramFile> accelerograms,
        CancellationToken cancellation
    ) =>
        OrderedParallel.Map<(SeismicEvent Event, StationTraces? Station), (SeismicEvent, RecordSpectra?)>(
            events.SelectMany(quake =>
                Continuous(quake).Concat(Triggered(quake, accelerograms[quake.Id])).DefaultIfEmpty().Select(station => (quake, station))
            ),
            options.Threads,
            () => task => (task.Event, task.Station is null ? null : Measure(task.Station)),
            cancellation
        );

    private IEnumerable<StationTraces> Continuous(SeismicEvent quake)
    {
        var zero = Instant.Of(quake.Origin!.Time);
        foreach (
            var station in waveforms
                .Channels(zero, zero.PlusSeconds(60 + (options.MaxEpicentralKm / 3)))
                .GroupBy(id => new ChannelId(id.Station, id.Network))
        )
        {
            RecordHeader? header = stations.Find(station.First(), quake.Origin.Time) is not null
                ? null
                : waveforms.Read(station.First(), zero, zero.PlusSeconds(600)).FirstOrDefault()?.Header;
            StationTraces traces = Place(quake, station.Key, header);
            if (traces.Times is not PhaseTimes times)
            {
                yield return traces;
                continue;
            }

            // The window, as long a stretch before P, and room for the tapers of the deconvolution.
            double lengthS = options.Window?.LengthS
                ?? (30 + (traces.Blank.DistanceKm / 2.5) - times.SS + double.Exp10((quake.Magnitude?.Value / 2) - 2 ?? 0));
            var (from, to) = (zero.PlusSeconds(times.PS - lengthS - 10), zero.PlusSeconds(times.SS + (1.1 * lengthS) + 10));
            List<StoredTrace> pieces = [.. station.SelectMany(channel => waveforms.Read(channel, from, to))];
            if (pieces.Count > 0)
            {
                yield return traces with
                {
                    Pieces = pieces,
                };
            }
        }
    }

    private IEnumerable<StationTraces> Triggered(SeismicEvent quake, IEnumerable<AccelerogramFile> files) =>
        files
            .GroupBy(file => (Id: new ChannelId(file.Channel.Station, file.Channel.Network), file.Header.IsBorehole))
            .Select(station =>
            {
                RecordHeader header = station.First().Header;
                StationTraces traces = Place(quake, station.Key.Id, header);
                bool hasClock =
                    header.Clock == Clock.Exact
                    || (header.Clock == Clock.OriginToMinute && Instant.Of(quake.Origin!.Time) != header.OriginTime);
                return traces with
                {
                    Pieces = traces.Times is null ? [] : [.. station.SelectMany(file => file.Read())],
                    Times = hasClock ? traces.Times : null,
                };
            });

    private StationTraces Place(SeismicEvent quake, ChannelId id, RecordHeader? header)
    {
        string name = id.Station + (header?.IsBorehole == true ? "-borehole" : "");
        _ = stations.TryFind(id, quake.Origin!.Time, out Station? listed, out Finding? unlisted);
        Station? station = listed
            ?? (
                header?.Station is not GeoPoint position
                    ? null
                    : new()
                    {
                        Code = id.Station,
                        Network = id.Network,
                        Position = position,
                        ElevationM = header.ElevationM ?? 0,
                        Vs30MS = header.Vs30MS,
                    }
            );
        SourcePath? path = SourcePath.Of(quake, id, station is null ? stations : new([station]), null, out string problem);
        var blank = new RecordSpectra(quake, id)
        {
            Name = name,
            Station = station is null ? null : station with { Code = name },
            DistanceKm = path?.HypocentralKm ?? 0,
        };
        return path is not SourcePath known ? new(blank with { Problem = unlisted!.Code.With(problem) }, null)
            : known.EpicentralKm > options.MaxEpicentralKm
                ? new(
                    blank with
                    {
                        Problem = FindingCodes.SpectrumStationTooFar.With(
                            FormattableString.Invariant($"the station is beyond {options.MaxEpicentralKm} km")
                        ),
                    },
                    null
                )
            : new(blank, PhaseTimes.Of(quake, id, known, rays));
    }

    /// <summary>A station's sensors are tried in turn, seismometers first, until one gives a spectrum.</summary>
    private RecordSpectra Measure(StationTraces station)
    {
        RecordSpectra blank = station.Blank;
        var sensors = station
            .Pieces.GroupBy(piece =>
                (piece.Id.Location, Code: piece.Header?.UnitMS2 is null && piece.Id.Channel.Length > 1 ? piece.Id.Channel[..^1].Trim() : "")
            )
            .OrderBy(sensor => sensor.Key.Code is [_, 'N' or 'G' or 'L'])
            .ThenByDescending(sensor => sensor.Max(piece => piece.RateHz));
        Finding problem = blank.Problem ?? FindingCodes.UnreadableAccelerogram.With("its files cannot be read");
        foreach (var sensor in sensors)
        {
            int known = blank.Omitted.Count;
            List<Recording> channels =
            [
                .. sensor
                    .GroupBy(piece => piece.Id)
                    .Select(channel => Try(blank, channel.Key, () => Prepare(station, [.. channel])))
                    .OfType<Recording>(),
            ];

            // The horizontal that is not clipped is the weaker one, and would bias the spectrum.
            int horizontals = blank.Omitted.Skip(known).Any(channel => channel.Code == FindingCodes.ClippedTrace)
                ? 0
                : channels.Count(c => !c.IsVertical);
            var id = new ChannelId(blank.Sensor.Station, blank.Sensor.Network, sensor.Key.Location, sensor.Key.Code);
            if (
                horizontals > 0
                && Try(blank, id, () => meter.Measure(Assemble(station, id, channels, sensor.First().Header))) is RecordSpectra measured
            )
            {
                return measured;
            }

            problem =
                blank.Omitted.Count > known
                    ? blank.Omitted[^1] with
                    {
                        Channel = null,
                    }
                    : FindingCodes.NoHorizontalChannel.With("the sensor has no horizontal channel");
        }

        return blank with
        {
            Problem = problem,
        };
    }

    private static SensorRecord Assemble(StationTraces station, ChannelId id, List<Recording> channels, RecordHeader? header) =>
        channels.Exists(channel => channel.Trace.RateHz != channels[0].Trace.RateHz)
            ? throw new NoResultException(FindingCodes.MixedSamplingRates, "the channels have different sampling rates")
            : new(
                station.Blank with
                {
                    Sensor = id,
                },
                channels,
                header?.Clock >= Clock.NoStart ? channels[0].Trace.Start : Instant.Of(station.Blank.Event.Origin!.Time),
                station.Times,
                header?.Band ?? default
            );

    private Recording Prepare(StationTraces station, StoredTrace[] pieces)
    {
        Instant s = Instant.Of(station.Blank.Event.Origin!.Time).PlusSeconds(station.Times?.SS ?? 0);
        StoredTrace[] holding = station.Times is null
            ? [.. Splicing.Join(pieces)]
            : [.. Splicing.Join(pieces).Where(p => p.Start < s.PlusSeconds(1) && p.AsCounts().End > s)];
        StoredTrace stored = holding is [var only]
            ? only
            : throw new NoResultException(
                holding.Length == 0 ? FindingCodes.WindowNotCovered : FindingCodes.ConflictingRecords,
                holding.Length == 0 ? "there are no samples at the S time" : "the channel has overlapping records that differ"
            );
        Trace<Counts> counts = stored.AsCounts();
        if (
            stored.Header?.UnitMS2 is null
            && pieces.Any(other => other.Start > counts.End && other.Start < s.PlusSeconds(options.Window?.LengthS ?? 20))
        )
        {
            throw new NoResultException(FindingCodes.TraceGap, "the S window has a gap");
        }

        if (
            (
                counts.Samples.Length < 32
                    ? FindingCodes.WindowNotCovered.With("the record is too short")
                    : TraceFaults.Check(counts, options.ClipCounts)
            )
            is Finding fault
        )
            throw new NoResultException(fault.Code, fault.Message);
        ChannelResponse response = ResponseOf(stored, station.Blank.Assumptions, s);
        bool isVertical = Math.Abs(response.DipDeg ?? stored.Header?.Direction?.DipDeg ?? 0) > 45 || stored.Id.Channel is [.., 'Z' or 'z'];
        return new(Recording.WithoutBaseline(counts, options.BaselineOrder), response, TraceFaults.Step(counts.Samples), isVertical);
    }

    private ChannelResponse ResponseOf(StoredTrace trace, List<Finding> assumptions, Instant time)
    {
        var (factor, derivative) = trace.Header?.UnitMS2 is double stated ? (stated, 2) : options.Unit ?? default;
        if (factor > 0)
        {
            return Flat.GetOrAdd((factor, derivative), _ => new()
                {
                    Id = new(""),
                    InputUnit =
                        derivative == 2 ? "M/S**2"
                        : derivative == 1 ? "M/S"
                        : "M",
                    Stages = [new(1 / factor)],
                });
        }

        if (responses.IsEmpty)
        {
            throw new NoResultException(
                FindingCodes.UnknownTraceUnit,
                "the unit of the trace is unknown: it needs its response, or its unit stated"
            );
        }

        var (response, assumption) = responses.Match(trace.Id, time.ToDateTime(), time.ToDateTime());
        assumptions.AddRange(assumption is null ? [] : [assumption]);
        return response;
    }

    /// <summary>Traces in one unit share a response, and so its values.</summary>
    private System.Collections.Concurrent.ConcurrentDictionary<(double, int), ChannelResponse> Flat { get; } = [];

    private static T? Try<T>(RecordSpectra record, ChannelId channel, Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (NoResultException refusal)
        {
            record.Omitted.Add(refusal.Finding with { Channel = channel });
            return null;
        }
    }

    /// <summary>Without phase times, either the station has a problem or its record has no clock.</summary>
    private sealed record StationTraces(RecordSpectra Blank, PhaseTimes? Times)
    {
        public List<StoredTrace> Pieces { get; init; } = [];
    }
}
