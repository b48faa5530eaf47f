using System.Xml.Linq;
using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.QuakeMl;

/// <summary>Reads QuakeML 1.0 to 1.2, an event at a time. Its depths and lengths are metres, and its distances degrees.</summary>
internal static class QuakeMlReader
{
    public static FileFormat Format { get; } =
        new("quakeml", file => XmlInput.HasRoot(file, "quakeml"))
        {
            Events = file => XmlInput.Elements(file, "event").Select(found => Read(file, found.Element)),
        };

    private static SeismicEvent Read(TextFile file, XElement quake)
    {
        string id = ResourceNames.ToEventId(quake.Code("publicID"));
        var draft = new EventDraft(file, quake.Line()) { Id = id.Length > 0 ? id : null };
        XElement[] originElements = PreferredFirst(quake, "origin", "preferredOriginID");
        Dictionary<string, Pick> picks = ReadPicks(draft, quake, originElements);
        Dictionary<string, Origin> origins = ReadOrigins(draft, originElements, picks);
        foreach (XElement mechanism in PreferredFirst(quake, "focalMechanism", "preferredFocalMechanismID"))
            draft.Read(mechanism.Line(), "mechanism", mechanism, (_, element) => AddMechanism(draft, element, origins));
        foreach (XElement magnitude in quake.All("magnitude"))
            draft.Read(magnitude.Line(), "magnitude", magnitude, (_, element) => draft.Magnitudes.Add(ReadMagnitude(element)));
        foreach (XElement amplitude in quake.All("amplitude"))
            draft.Read(amplitude.Line(), "amplitude", amplitude, (_, element) => draft.Amplitudes.Add(ReadAmplitude(element, picks)));
        return draft.Build();
    }

    private static XElement[] PreferredFirst(XElement quake, string name, string preference)
    {
        string? preferred = quake.Text(preference);
        return [.. quake.All(name).OrderBy(element => element.Code("publicID") != preferred)];
    }

    /// <summary>Adds the picks to the event, and returns them by their identifiers.</summary>
    private static Dictionary<string, Pick> ReadPicks(EventDraft draft, XElement quake, XElement[] origins)
    {
        // An arrival may name the phase that its pick does not, or switch the pick off; the preferred origin's comes first.
        var arrivals = new Dictionary<string, XElement>();
        foreach (XElement arrival in origins.SelectMany(origin => origin.All("arrival")))
            arrivals.TryAdd(PickId(arrival), arrival);
        var picks = new Dictionary<string, Pick>();
        Action<EventDraft, XElement> addPick = AddPick;
        foreach (XElement element in quake.All("pick"))
            draft.Read(element.Line(), "pick", element, addPick);
        return picks;

        void AddPick(EventDraft draft, XElement element)
        {
            string id = element.Code("publicID");
            XElement? arrival = arrivals.GetValueOrDefault(id);
            Pick pick = ReadPick(element, arrival, isPreferred: arrival?.Parent == origins.FirstOrDefault());
            picks[id] = pick;
            draft.Picks.Add(pick);
        }
    }

    /// <summary>Adds the origins to the event, and returns them by their identifiers.</summary>
    private static Dictionary<string, Origin> ReadOrigins(EventDraft draft, XElement[] elements, Dictionary<string, Pick> picks)
    {
        var origins = new Dictionary<string, Origin>();
        foreach (XElement element in elements)
            draft.Read(element.Line(), "origin", element, AddOrigin);
        return origins;

        void AddOrigin(EventDraft draft, XElement element)
        {
            Origin origin = ReadOrigin(element, picks);
            origins[element.Code("publicID")] = origin;
            draft.Origins.Add(origin);
        }
    }

    private static Pick ReadPick(XElement pick, XElement? arrival, bool isPreferred)
    {
        XElement? time = pick.One("time");
        return new()
        {
            Channel = PickChannel(pick),
            Phase = (isPreferred ? arrival.Text("phase") : null) ?? pick.Text("phaseHint") ?? arrival.Text("phase") ?? "",
            Time = Time(pick),
            UncertaintyS = time.Number("uncertainty") ?? ((time.Number("lowerUncertainty") + time.Number("upperUncertainty")) / 2),
            Weight = pick.Text("evaluationStatus") == "rejected" || (isPreferred && arrival.Number("timeWeight") == 0) ? 0 : null,
            Onset = pick.Text("onset") switch
            {
                "impulsive" => Onset.Impulsive,
                "emergent" => Onset.Emergent,
                _ => Onset.Unknown,
            },
            Polarity = pick.Text("polarity") switch
            {
                "positive" => Polarity.Up,
                "negative" => Polarity.Down,
                _ => Polarity.Unknown,
            },
            IsAutomatic = pick.Text("evaluationMode") == "automatic",
            Agency = Agency(pick),
            Line = pick.Line(),
        };
    }

