using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Commands;

internal sealed class ConvertCommand()
    : JobCommand("catalog convert", "Write a catalogue in another format, and say what that cannot hold.")
{
    private readonly Argument<string[]> inputs = Arguments.Files("CATALOGS", "Files, folders or globs");
    private readonly Option<string> to = new("--to", "--format")
    {
        Required = true,
        HelpName = string.Join('|', BulletinTarget.All.Select(target => target.Name)),
        Description = "The format to write",
    };

    protected override Argument Inputs => inputs;

    protected override Option[] Options => [to];

    protected override int Run(ParseResult parsed, Job job)
    {
        BulletinTarget target = BulletinTarget.All[parsed.Choice(to)!.Value];
        List<SeismicEvent> events = job.ReadEvents(parsed.GetValue(inputs)!);
        int unwritten = job.WriteAs(target, events);
        if (unwritten == events.Count)
            throw new NoResultException($"No event can be written as {target.Name}.");
        string files = string.Join(", ", job.Folder.Names.Where(name => name != "skipped.csv"));
        job.Finish(
            "Converted catalogue",
            new() { ["events"] = events.Count, ["written"] = events.Count - unwritten },
            new() { ["to"] = target.Name },
            [("Written", $"{events.Count - unwritten:N0} of {events.Count:N0} events as {target.Name}: {files}")],
            _ => { }
        );
        return App.Success;
    }
}
