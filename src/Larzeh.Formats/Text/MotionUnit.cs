namespace Larzeh.Formats.Text;

/// <summary>The units of ground motion, as people spell them.</summary>
internal static class MotionUnit
{
    /// <summary>The unit in SI, and how often displacement was differentiated to give it; null if it is unknown.</summary>
    public static (double Factor, int Derivative)? Find(string text)
    {
        string unit = text.ToLowerInvariant().Replace("sec", "s", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);
        string[] parts = unit.Split('/', 2);
        double? metres = parts[0] switch
        {
            "m" => 1,
            "cm" => 1e-2,
            "mm" => 1e-3,
            "um" or "µm" => 1e-6,
            "nm" => 1e-9,
            _ => null,
        };
        int? derivative = parts.ElementAtOrDefault(1) switch
        {
            null => 0,
            "s" => 1,
            "s2" or "s^2" or "s**2" or "s²" or "s/s" => 2,
            _ => null,
        };
        return unit == "g" ? (StrongMotion.TextRecords.GravityMS2, 2)
            : unit == "gal" ? (1e-2, 2)
            : (metres, derivative) is (double factor, int order) ? (factor, order)
            : null;
    }
}
