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
    // Channels are looked for until S waves of this slow velocity would have reached the farthest station, and a minute more.
    private const double SlowSKmS = 3;
    private const double SearchMarginS = 60;

    /// <summary>A station that is not listed may have its position in the header of a trace within this time after the origin.</summary>
    private const double HeaderSearchS = 600;

    // The strong motion is over this long after a wave of this velocity, apart from the duration of the source.
    private const double SlowestWaveKmS = 2.5;
    private const double CodaS = 30;

    /// <summary>This much more is read at each end, for the tapers of the deconvolution.</summary>
    private const double TaperRoomS = 10;

    private readonly RayTracer? rays = options.Model is null ? null : new(options.Model);
    private readonly ChannelLoader loader = new(responses, options);
    private readonly RecordMeter meter = new(options);

    /// <summary>Measures each station's record of events that have hypocentres. An event without any record gives one null.</summary>
    public IEnumerable<(SeismicEvent Event, RecordSpectra? Record)> Measure(
        IEnumerable<SeismicEvent> events,
        ILookup<string, AccelerogramFile> accelerograms,
        CancellationToken cancellation
    )
    {
        // Files are read on the caller's thread as the tasks are listed, and only the measuring runs in parallel.
        return OrderedParallel.Map<(SeismicEvent Event, StationTraces? Station), (SeismicEvent, RecordSpectra?)>(
            events.SelectMany(TasksOf),
            options.Threads,
            () => task => (task.Event, task.Station is null ? null : MeasureStation(task.Station)),
            cancellation
        );

        IEnumerable<(SeismicEvent, StationTraces?)> TasksOf(SeismicEvent quake) =>
            Continuous(quake).Concat(Triggered(quake, accelerograms[quake.Id])).DefaultIfEmpty().Select(station => (quake, station));
    }

    private static Station? StationInHeader(ChannelId id, RecordHeader? header)
    {
        if (header?.Station is not GeoPoint position)
            return null;
        return new()
        {
            Code = id.Station,
            Network = id.Network,
            Position = position,
            ElevationM = header.ElevationM ?? 0,
            Vs30MS = header.Vs30MS,
        };
    }

    /// <summary>A sensor's channels share all but the last letter of their codes. An accelerogram's codes follow no such rule.</summary>
    private static string SensorCode(StoredTrace piece) =>
        piece.Header?.UnitMS2 is null && piece.Id.Channel.Length > 1 ? piece.Id.Channel[..^1].Trim() : "";

    /// <summary>These are the SEED instrument codes that accelerometers go by.</summary>
    private static bool IsAccelerometer(string sensorCode) => sensorCode is [_, 'N' or 'G' or 'L'];

    /// <summary>Cuts an event's record at each station out of the continuous waveforms.</summary>
    private IEnumerable<StationTraces> Continuous(SeismicEvent quake)
    {
        var zero = Instant.Of(quake.Origin!.Time);
        IReadOnlyList<ChannelId> channels = waveforms.Channels(
            zero,
            zero.PlusSeconds(SearchMarginS + (options.MaxEpicentralKm / SlowSKmS))
        );
        foreach (var station in channels.GroupBy(id => new ChannelId(id.Station, id.Network)))
        {
            bool isListed = stations.Find(station.First(), quake.Origin.Time) is not null;
            RecordHeader? header = isListed
                ? null
                : waveforms.Read(station.First(), zero, zero.PlusSeconds(HeaderSearchS)).FirstOrDefault()?.Header;
            StationTraces traces = Locate(quake, station.Key, header);
            if (traces.Times is not PhaseTimes times)
            {
                yield return traces;
                continue;
            }

            // The noise before P is as long as the window, and Kinoshita's end may come a little after the expected one.
            double lengthS = ExpectedWindowS(quake, traces.Blank.DistanceKm, times);
            Instant from = zero.PlusSeconds(times.PS - lengthS - TaperRoomS);
            Instant to = zero.PlusSeconds(times.SS + (1.1 * lengthS) + TaperRoomS);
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

    private double ExpectedWindowS(SeismicEvent quake, double distanceKm, PhaseTimes times)
    {
        // A source lasts about 1 s at magnitude 4, and ten times as long for every two units more.
        double sourceS = quake.Magnitude is null ? 1 : double.Exp10((quake.Magnitude.Value / 2) - 2);
        return options.Window?.LengthS ?? (CodaS + (distanceKm / SlowestWaveKmS) - times.SS + sourceS);
    }

    /// <summary>Reads an event's accelerograms by station. A borehole sensor counts as a station of its own.</summary>
    private IEnumerable<StationTraces> Triggered(SeismicEvent quake, IEnumerable<AccelerogramFile> files)
    {
        foreach (
            var station in files.GroupBy(file => (Id: new ChannelId(file.Channel.Station, file.Channel.Network), file.Header.IsBorehole))
        )
        {
            RecordHeader header = station.First().Header;
            StationTraces traces = Locate(quake, station.Key.Id, header);
            if (traces.Times is null)
            {
                yield return traces;
                continue;
            }

            // An origin time that is cut to the minute predicts no phases, unless a catalogue has given a better one.
            bool hasBetterOrigin = header.Clock == Clock.OriginToMinute && Instant.Of(quake.Origin!.Time) != header.OriginTime;
            bool hasClock = header.Clock == Clock.Exact || hasBetterOrigin;
            yield return traces with
            {
                Pieces = [.. station.SelectMany(file => file.Read())],
                Times = hasClock ? traces.Times : null,
            };
        }
    }

    /// <summary>Finds a station's distance and phase times, or else the reason why it is not measured.</summary>
    private StationTraces Locate(SeismicEvent quake, ChannelId id, RecordHeader? header)
    {
        string name = header?.IsBorehole == true ? $"{id.Station}-borehole" : id.Station;
        Station? station = stations.Find(id, quake.Origin!.Time) ?? StationInHeader(id, header);
        var blank = new RecordSpectra(quake, id) { Name = name, Station = station is null ? null : station with { Code = name } };
        if (!SourcePath.TryOf(quake, id, station is null ? stations : new([station]), null, out SourcePath path, out Finding? problem))
            return new(blank with { Problem = problem }, null);

        blank = blank with { DistanceKm = path.HypocentralKm };
        if (path.EpicentralKm > options.MaxEpicentralKm)
        {
            string message = FormattableString.Invariant($"the station is beyond {options.MaxEpicentralKm} km");
            return new(blank with { Problem = FindingCodes.SpectrumStationTooFar.With(message) }, null);
        }

        return new(blank, PhaseTimes.Of(quake, id, path, rays));
    }

    /// <summary>Tries a station's sensors in turn, seismometers first and then by sampling rate, until one gives a spectrum.</summary>
    private RecordSpectra MeasureStation(StationTraces station)
    {
        RecordSpectra blank = station.Blank;
        var sensors = station
            .Pieces.GroupBy(piece => (piece.Id.Location, Code: SensorCode(piece)))
            .OrderBy(sensor => IsAccelerometer(sensor.Key.Code))
            .ThenByDescending(sensor => sensor.Max(piece => piece.RateHz));
        Finding problem = blank.Problem ?? FindingCodes.UnreadableAccelerogram.With("its files cannot be read");
        foreach (var sensor in sensors)
        {
            var id = new ChannelId(blank.Sensor.Station, blank.Sensor.Network, sensor.Key.Location, sensor.Key.Code);
            List<Finding> omitted = [];
            RecordSpectra? measured = MeasureSensor(station, id, [.. sensor], omitted);

            // The measured record shares this list with the blank one.
            blank.Omitted.AddRange(omitted);
            if (measured is not null)
                return measured;
            problem =
                omitted.Count > 0
                    ? omitted[^1] with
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

    /// <summary>Returns null if the sensor gives no spectrum. What is left out is added to the list.</summary>
    private RecordSpectra? MeasureSensor(StationTraces station, ChannelId sensor, StoredTrace[] pieces, List<Finding> omitted)
    {
        var origin = Instant.Of(station.Blank.Event.Origin!.Time);
        List<Recording> channels = [];
        foreach (var channel in pieces.GroupBy(piece => piece.Id))
        {
            try
            {
                channels.Add(loader.Load([.. channel], origin, station.Times, station.Blank.Assumptions));
            }
            catch (NoResultException refusal)
            {
                omitted.Add(refusal.Finding with { Channel = channel.Key });
            }
        }

        // Beside a clipped channel, the horizontal that remains is the weaker one, and would bias the spectrum.
        if (omitted.Exists(finding => finding.Code == FindingCodes.ClippedTrace) || channels.TrueForAll(channel => channel.IsVertical))
            return null;

        try
        {
            if (channels.Exists(channel => channel.Trace.RateHz != channels[0].Trace.RateHz))
                throw new NoResultException(FindingCodes.MixedSamplingRates, "the channels have different sampling rates");
            RecordHeader? header = pieces[0].Header;
            Instant zero = header?.Clock >= Clock.NoStart ? channels[0].Trace.Start : origin;
            return meter.Measure(new(station.Blank with { Sensor = sensor }, channels, zero, station.Times, header?.Band ?? default));
        }
        catch (NoResultException refusal)
        {
            omitted.Add(refusal.Finding with { Channel = sensor });
            return null;
        }
    }

    /// <summary>
    /// Holds a station's traces of an event. Without phase times, either the station has a problem or its record has no clock.
    /// </summary>
    private sealed record StationTraces(RecordSpectra Blank, PhaseTimes? Times)
    {
        public List<StoredTrace> Pieces { get; init; } = [];
    }
}
