using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.Signals;

/// <summary>Which way a channel points.</summary>
internal static class Orientation
{
    /// <summary>By its response, else by its file's header, else by the last letter of its code.</summary>
    /// <exception cref="NoResultException">None of them says.</exception>
    public static Direction Of(ChannelId channel, ChannelResponse? response, RecordHeader? header, double backAzimuthDeg)
    {
        Direction? stated = response?.AzimuthDeg is double azimuthDeg ? new(azimuthDeg, response.DipDeg ?? 0) : header?.Direction;

        // A rotated trace often keeps its old header, and files that know no dip write zero for verticals too.
        return char.ToUpperInvariant(channel.Channel is [.., var last] ? last : ' ') switch
        {
            'R' when response is null => Direction.Radial(backAzimuthDeg),
            'T' when response is null => Direction.Transverse(backAzimuthDeg),
            'Z' when Math.Abs(response?.DipDeg ?? stated?.DipDeg ?? 0) < 45 => Direction.Up,
            'Z' => stated ?? new(0, response!.DipDeg!.Value),
            'N' => stated ?? new(0),
            'E' => stated ?? new(90),
            _ => stated ?? throw new NoResultException(FindingCodes.UnknownOrientation, $"The orientation of {channel} is not stated."),
        };
    }
}
