using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>The shape of the Butterworth band-pass filter whose corners --band gives.</summary>
public sealed record FilterSettings : SettingGroup
{
    private const int UsualOrder = 4;
    private const int MostOrder = 8;

    /// <summary>A seismometer's response to displacement has three zeros, which the filter must outweigh.</summary>
    private const int LeastPoles = 3;

    // The corners must lie where a broadband sensor records, and where a layered model can give synthetics.
    private const double LeastCornerHz = 0.001;
    private const double MostCornerHz = 20;

    /// <summary>The Butterworth filter's poles at each corner [default: 4].</summary>
    [Setting("order")]
    public int? Order { get; init; }

    /// <summary>Filter forwards and backwards.</summary>
    [Setting("zero-phase")]
    public bool ZeroPhase { get; init; }

    internal int Poles => Order ?? UsualOrder;

    internal static void CheckBand(FrequencyBand? band)
    {
        if (band is { LowHz: < LeastCornerHz } or { HighHz: > MostCornerHz })
            throw new InvalidOptionException("--band must lie between 0.001 and 20 Hz.");
    }

    internal override void CheckRules()
    {
        int passes = ZeroPhase ? 2 : 1;
        if (Poles is < 1 or > MostOrder || Poles * passes < LeastPoles)
            throw new InvalidOptionException("--order must be 3 to 8, or 2 with --zero-phase.");
    }
}
