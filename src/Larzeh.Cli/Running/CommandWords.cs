using System.CommandLine;
using System.CommandLine.Parsing;

namespace Larzeh.Cli.Running;

/// <summary>One spelling for the command lines that give the same results.</summary>
internal static class CommandWords
{
    /// <summary>The options that say where and how a command runs, and not what it finds.</summary>
    public static string[] Manner { get; } = ["--out", "--shard", "--threads", "--no-report", "--quiet"];

    /// <summary>The words that choose a command, such as "ml" and "measure".</summary>
    public static string[] NameOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? [.. NameOf(parent), command.Name] : [];

    /// <summary>The command, its inputs, and then its other options in the order of its help.</summary>
    public static string[] Of(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        List<string> words = [.. NameOf(command), .. command.Arguments.SelectMany(argument => Values(parsed.GetResult(argument)))];
        foreach (Option option in command.Options.Where(option => !Manner.Contains(option.Name)))
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
                words.AddRange(given.Tokens.Count == 0 ? [option.Name] : Values(given).SelectMany(value => (string[])[option.Name, value]));
        }

        return [.. words];

        static IEnumerable<string> Values(SymbolResult? result) => result?.Tokens.Select(token => token.Value) ?? [];
    }
}
