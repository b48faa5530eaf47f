using Larzeh.Catalogs;
using Larzeh.Formats.Csv;

namespace Larzeh.Cli.Running;

/// <summary>One thing that was left out: an event, a pick, a station, a line or a file.</summary>
internal sealed record Skipped(string Item, string Reason)
{
    public string? EventId { get; init; }

    public string? Station { get; init; }

    public string? Phase { get; init; }

    public string? File { get; init; }

    public int Line { get; init; }

    public ChannelId? Channel { get; init; }

    public static Skipped Of(string item, SeismicEvent quake, Pick? pick, string reason) =>
        new(item, reason)
        {
            EventId = quake.Id,
            Station = pick?.Channel.Station,
            Phase = pick?.Phase,
            File = quake.File,
            Line = pick?.Line ?? quake.Line,
        };
}

/// <summary>Writes skipped.csv, and counts its rows by kind and reason.</summary>
internal sealed class SkipLog(Stream stream) : IDisposable
{
    /// <summary>Reasons that quote a value are all different; beyond this many they are counted together.</summary>
    private const int MostReasons = 200;

    private readonly CsvWriter csv = new(stream, "item,event_id,station,phase,reason,file,line,channel");
    private readonly Dictionary<string, Tally> tallies = [];

    public int Count { get; private set; }

    /// <summary>The commonest first.</summary>
    public IEnumerable<Tally> Tallies => tallies.Values.OrderByDescending(tally => tally.Count);

    public void Add(Skipped skipped)
    {
        csv.Text(skipped.Item).Text(skipped.EventId).Text(skipped.Station).Text(skipped.Phase).Text(skipped.Reason).Text(skipped.File);
        csv.Number(skipped.Line > 0 ? skipped.Line : null, 0).Text(skipped.Channel?.ToString()).EndRow();
        string reason =
            tallies.Count < MostReasons || tallies.ContainsKey(skipped.Item + skipped.Reason) ? skipped.Reason : "other reasons";
        if (!tallies.TryGetValue(skipped.Item + reason, out Tally? tally))
            tallies[skipped.Item + reason] = tally = new(skipped.Item, reason);
        tally.Count++;
        Count++;
    }

    public void Dispose() => csv.Dispose();

    internal sealed record Tally(string Item, string Reason)
    {
        public int Count { get; set; }
    }
}
