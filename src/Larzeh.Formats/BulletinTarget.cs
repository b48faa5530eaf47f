using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Formats.HypoDd;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Velest;

namespace Larzeh.Formats;

/// <summary>A kind of detail that some formats have no place for.</summary>
internal sealed record Detail(string Name, Func<SeismicEvent, bool> IsIn)
{
    public static Detail Origins { get; } = new("origins", e => e.Origins.Count > 0);

    public static Detail MoreOrigins { get; } = new("origins other than the preferred", e => e.Origins.Count > 1);

    public static Detail UnplacedOrigins { get; } = new("origins without a place", e => e.Origins.Any(origin => origin.Epicentre is null));

    public static Detail Errors { get; } = new("errors and gaps", e => (e.Origin?.GapDeg ?? e.Origin?.HorizontalErrorKm) is not null);

    public static Detail Gaps { get; } = new("gaps", e => e.Origin?.GapDeg is not null);

    public static Detail Residuals { get; } =
        new("residuals", e => e.Origin?.Arrivals.Any(arrival => arrival.ResidualS is not null) == true);

    public static Detail Magnitudes { get; } = new("magnitudes", e => e.Magnitudes.Count > 0);

    public static Detail MoreMagnitudes { get; } = new("magnitudes other than the first", e => e.Magnitudes.Count > 1);

    public static Detail Amplitudes { get; } = new("amplitudes", e => e.Amplitudes.Count > 0);

    public static Detail Mechanisms { get; } = new("moment tensors", e => e.Mechanisms.Count > 0);

    public static Detail Networks { get; } = new("network codes", e => e.Picks.Any(pick => pick.Channel.Network.Length > 0));

    public static Detail Channels { get; } = new("channel codes", e => e.Picks.Any(pick => pick.Channel.Channel.Length > 0));

    public static Detail Agencies { get; } = new("the agencies of picks", e => e.Picks.Any(pick => pick.Agency.Length > 0));

    public static Detail Motions { get; } =
        new("first motions and onsets", e => e.Picks.Any(p => p.Polarity != Polarity.Unknown || p.Onset != Onset.Unknown));

    public static Detail Branches { get; } = new("phase names other than P and S", e => e.Picks.Any(pick => pick.Phase is ['P' or 'S', _]));

    public static Detail PickErrors { get; } =
        new("pick errors except as weight classes", e => e.Picks.Any(pick => (pick.UncertaintyS ?? pick.Weight) is not null));

    public static Detail Uncertainties { get; } = new("pick errors except as weights", e => e.Picks.Any(p => p.UncertaintyS is not null));

    public static Detail Names { get; } = new("event names", _ => true);
}

/// <summary>A format that catalogues can be written in, with the details that it has no place for.</summary>
internal sealed record BulletinTarget(
    string Name,
    Detail[] Lacks,
    Action<Func<string, Stream>, IReadOnlyList<SeismicEvent>, Unwritten> Export
)
{
    public static BulletinTarget QuakeMl { get; } = new("quakeml", [Detail.UnplacedOrigins], (create, events, _) =>
        {
            using var writer = new QuakeMlWriter(create("events.xml"));
            foreach (SeismicEvent quake in events)
                writer.Write(quake);
        });

    public static BulletinTarget Csv { get; } =
        new(
            "csv",
            [Detail.MoreOrigins, Detail.Residuals, Detail.MoreMagnitudes, Detail.Amplitudes, Detail.Motions, Detail.Mechanisms],
            (create, events, _) =>
            {
                EventTable.Write(create("events.csv"), events);
                PickTable.Write(create("picks.csv"), events);
            }
        );

    public static IReadOnlyList<BulletinTarget> All { get; } =
    [
        QuakeMl,
        Nordic("nordic", oldLayout: false, [Detail.PickErrors, Detail.Mechanisms]),
        Nordic("nordic-old", oldLayout: true, [Detail.PickErrors, Detail.Networks, Detail.Agencies, Detail.Mechanisms]),
        new(
            "nlloc",
            [Detail.Origins, Detail.Magnitudes, Detail.Amplitudes, Detail.Networks, Detail.Agencies, Detail.Mechanisms],
            (create, events, lost) => ObservationWriter.Write(create("picks.obs"), events, WithCodes(lost))
        ),
        new("hypodd", [.. Bare, Detail.Gaps, Detail.Uncertainties], (create, events, lost) => PhaseWriter.Write(create, events, lost)),
        new("cnv", [.. Bare, Detail.Errors, Detail.PickErrors, Detail.Names], (create, events, lost) =>
            CnvWriter.Write(create("events.cnv"), events, lost)
        ),
        Csv,
    ];

    /// <summary>What the formats of travel times alone all lack.</summary>
    private static Detail[] Bare =>
        [
            Detail.MoreOrigins,
            Detail.Residuals,
            Detail.MoreMagnitudes,
            Detail.Amplitudes,
            Detail.Networks,
            Detail.Channels,
            Detail.Agencies,
            Detail.Motions,
            Detail.Branches,
            Detail.Mechanisms,
        ];

    /// <summary>Does what <see cref="Export"/> does, and gives the reasons in words only.</summary>
    public void Write(Func<string, Stream> create, IReadOnlyList<SeismicEvent> events, Lost lost) =>
        Export(create, events, (quake, pick, why) => lost(quake, pick, why.Message));

    /// <summary>Gives codes to the reasons of a writer that can lose only whole events and picks.</summary>
    private static Lost WithCodes(Unwritten unwritten) =>
        (quake, pick, reason) =>
            unwritten(quake, pick, (pick is null ? FindingCodes.EventNotWritten : FindingCodes.PickNotWritten).With(reason));

    private static BulletinTarget Nordic(string name, bool oldLayout, Detail[] lacks) => new(name, lacks, (create, events, lost) =>
        {
            using var writer = new NordicWriter(create("events.nordic")) { OldLayout = oldLayout, Notify = lost.Invoke };
            foreach (SeismicEvent quake in events)
                writer.Write(quake);
        });
}