    /// <summary>A station code that is too long for the schema comes back whole from the comment in which Larzeh kept it.</summary>
    private static ChannelId PickChannel(XElement pick)
    {
        if (Channel(pick) is not ChannelId channel)
            throw new FormatException("the pick has no waveformID with a station code");
        foreach (XElement comment in pick.All("comment"))
        {
            if (comment.Text("text") is string text && text.StartsWith(QuakeMlWriter.StationComment, StringComparison.Ordinal))
                return new(text[QuakeMlWriter.StationComment.Length..], channel.Network, channel.Location, channel.Channel);
        }

        return channel;
    }

    private static Origin ReadOrigin(XElement origin, Dictionary<string, Pick> picks)
    {
        XElement? quality = origin.One("quality");
        XElement? uncertainty = origin.One("originUncertainty");
        return new()
        {
            Time = Time(origin),
            Epicentre = Numbers.OptionalPosition(origin.Number("latitude"), origin.Number("longitude")),
            DepthKm = origin.Number("depth") / 1000,
            IsDepthFixed = origin.Text("depthType") == "operator assigned",
            Agency = Agency(origin),
            Method = origin.Text("methodID")?.Split('/')[^1] ?? "",
            PhaseCount = Count(quality, "usedPhaseCount"),
            RmsS = quality.Number("standardError"),
            GapDeg = quality.Number("azimuthalGap"),
            SecondaryGapDeg = quality.Number("secondaryAzimuthalGap"),
            TimeErrorS = origin.One("time").Number("uncertainty"),
            HorizontalErrorKm = (uncertainty.Number("maxHorizontalUncertainty") ?? uncertainty.Number("horizontalUncertainty")) / 1000,
            DepthErrorKm = origin.One("depth").Number("uncertainty") / 1000,
            Arrivals = ReadArrivals(origin, picks),
        };
    }

    /// <summary>An arrival whose pick is absent or unreadable is passed over.</summary>
    private static List<Arrival> ReadArrivals(XElement origin, Dictionary<string, Pick> picks)
    {
        List<Arrival> arrivals = [];
        foreach (XElement arrival in origin.All("arrival"))
        {
            if (!picks.TryGetValue(PickId(arrival), out Pick? pick))
                continue;
            arrivals.Add(
                new()
                {
                    Pick = pick,
                    ResidualS = arrival.Number("timeResidual"),
                    Weight = arrival.Number("timeWeight"),
                    DistanceKm = arrival.Number("distance") * Geodesic.KmPerDegree,
                    AzimuthDeg = arrival.Number("azimuth"),
                    TakeoffDeg = arrival.Number("takeoffAngle"),
                    StationTermS = arrival.Number("timeCorrection"),
                }
            );
        }

        return arrivals;
    }

    /// <summary>A mechanism from first motions has planes but no moment tensor, and is not kept.</summary>
    private static void AddMechanism(EventDraft draft, XElement mechanism, Dictionary<string, Origin> origins)
    {
        XElement? moment = mechanism.One("momentTensor");
        if (moment.One("tensor") is not XElement tensor)
            return;
        draft.Mechanisms.Add(
            new()
            {
                Tensor = Numbers.Checked(MomentTensor.OfSpherical(Array.ConvertAll(QuakeMlWriter.TensorElements, tensor.Required))),
                Centroid = origins.GetValueOrDefault(moment.Text("derivedOriginID") ?? ""),
                HalfDurationS = moment.One("sourceTimeFunction").Number("duration") / 2,
                VarianceReductionPercent = moment.Number("varianceReduction"),
                Agency = Agency(mechanism),
                Comment = mechanism.One("comment").Text("text") ?? "",
            }
        );
    }

    private static Magnitude ReadMagnitude(XElement magnitude) =>
        new()
        {
            Value = magnitude.Required("mag"),
            Type = magnitude.Text("type") ?? "",
            Agency = Agency(magnitude),
            Uncertainty = magnitude.One("mag").Number("uncertainty"),
            StationCount = Count(magnitude, "stationCount"),
        };

    private static Amplitude ReadAmplitude(XElement amplitude, Dictionary<string, Pick> picks) =>
        new()
        {
            Value = amplitude.Required("genericAmplitude"),
            Unit = (AmplitudeUnit)Math.Max(0, Array.IndexOf(QuakeMlWriter.Units, amplitude.Text("unit"))),
            Type = amplitude.Text("type") ?? "",
            PeriodS = amplitude.Number("period"),
            Channel = Channel(amplitude),
            Pick = picks.GetValueOrDefault(PickId(amplitude)),
        };

    private static ChannelId? Channel(XElement parent) =>
        parent.One("waveformID") is XElement id && id.Code("stationCode").Length > 0
            ? new(id.Code("stationCode"), id.Code("networkCode"), id.Code("locationCode").Trim('-'), id.Code("channelCode"))
            : null;

    private static DateTime Time(XElement parent) =>
        TimeText.Parse(parent.Text("time") ?? throw new FormatException("the time is missing"), needsSeconds: false);

    /// <summary>A count that is negative or absurdly large is taken as unknown.</summary>
    private static int? Count(XElement? parent, string name) => parent.Number(name) is double count and >= 0 and < 1e6 ? (int)count : null;

    private static string PickId(XElement parent) => parent.Text("pickID") ?? "";

    private static string Agency(XElement parent) => parent.One("creationInfo").Text("agencyID") ?? "";
}
