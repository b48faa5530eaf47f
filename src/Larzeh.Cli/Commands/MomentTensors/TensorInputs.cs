using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Text;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>Inputs that several of the moment-tensor commands take.</summary>
internal static class TensorInputs
{
    /// <summary>Another catalogue's event is the same one if its origin is this near in time.</summary>
    private const double SameEventS = 60;

    public static Option<string> Reference() =>
        Arguments.Text("--reference", "F|STRIKE,DIP,RAKE", "A solution, or a file of them, to give the Kagan angle to");

    /// <summary>A store, or the one in a folder of results; null if the path is neither.</summary>
    public static GreensStore? ReadStore(this Job job, string path)
    {
        path = Directory.Exists(path) ? Path.Join(path, "greens.store") : path;
        if (!File.Exists(path) || !GreensFile.Recognises(path))
            return null;
        job.AddInput("greens", path, GreensFile.FormatName);
        return GreensFile.Read(path);
    }

    /// <summary>
    /// Gives an event's reference, if it has one; null without the option. A lone solution serves a lone event at any time.
    /// </summary>
    public static Func<SeismicEvent, Decomposition?>? ReadReference(this Job job, ParseResult parsed, Option<string> option, int eventCount)
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        if (
            !Path.Exists(text)
            && Array.ConvertAll(text.Split(',', '/'), word => Numbers.TryParse(word)) is [double strike, double dip, double rake]
        )
        {
            var given = new Decomposition(TensorArguments.OfFault([strike, dip, rake], 5));
            return _ => given;
        }

        List<SeismicEvent> known = job.ReadEvents(text).FindAll(quake => quake.Mechanisms.Count > 0) is [_, ..] some
            ? some
            : throw new UsageException($"{text} holds no moment tensor.");
        return quake =>
        {
            SeismicEvent nearest = known.MinBy(Apart)!;
            if (Apart(nearest) <= SameEventS || (known.Count == 1 && eventCount == 1))
                return new(nearest.Mechanisms[0].Tensor);
            job.Warn($"{text} has no solution within {SameEventS} s of some events");
            return null;

            double Apart(SeismicEvent other) =>
                other.Id == quake.Id ? 0 : (other.Time - quake.Time)?.Duration().TotalSeconds ?? double.MaxValue;
        };
    }
}
