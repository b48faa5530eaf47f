using System.CommandLine;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary>
/// What the study gives a step for one of its command's options. Without any values for a needed one, the step cannot run.
/// </summary>
internal sealed record Wire(string Key, string[] Values, bool IsNeeded = false);

/// <summary>
/// Makes a step from what it is given and the keys of its own table, which take the place of that. Faults go to the study.
/// </summary>
/// <param name="study">The file.</param>
/// <param name="common">The keys of all steps.</param>
/// <param name="invocation">Of the study's command.</param>
internal sealed class StepBuilder(StudyFile study, StudyKey[] common, Invocation invocation)
{
    private readonly Command root = App.Tree(invocation);

    /// <summary>The step's lack stands only if it has no inputs, given or its own.</summary>
    public Step Build(Step step, Wire[] wires)
    {
        Command command = step.Command.Split(' ').Aggregate(root, (parent, word) => parent.Subcommands.First(child => child.Name == word));
        var values = wires.Where(wire => wire.Values.Length > 0).ToDictionary(wire => wire.Key, wire => wire.Values);
        List<StudyKey> taken = [];
        foreach (StudyKey key in common.Concat(study.Tables.GetValueOrDefault(step.Name)?.Keys ?? []))
        {
            if (key.Name == "inputs" && command.Arguments.Count > 0)
            {
                step = step with { Inputs = Resolve(key, _ => true) };
            }
            else if (OptionFor(key, command, step.Name) is Option option)
            {
                values[key.Name] =
                    option.HelpName == "DIR"
                        ? Array.ConvertAll(key.Values, study.Resolve)
                        : Resolve(key, value => StepOptions.IsPath(option, value, study));
                taken.Add(key);
            }
        }

        string[] missing = [.. wires.Where(wire => wire.IsNeeded).Select(wire => wire.Key).Except(values.Keys)];
        var options = values.Keys.ToDictionary(key => key, key => StepOptions.Find(command, key)!);
        step = step with
        {
            Options = values.ToDictionary(own => own.Key, own => StepOptions.Words(options[own.Key], own.Value).ToArray()),
            Paths = [.. step.Inputs, .. values.Where(own => StepOptions.MayBePath(options[own.Key])).SelectMany(own => own.Value)],
            Lack =
                study.IsSkipped(step.Name) ? "it is skipped"
                : step is { Lack: not null, Inputs: [] } ? step.Lack
                : missing.Length > 0 ? $"it needs {string.Join(" and ", missing)}"
                : null,
        };
        if (step.Lack is null)
            Judge(step, taken);
        return step;
    }

    /// <summary>Null for a key that is no option, or has a fault.</summary>
    private Option? OptionFor(StudyKey key, Command command, string table)
    {
        Option? option = key.Name == "skip" ? Arguments.Switch("--skip", "") : StepOptions.Find(command, key.Name);
        string? fault = option is null
            ? StepOptions.Unknown($"key of [{table}]", key.Name, ["skip", .. StepOptions.KeysOf(command)])
            : StepOptions.Fault(option, key);
        if (fault is not null)
            study.Complain(key.Line, fault);
        return fault is null && key.Name != "skip" ? option : null;
    }

    private string[] Resolve(StudyKey key, Func<string, bool> isPath)
    {
        foreach (string fault in key.Values.Where(isPath).Select(study.Resolve).Select(StepOptions.Missing).OfType<string>())
            study.Complain(key.Line, fault);
        return Array.ConvertAll(key.Values, value => isPath(value) ? study.Resolve(value) : value);
    }

    /// <summary>
    /// A command tells only its first refusal, and not whose fault that is. So the key to blame is the last without which the refusal
    /// changes, and it is then left out to hear the next.
    /// </summary>
    private void Judge(Step step, List<StudyKey> keys)
    {
        bool isWhole = true;
        while (Refusal(step) is string refusal)
        {
            StudyKey? blamed = keys.FindLast(key => Refusal(step.With(key.Name)) != refusal);
            if (blamed is null)
            {
                // What is lacking may be only the key that was left out.
                if (isWhole)
                    study.Complain(study.Tables.GetValueOrDefault(step.Name)?.Line ?? 0, $"[{step.Name}]: {refusal}");
                return;
            }

            study.Complain(blamed.Line, refusal);
            (step, isWhole) = (step.With(blamed.Name), false);
        }
    }

    private string? Refusal(Step step)
    {
        try
        {
            App.Invoke(step.Words, invocation with { OnlyChecks = true });
            return null;
        }
        catch (UsageException refusal)
        {
            return refusal.Message;
        }
    }
}
