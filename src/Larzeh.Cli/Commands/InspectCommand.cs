using System.CommandLine;
using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Inspection;
using Larzeh.Workflows.Runs;

namespace Larzeh.Cli.Commands;

/// <summary>The command <c>larzeh inspect</c>.</summary>
internal static class InspectCommand
{
    public static Command Build(Invocation invocation)
    {
        var path = new Argument<string>("FILE") { Description = "A file of any format that Larzeh reads" };
        Option<bool> json = Arguments.Switch("--json", "Print everything, as JSON");
        var command = new Command("inspect", "Show a file's format and what is read from it.") { path, json };
        var reading = new SettingOptions(command, new ReadingSettings().ListSettings(), invocation.Describes);
        command.SetAction(parsed =>
        {
            FileInspection file = Inspector.Inspect(
                parsed.GetValue(path)!,
                reading.Fill(new ReadingSettings(), parsed),
                invocation.Cancellation
            );
            Show(file, parsed.GetValue(json), invocation.Terminal);
            return ExitCode.Success;
        });
        return command;
    }

    private static void Show(FileInspection file, bool asJson, Terminal terminal)
    {
        terminal.Tell(file.Findings);
        if (asJson)
        {
            terminal.Output.Write(file.ToJson());
            return;
        }

        foreach (string line in file.Lines)
            terminal.Say(line);
    }
}
