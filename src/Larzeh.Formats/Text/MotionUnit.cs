namespace Larzeh.Formats.Text;

/// <summary>Reads the units of ground motion as people spell them.</summary>
internal static class MotionUnit
{
    /// <summary>Standard gravity, by which records in g are converted.</summary>
    public const double GravityMS2 = 9.80665;

    /// <summary>Returns the unit in SI, and how often displacement was differentiated to give it; null if it is unknown.</summary>
    public static (double Factor, int Derivative)? Find(string text)
    {
        string unit = text.ToLowerInvariant().Replace("sec", "s", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);
        if (unit == "g")
            return (GravityMS2, 2);
        if (unit == "gal")
            return (1e-2, 2);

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
        if (metres is null || derivative is null)
            return null;
        return (metres.Value, derivative.Value);
    }
}
