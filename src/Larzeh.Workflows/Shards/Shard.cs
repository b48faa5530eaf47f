using System.Globalization;
using Larzeh.Formats.Text;

namespace Larzeh.Workflows.Shards;

/// <summary>One of the parts into which a run's events are dealt in turn, so that a swarm does not fall to one of them.</summary>
/// <param name="Index">Which part, from 1.</param>
/// <param name="Count">The number of parts.</param>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>Slurm's usual limit on the size of a job array.</summary>
    internal const int MostCount = 1000;

    /// <summary>Reads a shard that is spelt as <c>3/10</c>.</summary>
    /// <exception cref="InvalidOptionException">The text spells none.</exception>
    public static Shard Parse(string text) =>
        Array.ConvertAll(TextCleaner.Clean(text).Split('/'), Whole) is [int index, int count]
            ? new Shard(index, count).Validated()
            : throw Refusal(text);

    /// <summary>The spelling that <see cref="Parse"/> reads.</summary>
    public override string ToString() => $"{Index}/{Count}";

    /// <summary>The shard of the event at a place, from 0.</summary>
    internal static Shard Of(int place, int count) => new((place % count) + 1, count);

    internal Shard Validated() => Index >= 1 && Index <= Count && Count <= MostCount ? this : throw Refusal(ToString());

    private static InvalidOptionException Refusal(string text) =>
        new(FormattableString.Invariant($"--shard takes I/N, with I from 1 to N and N up to {MostCount:N0}, not '{text}'."));

    private static int? Whole(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null;
}
