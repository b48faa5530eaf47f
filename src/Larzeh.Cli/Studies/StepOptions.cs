using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;

namespace Larzeh.Cli.Studies;

/// <summary>
/// A study's keys are its commands' options, so that the two have one definition. An option's help name tells what it takes.
/// </summary>
internal static class StepOptions
{
    /// <summary>The help names, and their parts, that stand for a number.</summary>
    private static readonly string[] Quantities =
    [
        "N",
        "K",
        "S",
        "X",
        "W",
        "E",
        "P",
        "M",
        "ML",
        "KM",
        "DEG",
        "MIN",
        "MAX",
        "LOW",
        "HIGH",
        "FIRST",
        "LAST",
        "RATIO",
        "KM_S",
    ];

    /// <summary>Where and how a step runs is the study's to say.</summary>
    public static IEnumerable<string> KeysOf(Command command) =>
        command.Options.Select(option => option.Name).Except(CommandWords.Manner).Select(name => name[2..]);

    public static Option? Find(Command command, string key) =>
        KeysOf(command).Contains(key) ? command.Options.First(option => option.Name == $"--{key}") : null;

    public static bool MayBePath(Option option) => option.HelpName?.Split('|').Contains("F") == true;

    /// <summary>Whether its value is a path, and not one of the names or numbers that it may be as well.</summary>
    public static bool IsPath(Option option, string value, StudyFile study) =>
        option.HelpName == "F" || (MayBePath(option) && Path.Exists(study.Resolve(value)));

    /// <summary>What is wrong with the form of a key's values; null if nothing is. Their range is the command's own to judge.</summary>
    public static string? Fault(Option option, StudyKey key)
    {
        string text = string.Join(',', key.Values),
            shape = option.HelpName ?? "";
        string[] choices = shape.Split('|'),
            quantities = shape.Split(','),
            parts = TextCleaner.Clean(text).Split(',');
        bool isChoice = choices.Length > 1 && choices.All(choice => choice is "P" or "PS" || !choice.Any(char.IsUpper));
        bool fits =
            option is Option<bool> ? text is "true" or "false"
            : isChoice ? choices.Contains(text, StringComparer.OrdinalIgnoreCase)
            : quantities.All(Quantities.Contains) ? parts.Length == quantities.Length && parts.All(part => Numbers.IsNumber(part))
            : key.Values.Length > 0;
        return fits ? null : $"'{key.Name}' takes {(option is Option<bool> ? "true or false" : shape)}, not '{text}'";
    }

    public static IEnumerable<string> Words(Option option, string[] values) =>
        option is Option<bool> ? (values is ["true"] ? [option.Name] : [])
        : option is Option<string[]> ? values.SelectMany(value => (string[])[option.Name, value])
        : [option.Name, string.Join(',', values)];

    /// <summary>The message for a name that is none of those known, with the one that shares most pairs of letters with it.</summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        var (nearest, shared) = known
            .Select(other => (other, Shared: 2.0 * Pairs(other).Intersect(Pairs(name)).Count() / (other.Length + name.Length + 2)))
            .MaxBy(own => own.Shared);
        return $"the {kind} '{name}' is unknown; " + (shared >= 0.5 ? $"is it '{nearest}'?" : $"there are {string.Join(", ", known)}");

        static IEnumerable<(char, char)> Pairs(string word) => $" {word}".Zip($"{word} ");
    }

    /// <summary>The error that a path gives; null if it names files.</summary>
    public static string? Missing(string path)
    {
        try
        {
            return InputPaths.Expand([path]).TrueForAll(file => File.Exists(file.Path)) ? null : $"there is no file {path}";
        }
        catch (Exception fault) when (fault is Formats.InputException or UsageException)
        {
            return fault.Message;
        }
    }
}
