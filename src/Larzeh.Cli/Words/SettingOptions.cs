using System.CommandLine;
using System.CommandLine.Parsing;
using Larzeh.Workflows.Settings;

namespace Larzeh.Cli.Words;

/// <summary>Gives a command an option for each of a record's settings, and fills the record from the words that were typed.</summary>
internal sealed class SettingOptions
{
    private readonly List<(Setting Setting, Symbol Symbol)> symbols = [];

    /// <summary>The descriptions cost time to load, so they are left out unless the help may be shown.</summary>
    public SettingOptions(Command command, IEnumerable<Setting> settings, bool describes)
    {
        foreach (Setting setting in settings)
        {
            Symbol symbol = setting.IsInputs ? AddArgument(command, setting) : AddOption(command, setting);
            symbol.Description = describes ? Summaries.Of(setting.Property) : null;
            symbols.Add((setting, symbol));
        }
    }

    public T Fill<T>(T blank, ParseResult parsed)
        where T : SettingGroup
    {
        T record = blank;
        foreach (var (setting, symbol) in symbols)
        {
            if (parsed.GetResult(symbol) is not (SymbolResult given and (OptionResult { Implicit: false } or { Tokens.Count: > 0 })))
                continue;
            record = setting.With(record, setting.IsSwitch ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
        }

        return record;
    }

    private static Argument AddArgument(Command command, Setting setting)
    {
        Argument argument = setting.IsRepeated
            ? Arguments.Files(setting.Shape, "", setting.LeastCount)
            : new Argument<string>(setting.Shape) { Arity = new(setting.LeastCount, 1) };
        command.Add(argument);
        return argument;
    }

    private static Option AddOption(Command command, Setting setting)
    {
        string name = $"--{setting.Key}";
        Option option = setting switch
        {
            { IsSwitch: true } => Arguments.Switch(name, ""),
            { IsRepeated: true } => new Option<string[]>(name) { HelpName = setting.Shape },
            _ => Arguments.Text(name, setting.Shape, ""),
        };
        option.Required = setting.IsRequired;
        option.AllowMultipleArgumentsPerToken = setting.IsGreedy;
        if (setting.Alias is string alias)
            option.Aliases.Add($"--{alias}");
        command.Add(option);
        return option;
    }
}
