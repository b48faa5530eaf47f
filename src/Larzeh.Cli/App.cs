using System.CommandLine;
using Larzeh.Cli.Commands;
using Larzeh.Cli.Running;
using Larzeh.Cli.Studies;
using Larzeh.Formats;

namespace Larzeh.Cli;

/// <summary>The command tree, and the one place where a failure becomes a message and an exit code.</summary>
internal static class App
{
    public const int Success = 0, Failed = 1, BadInput = 2, Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command("larzeh", "Locate earthquakes and study a regional seismic network.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            new LocateCommand().Build(terminal, cancellation),
            Group("catalog", "Merge, select, convert, compare and section catalogues.", new MergeCommand(), new SelectCommand(),
                new ConvertCommand(), new CompareCommand(), new SectionsCommand()),
            Group("velocity", "Find Vp/Vs and the minimum 1-D model.", new WadatiCommand(), new InvertCommand()),
            Group("ml", "Measure amplitudes, and calibrate, apply and export local magnitude scales.", new MeasureCommand(),
                new CalibrateCommand(), new ApplyCommand(), new ExportCommand()),
            Group("spectra", "Measure spectra, separate source, path and site, and simulate accelerograms.", new SpectraMeasureCommand(),
                new SpectraInvertCommand(), new SpectraApplyCommand(), new SimulateCommand()),
            Group("mt", "Compute Green's functions and seismograms, and find and decompose moment tensors.", new GreensCommand(),
                new SynthCommand(), new TensorCommand(), new DecomposeCommand()),
            Group("network", "Map a network's location errors and detection, and redesign it.", new ErrorsCommand(), new DetectCommand(),
                new OptimizeCommand()),
            new InspectCommand().Build(terminal, cancellation),
            new DemoCommand().Build(terminal, cancellation),
        };
        var study = new StudyCommands(root, terminal, cancellation);
        Array.ForEach([study.Init(), study.Check(), study.Run()], root.Add);
        try
        {
            ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                string name = PathOf(parsed.CommandResult.Command);
                throw new UsageException(
                    $"{string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct())} See '{name} --help'.");
            }

            return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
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

        Command Group(string name, string description, params JobCommand[] members)
        {
            var group = new Command(name, description);
            Array.ForEach(members, member => group.Add(member.Build(terminal, cancellation)));
            return group;
        }

        static string PathOf(Command command) =>
            command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;
    }
}
