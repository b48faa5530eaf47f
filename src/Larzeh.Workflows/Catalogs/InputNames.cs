namespace Larzeh.Workflows.Catalogs;

/// <summary>Checks the options that give a name to each input.</summary>
internal static class InputNames
{
    /// <exception cref="InvalidOptionException">Names are given, but not one for each input.</exception>
    public static void RequireOneEach(string option, IReadOnlyList<string> names, int inputCount)
    {
        if (names.Count == 0)
            return;
        if (names.Count != inputCount || names.Any(string.IsNullOrWhiteSpace))
            throw new InvalidOptionException($"{option} takes {inputCount} names, one for each input.");
    }
}
