namespace Larzeh.Workflows.Results;

/// <summary>Command lines as a POSIX shell takes them.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) =>
        string.Join(
            ' ',
            words.Select(word =>
                word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,:=+@%".Contains(c, StringComparison.Ordinal))
                    ? word
                    : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"
            )
        );
}
