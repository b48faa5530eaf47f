using static System.FormattableString;

namespace Larzeh.Findings;

/// <summary>Counts findings by their code as they come. It keeps only examples, so its memory does not grow with a run.</summary>
internal sealed class FindingLog
{
    private readonly OrderedDictionary<FindingCode, Tally> tallies = [];

    public void Add(Finding finding)
    {
        if (!tallies.TryGetValue(finding.Code, out Tally? tally))
        {
            tally = new(finding);
            tallies.Add(finding.Code, tally);
        }

        tally.Add(finding);
    }

    /// <summary>The gravest first, and otherwise in the order in which they first occurred.</summary>
    public List<FindingGroup> Groups() =>
        [
            .. tallies
                .OrderByDescending(own => own.Key.Severity)
                .Select(own => new FindingGroup(own.Key, own.Value.Count, own.Value.Describe())),
        ];

    /// <summary>The findings of one code.</summary>
    private sealed class Tally(Finding first)
    {
        /// <summary>Enough to see the pattern, and few enough for one line.</summary>
        private const int MostExamples = 3;

        /// <summary>Station codes are short, and the user must mend each, so more of them are named.</summary>
        private const int MostStationsNamed = 12;

        /// <summary>The first finding of each wording.</summary>
        private readonly List<Finding> wordings = [];

        private readonly List<string> subjects = [];
        private readonly Dictionary<string, int> stations = [];
        private bool isOneKindOfItem = true;

        public int Count { get; private set; }

        public void Add(Finding finding)
        {
            Count++;
            isOneKindOfItem &= finding.SkippedItem == first.SkippedItem;
            if (wordings.Count < MostExamples && !wordings.Exists(known => known.Message == finding.Message))
                wordings.Add(finding);
            if (subjects.Count < MostExamples && finding.Subject() is string subject && !subjects.Contains(subject))
                subjects.Add(subject);
            if (finding.Station is string station)
                stations[station] = stations.GetValueOrDefault(station) + 1;
        }

        public string Describe()
        {
            string what = Count == 1 ? DescribeOne() : DescribeMany();
            return first.Code.Remedy is string remedy ? $"{what}. {remedy}" : what;
        }

        /// <summary>A finding that is known by its file and line does not name its station itself.</summary>
        private string DescribeOne() =>
            first is { File: not null, Channel: null, Station: not null } ? $"{first}; at {CommonestStations()}" : $"{first}";

        private string DescribeMany()
        {
            string cause = wordings.Count == 1 ? first.Message : first.Code.Meaning;
            string head =
                first.SkippedItem is not null && isOneKindOfItem
                    ? Invariant($"{Count:N0} {first.SkippedItem}s left out: {cause}")
                    : Invariant($"{cause}, {Count:N0} times");
            if (wordings.Count > 1)
                return $"{head}. For example, {string.Join("; ", wordings.Select(finding => finding with { SkippedItem = null }))}";
            if (stations.Count > 0)
                return $"{head}; at {CommonestStations()}";
            return subjects.Count == 0 ? head : $"{head} ({string.Join("; ", subjects)}{(Count > subjects.Count ? "; …" : "")})";
        }

        private string CommonestStations()
        {
            IEnumerable<string> named = stations
                .OrderByDescending(station => station.Value)
                .Take(MostStationsNamed)
                .Select(station => Invariant($"{station.Key} ({station.Value:N0})"));
            int others = stations.Count - MostStationsNamed;
            return string.Join(", ", named) + (others > 0 ? Invariant($" and {others:N0} more") : "");
        }
    }
}
