using Larzeh.Formats.Csv;

namespace Larzeh.Workflows.Results;

/// <summary>Writes skipped.csv, and counts its rows by reason.</summary>
internal sealed class SkipLog(Stream stream) : IDisposable
{
    /// <summary>Reasons that quote a value are all different; beyond this many they are counted by their code's meaning.</summary>
    private const int MostReasons = 200;

    private readonly CsvWriter csv = new(stream, "item,event_id,station,phase,reason,file,line,channel,code");
    private readonly Dictionary<string, int> reasons = [];

    public int Count { get; private set; }

    public IReadOnlyDictionary<string, int> Reasons => reasons;

    public void Add(Finding skipped)
    {
        csv.Text(skipped.SkippedItem).Text(skipped.EventId).Text(skipped.Station).Text(skipped.Phase);
        csv.Text(skipped.Message).Text(skipped.File).Number(skipped.Line > 0 ? skipped.Line : null, 0);
        csv.Text(skipped.Channel?.ToString()).Text(skipped.Code.Name).EndRow();
        bool isCountedApart = reasons.Count < MostReasons || reasons.ContainsKey(skipped.Message);
        string reason = isCountedApart ? skipped.Message : skipped.Code.Meaning;
        reasons[reason] = reasons.GetValueOrDefault(reason) + 1;
        Count++;
    }

    public void Dispose() => csv.Dispose();
}
