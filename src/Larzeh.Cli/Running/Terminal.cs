using System.Text;

namespace Larzeh.Cli.Running;

/// <summary>Standard output for results, and standard error for all else. Text from input cannot send control codes to either.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive = false)
{
    /// <summary>Writes UTF-8 straight to the streams: <see cref="Console.Out"/> would first read the terminal's database.</summary>
    public static Terminal OfProcess() =>
        OperatingSystem.IsWindows()
            ? new(Console.Out, Console.Error, !Console.IsErrorRedirected)
            : new(Utf8(Console.OpenStandardOutput()), Utf8(Console.OpenStandardError()), !Console.IsErrorRedirected);

    public void Say(string line) => Output.WriteLine(Printable(line));

    public void Warn(string message) => Error.WriteLine($"warning: {Printable(message)}");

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
