using System.Text;
using Larzeh.Findings;

namespace Larzeh.Cli.Output;

/// <summary>Standard output for results, and standard error for all else. Text from input cannot send control codes to either.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive = false)
{
    /// <summary>Whether a failure is followed by its stack trace, as --debug asks.</summary>
    public bool ShowsStackTraces { get; init; }

    /// <summary>Writes UTF-8 straight to the streams: <see cref="Console.Out"/> would first read the terminal's database.</summary>
    public static Terminal OfProcess() =>
        OperatingSystem.IsWindows()
            ? new(Console.Out, Console.Error, !Console.IsErrorRedirected)
            : new(Utf8(Console.OpenStandardOutput()), Utf8(Console.OpenStandardError()), !Console.IsErrorRedirected);

    public void Say(string line) => Output.WriteLine(Printable(line));

    /// <summary>A line of a headline, with the values of all such lines in one column.</summary>
    public void Say(string name, string value) => Say($"{name + ":", -15} {value}");

    public void Remark(string line) => Error.WriteLine(Printable(line));

    /// <summary>A line for each kind of doubt and of warning. Notes ask nothing of the user, and stay in the results.</summary>
    public void Tell(IEnumerable<FindingGroup> findings)
    {
        foreach (FindingGroup group in findings.Where(group => group.Code.Severity > Severity.Note))
            Remark($"{(group.Code.Severity == Severity.Doubt ? "doubtful" : "warning")}: {group}");
    }

    public void Trace(Exception failure)
    {
        foreach (string line in $"{failure}".Split(Environment.NewLine))
            Remark(line);
    }

    public void Fail(string message) => Error.WriteLine($"error: {Printable(message)}");

    private static string Printable(string text)
    {
        var printable = new StringBuilder(text);
        for (int i = 0; i < text.Length; i++)
            printable[i] = char.IsControl(text[i]) ? ' ' : text[i];
        return printable.ToString();
    }

    private static StreamWriter Utf8(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };
}
