using Larzeh.Catalogs;

namespace Larzeh.Formats;

/// <summary>A kind of detail that some bulletin formats have no place for, with a test of whether an event has it.</summary>
internal sealed record Detail(string Name, Func<SeismicEvent, bool> IsIn)
{
    public static Detail Origins { get; } = new("origins", quake => quake.Origins.Count > 0);

    public static Detail MoreOrigins { get; } = new("origins other than the preferred", quake => quake.Origins.Count > 1);

    public static Detail UnplacedOrigins { get; } =
        new("origins without a place", quake => quake.Origins.Any(origin => origin.Epicentre is null));

    public static Detail Errors { get; } =
        new("errors and gaps", quake => (quake.Origin?.GapDeg ?? quake.Origin?.HorizontalErrorKm) is not null);

    public static Detail Gaps { get; } = new("gaps", quake => quake.Origin?.GapDeg is not null);

    public static Detail Residuals { get; } =
        new("residuals", quake => quake.Origin?.Arrivals.Any(arrival => arrival.ResidualS is not null) == true);

    public static Detail Magnitudes { get; } = new("magnitudes", quake => quake.Magnitudes.Count > 0);

    public static Detail MoreMagnitudes { get; } = new("magnitudes other than the first", quake => quake.Magnitudes.Count > 1);

    public static Detail Amplitudes { get; } = new("amplitudes", quake => quake.Amplitudes.Count > 0);

    public static Detail Mechanisms { get; } = new("moment tensors", quake => quake.Mechanisms.Count > 0);

    public static Detail Networks { get; } = new("network codes", quake => quake.Picks.Any(pick => pick.Channel.Network.Length > 0));

    public static Detail Channels { get; } = new("channel codes", quake => quake.Picks.Any(pick => pick.Channel.Channel.Length > 0));

    public static Detail Agencies { get; } = new("the agencies of picks", quake => quake.Picks.Any(pick => pick.Agency.Length > 0));

    public static Detail Motions { get; } =
        new("first motions and onsets", quake => quake.Picks.Any(pick => pick.Polarity != Polarity.Unknown || pick.Onset != Onset.Unknown));

    public static Detail Branches { get; } =
        new("phase names other than P and S", quake => quake.Picks.Any(pick => pick.Phase is ['P' or 'S', _]));

    public static Detail PickErrors { get; } =
        new("pick errors except as weight classes", quake => quake.Picks.Any(pick => (pick.UncertaintyS ?? pick.Weight) is not null));

    public static Detail Uncertainties { get; } =
        new("pick errors except as weights", quake => quake.Picks.Any(pick => pick.UncertaintyS is not null));

    public static Detail Names { get; } = new("event names", _ => true);
}
