using System.Numerics;
using Larzeh.Catalogs;
using static System.FormattableString;

namespace Larzeh.Formats.Sac;

/// <summary>Writes one block of a SAC pole-zero file, from metres to counts, with roots in rad/s.</summary>
internal static class PoleZeroWriter
{
    public static string Text(ChannelId id, Complex[] zeros, Complex[] poles, double constant) =>
        Invariant(
            $"""
            * NETWORK: {id.Network}
            * STATION: {id.Station}
            * LOCATION: {id.Location}
            * CHANNEL: {id.Channel}
            * INPUT UNIT: M
            {Roots("ZEROS", zeros)}{Roots("POLES", poles)}CONSTANT {constant:R}

            """
        );

    private static string Roots(string keyword, Complex[] roots) =>
        Invariant($"{keyword} {roots.Length}\n") + string.Concat(roots.Select(root => Invariant($"{root.Real:R} {root.Imaginary:R}\n")));
}
