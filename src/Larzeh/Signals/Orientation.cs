using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.Signals;

/// <summary>Finds which way a channel points.</summary>
internal static class Orientation
{
    /// <summary>A Z channel whose stated dip is nearer the horizontal than the vertical has no true dip stated.</summary>
    private const double LeastVerticalDipDeg = 45;

    /// <summary>Goes by the channel's response, else by its file's header, else by the last letter of its code.</summary>
    /// <exception cref="NoResultException">None of them says.</exception>
    public static Direction Of(ChannelId channel, ChannelResponse? response, RecordHeader? header, double backAzimuthDeg)
    {
        Direction? stated = response?.AzimuthDeg is double azimuthDeg ? new(azimuthDeg, response.DipDeg ?? 0) : header?.Direction;
        return char.ToUpperInvariant(channel.Channel.LastOrDefault()) switch
        {
            // A rotated trace often keeps its old header.
            'R' when response is null => Direction.Radial(backAzimuthDeg),
            'T' when response is null => Direction.Transverse(backAzimuthDeg),
            'Z' => Vertical(stated, response?.DipDeg ?? stated?.DipDeg ?? 0),
            'N' => stated ?? new(0),
            'E' => stated ?? new(90),
            _ => stated ?? throw new NoResultException(FindingCodes.UnknownOrientation, $"The orientation of {channel} is not stated."),
        };
    }

    /// <summary>Takes a Z channel as upright unless its dip says otherwise. Files that know no dip write zero for verticals too.</summary>
    private static Direction Vertical(Direction? stated, double dipDeg)
    {
        if (Math.Abs(dipDeg) < LeastVerticalDipDeg)
            return Direction.Up;
        return stated ?? new(0, dipDeg);
    }
}
