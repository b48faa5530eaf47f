using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;

namespace Larzeh.Cli.Commands;

/// <summary>Events from files, or one from the command line.</summary>
internal sealed class EventArguments
{
    private readonly Option<string[]> files = new("--event", "--events")
    {
        HelpName = "F",
        Description = "One located event, or a catalogue",
    };
    private readonly Option<string> origin = Arguments.Text("--origin", "TIME,LAT,LON,DEPTH", "One event");

    public Option[] All => [files, origin];

    public static SeismicEvent Of(Origin origin) => new() { Id = Times.Id(origin.Time), Origins = [origin] };

    /// <summary>Null if neither is given.</summary>
    public List<SeismicEvent>? Read(ParseResult parsed, Job job) =>
        (parsed.GetValue(files) ?? [], parsed.GetValue(origin)) switch
        {
            ([], null) => null,
            (var paths, null) => job.ReadEvents(paths),
            ([], string text) => TextCleaner.Clean(text).Split(',') is [var time, var latitude, var longitude, var depth]
                ?
                [
                    Arguments.Checked(() =>
                        Of(
                            new()
                            {
                                Time = TimeText.Parse(time, needsSeconds: true),
                                Epicentre = Numbers.Position(latitude, longitude),
                                DepthKm = Numbers.InRange(Numbers.Parse(depth, "depth"), -10, 800, "depth"),
                            }
                        )
                    ),
                ]
                : throw Arguments.Bad(origin, text),
            _ => throw new UsageException("Give --event or --origin, not both."),
        };
}
