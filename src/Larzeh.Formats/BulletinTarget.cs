using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.Formats.HypoDd;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.QuakeMl;
using Larzeh.Formats.Velest;

namespace Larzeh.Formats;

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
            (create, events, unwritten) => ObservationWriter.Write(create("picks.obs"), events, unwritten)
        ),
        new("hypodd", [.. LackedByTravelTimeFormats, Detail.Gaps, Detail.Uncertainties], (create, events, unwritten) =>
            PhaseWriter.Write(create, events, unwritten)
        ),
        new("cnv", [.. LackedByTravelTimeFormats, Detail.Errors, Detail.PickErrors, Detail.Names], (create, events, unwritten) =>
            CnvWriter.Write(create("events.cnv"), events, unwritten)
        ),
        Csv,
    ];

    /// <summary>The formats that hold only travel times have no place for any of these.</summary>
    private static Detail[] LackedByTravelTimeFormats =>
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

    private static BulletinTarget Nordic(string name, bool oldLayout, Detail[] lacks) => new(name, lacks, (create, events, unwritten) =>
        {
            using var writer = new NordicWriter(create("events.nordic")) { OldLayout = oldLayout, Notify = unwritten.Invoke };
            foreach (SeismicEvent quake in events)
                writer.Write(quake);
        });
}
