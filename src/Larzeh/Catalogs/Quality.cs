namespace Larzeh.Catalogs;

/// <summary>The quality of a location.</summary>
public enum QualityClass
{
    /// <summary>Neither A nor B.</summary>
    None,

    /// <summary>Epicentral error under 3 km, depth error under 5 km, gap under 180° and rms under 0.15 s.</summary>
    A,

    /// <summary>Epicentral error under 5 km, depth error under 7 km, gap under 200° and rms under 0.25 s.</summary>
    B,
}

/// <summary>The limits that a location must stay under to belong to a class.</summary>
internal sealed record QualityLimits(double HorizontalErrorKm, double DepthErrorKm, double GapDeg, double RmsS);

/// <summary>Sorts locations into the classes of Soltani Moghaddam, Shomali and Hatami.</summary>
internal static class Quality
{
    public static QualityLimits A { get; } = new(HorizontalErrorKm: 3, DepthErrorKm: 5, GapDeg: 180, RmsS: 0.15);

    public static QualityLimits B { get; } = new(HorizontalErrorKm: 5, DepthErrorKm: 7, GapDeg: 200, RmsS: 0.25);

    /// <summary>The best class whose limits are all met. A quantity that is unknown meets no limit.</summary>
    public static QualityClass Classify(double? horizontalErrorKm, double? depthErrorKm, double? gapDeg, double? rmsS)
    {
        if (Meets(A))
            return QualityClass.A;
        return Meets(B) ? QualityClass.B : QualityClass.None;

        bool Meets(QualityLimits limits) =>
            horizontalErrorKm < limits.HorizontalErrorKm
            && depthErrorKm < limits.DepthErrorKm
            && gapDeg < limits.GapDeg
            && rmsS < limits.RmsS;
    }

    public static string Name(this QualityClass quality) =>
        quality switch
        {
            QualityClass.A => "A",
            QualityClass.B => "B",
            _ => "",
        };
}
