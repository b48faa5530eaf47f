using System.CommandLine;
using System.Globalization;

namespace Larzeh.Cli.Words;

/// <summary>Makes the options and arguments that belong to the command line alone, and to no settings record.</summary>
internal static class Arguments
{
    public static Option<string> Text(string name, string shape, string description) =>
        new(name) { HelpName = shape, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string[]> Files(string name, string description, int least = 1) =>
        new(name) { Arity = new(least, ArgumentArity.OneOrMore.MaximumNumberOfValues), Description = description };

    /// <summary>Null if the option is absent. Persian and Arabic digits count as they do in settings.</summary>
    public static int? Integer(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        string latin = string.Concat(text.Select(c => char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : c));
        return int.TryParse(latin, NumberStyles.Float, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new InvalidOptionException($"{option.Name} takes a whole number, not '{text}'.");
    }
}
