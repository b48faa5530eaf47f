using System.CommandLine;

namespace Larzeh.Cli.Running;

/// <summary>A command that reads inputs and writes a folder of results. It adds the options that all such commands have.</summary>
/// <param name="name">In full, such as "catalog merge".</param>
/// <param name="description">For the help.</param>
internal abstract class JobCommand(string name, string description)
{
    private readonly CommonOptions common = new($"larzeh-{name.Replace(' ', '-')}");
    private readonly ReadingOptions reading = new();

    /// <summary>Null for a command that takes only options.</summary>
    protected virtual Argument? Inputs => null;

    protected abstract Option[] Options { get; }

    public Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command(name.Split(' ')[^1], description);
        if (Inputs is not null)
            command.Add(Inputs);
        foreach (Option option in Options.Concat(reading.All).Concat(common.All))
            command.Add(option);
        command.SetAction(parsed =>
        {
            using var job = new Job(name, common.Read(parsed), reading.Read(parsed), terminal, cancellation);
            return Run(parsed, job);
        });
        return command;
    }

    protected abstract int Run(ParseResult parsed, Job job);
}

/// <summary>The options of the commands that locate events.</summary>
internal sealed class NetworkOptions(bool isRequired = true, string model = "A layered velocity model")
{
    public Option<string[]> Stations { get; } =
        new("--stations") { Required = isRequired, HelpName = "F", Description = "A station list, folder or glob; may be repeated" };

    public Option<string> Model { get; } = new("--model") { Required = isRequired, HelpName = "F", Description = model };

    public Option<string> PickError { get; } =
        Arguments.Text("--pick-error", "P,S", "Errors in s of the best picks that state none [default: 0.1,0.2]");

    public Option<string> MaxDistance { get; } = Arguments.Text("--max-distance", "KM", "Leave out stations farther from the epicentre");

    public Option[] All => [Stations, Model, PickError, MaxDistance];
}
