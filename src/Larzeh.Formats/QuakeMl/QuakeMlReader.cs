using System.Xml.Linq;
using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.QuakeMl;

/// <summary>QuakeML 1.0 to 1.2, an event at a time. Its depths and lengths are metres, and its distances degrees.</summary>
internal static class QuakeMlReader
{
    public static FileFormat Format { get; } =
        new("quakeml", file => XmlInput.HasRoot(file, "quakeml"))
        {
            Events = file => XmlInput.Elements(file, "event").Select(found => Read(file, found.Element)),
        };

    private static SeismicEvent Read(TextFile file, XElement quake)
    {
        var draft = new EventDraft(file, quake.Line())
        {
            Id = ResourceNames.ToEventId(quake.Code("publicID")) is { Length: > 0 } id ? id : null,
        };
        string? preferred = quake.Text("preferredOriginID");
        XElement[] origins = [.. quake.All("origin").OrderBy(origin => origin.Code("publicID") != preferred)];

        // An arrival may name the phase that its pick does not, or switch the pick off; the preferred origin's comes first.
        var arrivals = new Dictionary<string, XElement>();
        foreach (XElement arrival in origins.SelectMany(origin => origin.All("arrival")))
            arrivals.TryAdd(arrival.Text("pickID") ?? "", arrival);
        var picks = new Dictionary<string, Pick>();
        foreach (XElement pick in quake.All("pick"))
        {
            string name = pick.Code("publicID");
            XElement? arrival = arrivals.GetValueOrDefault(name);
            draft.Read(pick.Line(), "pick", pick, (_, _) =>
                draft.Picks.Add(picks[name] = ReadPick(pick, arrival, arrival?.Parent == origins.FirstOrDefault()))
            );
        }

        var named = new Dictionary<string, Origin>();
        foreach (XElement origin in origins)
        {
            draft.Read(origin.Line(), "origin", origin, (_, _) =>
                draft.Origins.Add(named[origin.Code("publicID")] = ReadOrigin(origin, picks))
            );
        }

        foreach (
            XElement mechanism in quake.All("focalMechanism").OrderBy(m => m.Code("publicID") != quake.Text("preferredFocalMechanismID"))
        )
        {
            draft.Read(mechanism.Line(), "mechanism", mechanism, (_, _) => draft.Mechanisms.AddRange(ReadMechanism(mechanism, named)));
        }

        foreach (XElement magnitude in quake.All("magnitude"))
        {
            draft.Read(magnitude.Line(), "magnitude", magnitude, (_, _) => draft.Magnitudes.Add(
                    new()
                    {
                        Value = magnitude.Required("mag"),
                        Type = magnitude.Text("type") ?? "",
                        Agency = Agency(magnitude),
                        Uncertainty = magnitude.One("mag").Number("uncertainty"),
                        StationCount = Count(magnitude, "stationCount"),
                    }
                ));
        }

        foreach (XElement amplitude in quake.All("amplitude"))
            draft.Read(amplitude.Line(), "amplitude", amplitude, (_, _) => draft.Amplitudes.Add(ReadAmplitude(amplitude, picks)));
        return draft.Build();
    }

    private static Pick ReadPick(XElement pick, XElement? arrival, bool isPreferred)
    {
        XElement? time = pick.One("time");
        string? label = pick.All("comment")
            .Select(comment => comment.Text("text"))
            .FirstOrDefault(text => text?.StartsWith(QuakeMlWriter.StationComment, StringComparison.Ordinal) == true);
        ChannelId channel = Channel(pick) ?? throw new FormatException("the pick has no waveformID with a station code");
        return new()
        {
            Channel = label is null
                ? channel
                : new(label[QuakeMlWriter.StationComment.Length..], channel.Network, channel.Location, channel.Channel),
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

    private static Origin ReadOrigin(XElement origin, Dictionary<string, Pick> picks)
    {
        XElement? quality = origin.One("quality"),
            uncertainty = origin.One("originUncertainty");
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
            Arrivals =
            [
                .. origin
                    .All("arrival")
                    .Where(arrival => picks.ContainsKey(arrival.Text("pickID") ?? ""))
                    .Select(arrival => new Arrival
                    {
                        Pick = picks[arrival.Text("pickID") ?? ""],
                        ResidualS = arrival.Number("timeResidual"),
                        Weight = arrival.Number("timeWeight"),
                        DistanceKm = arrival.Number("distance") * Geodesic.KmPerDegree,
                        AzimuthDeg = arrival.Number("azimuth"),
                        TakeoffDeg = arrival.Number("takeoffAngle"),
                        StationTermS = arrival.Number("timeCorrection"),
                    }),
            ],
        };
    }

    /// <summary>One from first motions has planes but no moment, and is not kept.</summary>
    private static FocalMechanism[] ReadMechanism(XElement mechanism, Dictionary<string, Origin> origins) =>
        mechanism.One("momentTensor") is not XElement moment || moment.One("tensor") is not XElement tensor
            ? []
            :
            [
                new()
                {
                    Tensor = Numbers.Checked(MomentTensor.OfSpherical(Array.ConvertAll(QuakeMlWriter.TensorElements, tensor.Required))),
                    Centroid = origins.GetValueOrDefault(moment.Text("derivedOriginID") ?? ""),
                    HalfDurationS = moment.One("sourceTimeFunction").Number("duration") / 2,
                    VarianceReductionPercent = moment.Number("varianceReduction"),
                    Agency = Agency(mechanism),
                    Comment = mechanism.One("comment").Text("text") ?? "",
                },
            ];

    private static Amplitude ReadAmplitude(XElement amplitude, Dictionary<string, Pick> picks) =>
        new()
        {
            Value = amplitude.Required("genericAmplitude"),
            Unit = (AmplitudeUnit)Math.Max(0, Array.IndexOf(QuakeMlWriter.Units, amplitude.Text("unit"))),
            Type = amplitude.Text("type") ?? "",
            PeriodS = amplitude.Number("period"),
            Channel = Channel(amplitude),
            Pick = picks.GetValueOrDefault(amplitude.Text("pickID") ?? ""),
        };

    private static ChannelId? Channel(XElement parent) =>
        parent.One("waveformID") is XElement id && id.Code("stationCode").Length > 0
            ? new(id.Code("stationCode"), id.Code("networkCode"), id.Code("locationCode").Trim('-'), id.Code("channelCode"))
            : null;

    private static DateTime Time(XElement parent) =>
        TimeText.Parse(parent.Text("time") ?? throw new FormatException("the time is missing"), needsSeconds: false);

    private static int? Count(XElement? parent, string name) => parent.Number(name) is double count and >= 0 and < 1e6 ? (int)count : null;

    private static string Agency(XElement parent) => parent.One("creationInfo").Text("agencyID") ?? "";
}
