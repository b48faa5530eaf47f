namespace Larzeh.Signals;

/// <summary>
/// The pre-filter of a deconvolution: a window in frequency that is one between its inner corners, and falls as a cosine to zero at the
/// outer ones.
/// </summary>
internal readonly record struct PassBand(double LowStopHz, double LowHz, double HighHz, double HighStopHz)
{
    /// <summary>The band from 0.1 Hz to 0.8 of the Nyquist frequency, above which a recorder's own filter leaves too little.</summary>
    public static PassBand Usual(double rateHz) => new(0.05, 0.1, 0.4 * rateHz, 0.45 * rateHz);

    public double At(double hz)
    {
        if (hz <= LowStopHz || hz >= HighStopHz)
            return 0;
        if (hz < LowHz)
            return CosineRamp((hz - LowStopHz) / (LowHz - LowStopHz));
        if (hz > HighHz)
            return CosineRamp((HighStopHz - hz) / (HighStopHz - HighHz));
        return 1;
    }

    private static double CosineRamp(double share) => (1 - double.CosPi(share)) / 2;
}
