using System.CommandLine;
using Larzeh.Cli.Commands;
using Larzeh.Cli.Demo;
using Larzeh.Cli.Running;
using Larzeh.Cli.Shards;
using Larzeh.Cli.Studies;
using Larzeh.Formats;

namespace Larzeh.Cli;

/// <summary>The command tree, and the one place where a failure becomes a message and an exit code.</summary>
internal static class App
{
    public const int Success = 0,
        Failed = 1,
        BadInput = 2,
        Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return Invoke(args, new(terminal, cancellation));
        }
        catch (Exception failure)
        {
            var (code, message) = failure switch
            {
                InputException or UsageException => (BadInput, failure.Message),
                OperationCanceledException => (Interrupted, "interrupted; earlier results are untouched"),
                NoResultException or IOException or UnauthorizedAccessException => (Failed, failure.Message),
                OutOfMemoryException => (Failed, "out of memory; use fewer threads or samples"),
                _ => (Failed, $"internal fault, {failure.GetType().Name}: {failure.Message} Please report it with the input files."),
            };
            terminal.Fail(message);
            return code;
        }
    }

    /// <summary>Runs a command line for another command, which gets its failure as an exception.</summary>
    public static int Invoke(string[] args, Invocation invocation) =>
        Parse(args, invocation)
            .Invoke(
                new()
                {
                    Output = invocation.Terminal.Output,
                    Error = invocation.Terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );

    /// <exception cref="UsageException">The words make no command.</exception>
    public static ParseResult Parse(string[] args, Invocation invocation)
    {
        ParseResult parsed = Tree(invocation).Parse(args, new() { ResponseFileTokenReplacer = null });
        string help = string.Join(' ', ["larzeh", .. CommandWords.NameOf(parsed.CommandResult.Command), "--help"]);
        return parsed.Errors.Count == 0
            ? parsed
            : throw new UsageException($"{string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct())} See '{help}'.");
    }

    public static Command Tree(Invocation invocation)
    {
        var study = new StudyCommands(invocation);
        return new("larzeh", "Locate earthquakes and study a regional seismic network.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            new DemoCommand().Build(invocation),
            study.Init(),
            study.Check(),
            study.Run(),
            new LocateCommand().Build(invocation),
            Group(
                "catalog",
                "Merge, select, convert, compare and section catalogues.",
                new MergeCommand(),
                new SelectCommand(),
                new ConvertCommand(),
                new CompareCommand(),
                new SectionsCommand()
            ),
            Group("velocity", "Find Vp/Vs and the minimum 1-D model.", new WadatiCommand(), new InvertCommand()),
            Group(
                "ml",
                "Measure amplitudes, and calibrate, apply and export local magnitude scales.",
                new MeasureCommand(),
                new CalibrateCommand(),
                new ApplyCommand(),
                new ExportCommand()
            ),
            Group(
                "spectra",
                "Measure spectra, separate source, path and site, and simulate accelerograms.",
                new SpectraMeasureCommand(),
                new SpectraInvertCommand(),
                new SpectraApplyCommand(),
                new SimulateCommand()
            ),
            Group(
                "mt",
                "Compute Green's functions and seismograms, and find and decompose moment tensors.",
                new GreensCommand(),
                new SynthCommand(),
                new TensorCommand(),
                new DecomposeCommand()
            ),
            Group(
                "network",
                "Map a network's location errors and detection, and redesign it.",
                new ErrorsCommand(),
                new DetectCommand(),
                new OptimizeCommand()
            ),
            new SlurmCommand().Build(invocation),
            new GatherCommand().Build(invocation),
            new InspectCommand().Build(invocation.Terminal, invocation.Cancellation),
        };

        Command Group(string name, string description, params JobCommand[] members)
        {
            var group = new Command(name, description);
            Array.ForEach(members, member => group.Add(member.Build(invocation)));
            return group;
        }
    }
}
