using Larzeh.Earth;

namespace Larzeh.TravelTimes;

/// <summary>Interprets the names that bulletins give to local and regional phases.</summary>
internal static class PhaseNames
{
    /// <summary>The wave and branch that a phase name means, if it is a direct or head wave of the crust or uppermost mantle.</summary>
    public static (Wave Wave, Branch Branch)? Identify(string phase)
    {
        if (phase.Length is not (1 or 2) || phase[0] is not ('P' or 'p' or 'S' or 's'))
            return null;
        Wave wave = phase[0] is 'P' or 'p' ? Wave.P : Wave.S;
        if (phase.Length == 1)
            return (wave, Branch.First);
        return char.ToLowerInvariant(phase[1]) switch
        {
            '1' => (wave, Branch.First),
            'g' or 'b' or '*' => (wave, Branch.Crustal),
            'n' => (wave, Branch.Mantle),
            _ => null,
        };
    }
}
