namespace Larzeh.Catalogs;

/// <summary>The quality of a location.</summary>
public enum QualityClass
{
    /// <summary>Neither A nor B.</summary>
    None,

    /// <summary>Epicentral error under 3 km, depth error under 5 km, gap under 180° and rms under 0.15 s.</summary>
    A,

    /// <summary>Under 5 km, 7 km, 200° and 0.25 s.</summary>
    B,
}

/// <summary>The classes of Soltani Moghaddam, Shomali and Hatami.</summary>
internal static class Quality
{
    /// <summary>A quantity that is unknown meets no limit.</summary>
    public static QualityClass Classify(double? horizontalErrorKm, double? depthErrorKm, double? gapDeg, double? rmsS) =>
        horizontalErrorKm < 3 && depthErrorKm < 5 && gapDeg < 180 && rmsS < 0.15 ? QualityClass.A
        : horizontalErrorKm < 5 && depthErrorKm < 7 && gapDeg < 200 && rmsS < 0.25 ? QualityClass.B
        : QualityClass.None;

    public static string Name(this QualityClass quality) =>
        quality switch
        {
            QualityClass.A => "A",
            QualityClass.B => "B",
            _ => "",
        };
}
