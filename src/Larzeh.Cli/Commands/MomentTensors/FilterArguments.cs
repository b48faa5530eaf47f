using System.CommandLine;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Commands;

/// <summary>A band-pass.</summary>
internal sealed class FilterArguments(string usualBand)
{
    private readonly Option<string> band = Arguments.Text("--band", "LOW,HIGH", $"The corners in Hz [default: {usualBand}]");
    private readonly Option<string> order = Arguments.Text("--order", "N", "The Butterworth filter's poles at each corner [default: 4]");
    private readonly Option<bool> zeroPhase = Arguments.Switch("--zero-phase", "Filter forwards and backwards");

    public Option[] All => [band, order, zeroPhase];

    /// <summary>A seismometer's response to displacement has three zeros, which the filter must outweigh.</summary>
    public ((double LowHz, double HighHz)? Band, int Order, bool IsZeroPhase) Read(ParseResult parsed) =>
        (
            parsed.Band(band) is var corners and (null or { LowHz: >= 0.001, HighHz: <= 20 })
                ? corners
                : throw new UsageException("--band must lie between 0.001 and 20 Hz."),
            (parsed.Integer(order) ?? 4) is var poles and <= 8 && poles * (parsed.GetValue(zeroPhase) ? 2 : 1) >= 3
                ? poles
                : throw new UsageException("--order must be 3 to 8, or 2 with --zero-phase."),
            parsed.GetValue(zeroPhase)
        );
}
