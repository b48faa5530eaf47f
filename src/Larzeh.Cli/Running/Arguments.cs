using System.CommandLine;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Cli.Running;

/// <summary>Options are taken as text and read here, so that numbers mean the same in every locale and faults name the option.</summary>
internal static class Arguments
{
    public static Option<string> Text(string name, string shape, string description) =>
        new(name) { HelpName = shape, Description = description };

    public static Argument<string[]> Files(string name, string description, int least = 1) =>
        new(name) { Arity = new(least, ArgumentArity.OneOrMore.MaximumNumberOfValues), Description = description };

    /// <summary>Files, folders or globs, of which each use of the option gives one.</summary>
    public static Option<string[]> Paths(string name, string description, bool isRequired = false) =>
        new(name)
        {
            Required = isRequired,
            HelpName = "F",
            Description = description,
        };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>
    /// As many comma-separated numbers as the option's help name has parts, or any if that ends in "…"; null if the option is absent.
    /// </summary>
    public static double[]? Numbers(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        string[] parts = TextCleaner.Clean(text).Split(',');
        double[] values = Array.ConvertAll(parts, part => Formats.Text.Numbers.TryParse(part) ?? double.NaN);
        bool fits = option.HelpName!.Contains('…', StringComparison.Ordinal) || parts.Length == option.HelpName.Split(',').Length;
        return fits && !Array.Exists(values, double.IsNaN) ? values : throw Bad(option, text);
    }

    /// <summary>Numbers of which any may be a run, FROM:TO:STEP; null if the option is absent.</summary>
    public static double[]? Runs(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not string text
            ? null
            :
            [
                .. TextCleaner
                    .Clean(text)
                    .Split(',')
                    .SelectMany(part =>
                        Array.ConvertAll(part.Split(':'), word => Formats.Text.Numbers.TryParse(word)) switch
                        {
                            [double one] => [one],
                            [double from, double to, > 0 and double step] when (to - from) / step is >= 0 and < 1e5 and var steps =>
                                Enumerable.Range(0, (int)(steps + 1e-9) + 1).Select(i => Math.Round(from + (i * step), 9)),
                            _ => throw Bad(option, text),
                        }
                    ),
            ];

    public static string[] Words(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static Option<string> Required(this Option<string> option)
    {
        option.Required = true;
        return option;
    }

    public static double? Number(this ParseResult parsed, Option<string> option) => parsed.Numbers(option)?[0];

    public static double? Positive(this ParseResult parsed, Option<string> option) =>
        parsed.Number(option) is var value and (null or > 0) ? value : throw new UsageException($"{option.Name} must be positive.");

    public static double? Within(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.Number(option) is var value && !(value < least || value > most)
            ? value
            : throw new UsageException($"{option.Name} must be between {least} and {most}.");

    public static (double Least, double Most)? Range(this ParseResult parsed, Option<string> option) =>
        parsed.Numbers(option) switch
        {
            null => null,
            [var least, var most] when least <= most => (least, most),
            _ => throw new UsageException($"{option.Name} takes the lesser value first."),
        };

    public static (double LowHz, double HighHz)? Band(this ParseResult parsed, Option<string> option) =>
        parsed.Numbers(option) switch
        {
            null => null,
            [> 0 and var low, var high] when low < high => (low, high),
            _ => throw new UsageException($"{option.Name} takes two positive frequencies, the lower first."),
        };

    public static GeoRegion? Region(this ParseResult parsed, Option<string> option) =>
        parsed.Numbers(option) is [var west, var east, var south, var north]
            ? Checked(() => new GeoRegion(west, east, south, north))
            : null;

    public static DateTime? Time(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is string text ? Checked(() => TimeText.Parse(TextCleaner.Clean(text), needsSeconds: false)) : null;

    /// <summary>One comma-separated name for each of a number of inputs; null if the option is absent.</summary>
    public static string[]? Names(this ParseResult parsed, Option<string> option, int count) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries) is not string[] names ? null
        : names.Length == count && !names.Contains("") ? names
        : throw new UsageException($"{option.Name} takes {count} names, one for each input.");

    public static int? Integer(this ParseResult parsed, Option<string> option) =>
        parsed.Number(option) switch
        {
            null => null,
            double value when double.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
            _ => throw new UsageException($"{option.Name} takes a whole number, not '{parsed.GetValue(option)}'."),
        };

    public static int? Integer(this ParseResult parsed, Option<string> option, int least, int most) =>
        parsed.Within(option, least, most) is null ? null : parsed.Integer(option);

    /// <summary>The place of the value among the alternatives of the help name, "a|b|c"; null if the option is absent.</summary>
    public static int? Choice(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not string text ? null
        : Array.IndexOf(option.HelpName!.ToLowerInvariant().Split('|'), text.ToLowerInvariant()) is var place and >= 0 ? place
        : throw Bad(option, text);

    /// <summary>Turns the library's refusal of a value into one of the command line.</summary>
    public static T Checked<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (Exception refusal) when (refusal is ArgumentException or FormatException)
        {
            throw new UsageException(refusal.Message);
        }
    }

    public static void Checked(Action work) =>
        Checked(() =>
        {
            work();
            return 0;
        });

    public static void RefuseBoth(this ParseResult parsed, Option<string> one, Option<string> other)
    {
        if (parsed.GetValue(one) is not null && parsed.GetValue(other) is not null)
            throw new UsageException($"Give {one.Name} or {other.Name}, not both.");
    }

    public static UsageException Bad(Option<string> option, string text) => new($"{option.Name} takes {option.HelpName}, not '{text}'.");
}
