using System.CommandLine;
using System.Globalization;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;

namespace Larzeh.Cli.Shards;

/// <summary>One of the parts into which a run's events are dealt in turn, so that a swarm does not fall to one of them.</summary>
/// <param name="Index">From 1.</param>
/// <param name="Count">Of all parts.</param>
internal readonly record struct Shard(int Index, int Count)
{
    /// <summary>Slurm's usual limit on the size of a job array.</summary>
    public const int MostCount = 1000;

    public static Option<string> Option() =>
        Arguments.Text("--shard", "I/N", "Do only the Ith of N parts of the events, from 1; larzeh gather joins them");

    /// <summary>Null if the option is absent.</summary>
    public static Shard? Read(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not string text ? null
        : Array.ConvertAll(TextCleaner.Clean(text).Split('/'), Whole) is [>= 1 and int index, <= MostCount and int count] && index <= count
            ? new(index, count)
        : throw new UsageException($"--shard takes I/N, with I from 1 to N and N up to {MostCount:N0}, not '{text}'.");

    /// <summary>The shard of the event at a place, from 0.</summary>
    public static Shard Of(int place, int count) => new((place % count) + 1, count);

    public override string ToString() => $"{Index}/{Count}";

    private static int? Whole(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null;
}
