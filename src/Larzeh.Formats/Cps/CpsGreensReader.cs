using System.Text.RegularExpressions;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.MomentTensors;
using Larzeh.Signals;

namespace Larzeh.Formats.Cps;

/// <summary>
/// Green's functions of CPS as SAC files, one for each function, in cm for 1e20 dyne cm. The header gives the function, the depth and
/// the distance; where it does not name the function, the file's ending does.
/// </summary>
internal static partial class CpsGreensReader
{
    public const double MetresPerNewtonMetre = 1e-2 / 1e13;

    /// <exception cref="InputException">The file is no such function.</exception>
    public static Function Read(string path, ReadOptions options)
    {
        StoredTrace? trace = WaveformFiles.Read(path, options).FirstOrDefault();
        string? name = GreensSeries.Names.FirstOrDefault(known =>
            known.Equals(trace?.Id.Channel, StringComparison.OrdinalIgnoreCase) || path.EndsWith(known, StringComparison.OrdinalIgnoreCase)
        );
        Match named = MtTimeName().Match(Path.GetFileName(path));
        return name is null || trace is null ? throw new InputException(path, 0, "it is none of the ten functions of a moment tensor")
            : trace.Header is not { DistanceKm: double distanceKm } header
            || (Numbers.TryParse(named.Groups[2].Value) ?? header.DepthKm) is not double depthKm
                ? throw new InputException(path, 0, "a Green's function needs its distance and depth in the SAC header's DIST and EVDP")
            : new(
                path,
                name,
                named.Success ? named.Groups[1].Value : null,
                depthKm,
                distanceKm,
                trace.Start.SecondsSince(header.OriginTime ?? trace.Start),
                trace
            );
    }

    /// <summary>The two of an explosion may be missing where the tensor is deviatoric.</summary>
    /// <exception cref="InputException">A set lacks a function, or the sampling differs.</exception>
    public static List<GivenSeries> Assemble(List<Function> functions, bool needsExplosion) =>
        [
            .. functions
                .GroupBy(f => (f.Station, f.DepthKm, f.DistanceKm))
                .Select(set => Assemble([.. set], functions[0].Trace.RateHz, needsExplosion)),
        ];

    private static GivenSeries Assemble(Function[] set, double rateHz, bool needsExplosion)
    {
        Function first = set[0];
        int length = first.Trace.Samples.Length;
        return Array.Find(set, f => (f.Trace.RateHz, f.StartS, f.Trace.Samples.Length) != (rateHz, first.StartS, length)) is Function odd
            ? throw new InputException(odd.Path, 0, "it is not sampled as the other Green's functions are")
            : new(first.Station, first.DepthKm, first.DistanceKm, new(first.StartS, 1 / rateHz, GreensSeries.Names.Select(Samples)));

        double[] Samples(string name) =>
            Array.Find(set, f => f.Name == name) is Function found ? [.. found.Trace.Samples.Select(value => value * MetresPerNewtonMetre)]
            : name is [_, 'E', 'X'] && !needsExplosion ? new double[length]
            : throw new InputException(first.Path, 0, $"its set has no {name}");
    }

    /// <summary>NET.STA.LOC.DEPTH.FUNCTION, with four decimals.</summary>
    [GeneratedRegex(@"^(.+)\.(\d+\.\d{4})\.[A-Za-z]{3}$", RegexOptions.CultureInvariant)]
    private static partial Regex MtTimeName();

    internal sealed record Function(
        string Path,
        string Name,
        string? Station,
        double DepthKm,
        double DistanceKm,
        double StartS,
        StoredTrace Trace
    );
}
