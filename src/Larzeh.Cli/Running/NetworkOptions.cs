using System.CommandLine;

namespace Larzeh.Cli.Running;

/// <summary>The options of the commands that locate events.</summary>
internal sealed class NetworkOptions(bool isRequired = true, string model = "A layered velocity model")
{
    public Option<string[]> Stations { get; } =
        Arguments.Paths("--stations", "A station list, folder or glob; may be repeated", isRequired);

    public Option<string> Model { get; } =
        new("--model")
        {
            Required = isRequired,
            HelpName = "F",
            Description = model,
        };

    public Option<string> PickError { get; } =
        Arguments.Text("--pick-error", "P,S", "Errors in s of the best picks that state none [default: 0.1,0.2]");

    public Option<string> MaxDistance { get; } = Arguments.Text("--max-distance", "KM", "Leave out stations farther from the epicentre");

    public Option[] All => [Stations, Model, PickError, MaxDistance];
}
