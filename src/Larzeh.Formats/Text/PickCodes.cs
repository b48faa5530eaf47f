using Larzeh.Catalogs;

namespace Larzeh.Formats.Text;

/// <summary>The one-letter codes that the text bulletins share.</summary>
internal static class PickCodes
{
    public static Onset ToOnset(char code) =>
        code switch
        {
            'I' or 'i' => Onset.Impulsive,
            'E' or 'e' => Onset.Emergent,
            _ => Onset.Unknown,
        };

    public static Polarity ToPolarity(char code) =>
        code switch
        {
            'C' or 'c' or 'U' or 'u' or '+' => Polarity.Up,
            'D' or 'd' or '-' => Polarity.Down,
            _ => Polarity.Unknown,
        };

    public static int? ToWeightClass(char code) =>
        char.IsAsciiDigit(code) ? code - '0'
        : code == ' ' ? null
        : throw new FormatException($"the weight '{code}' is not a digit");
}
