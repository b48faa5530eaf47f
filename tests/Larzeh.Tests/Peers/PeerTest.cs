using Larzeh.Trials;
using static System.FormattableString;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Larzeh.Tests.Peers;

/// <summary>
/// Runs a command on synthetic inputs from one folder of tests/fixtures/peers, and compares its tables with those that another program
/// gave for them. The fixtures' tables have Larzeh's column names.
/// </summary>
public abstract class PeerTest(string folder) : CommandTest
{
    private const double EarthRadiusKm = 6371;

    protected string Fixture(string name) => Path.Join(Repository.Root, "tests", "fixtures", "peers", folder, name);

    /// <summary>Runs a command that must succeed. Its results go to the folder "out".</summary>
    protected void Succeed(params string[] args)
    {
        int code = Run([.. args, "--no-report", "--out", PathOf("out")]);
        Assert.True(code == 0, Errors);
    }

    /// <summary>Matches a fixture's rows with a result's by key columns, or in order if none is named. No row may be left over.</summary>
    protected List<RowPair> Pair(string fixture, string result, params string[] keys)
    {
        List<Row> peer = [.. Rows(Fixture(fixture)).OrderBy(KeyOf, StringComparer.Ordinal)];
        List<Row> own = [.. Rows($"out/{result}").OrderBy(KeyOf, StringComparer.Ordinal)];
        Assert.Equal(peer.Select(KeyOf), own.Select(KeyOf));
        return [.. peer.Zip(own, (first, second) => new RowPair(first, second))];

        string KeyOf(Row row) => string.Join(' ', keys.Select(key => row[key]));
    }

    /// <summary>Holds every difference to a tolerance, and writes the largest to the test's output.</summary>
    protected static void AssertWithin(double tolerance, string what, IEnumerable<double> differences)
    {
        // Unlike Enumerable.Max, Math.Max keeps a NaN.
        double largest = differences.Select(Math.Abs).Aggregate(Math.Max);
        string message = Invariant($"{what}: the largest difference is {largest:G2}, and {tolerance:G2} is allowed");
        TestContext.Current.TestOutputHelper?.WriteLine(message);
        Assert.True(largest <= tolerance, message);
    }

    /// <summary>Holds the differences in each of some columns to a tolerance.</summary>
    protected static void AssertColumnsWithin(double tolerance, IReadOnlyList<RowPair> pairs, params string[] columns)
    {
        foreach (string column in columns)
            AssertWithin(tolerance, column, pairs.Select(pair => pair.Difference(column)));
    }

    /// <summary>The other program's row and Larzeh's, for one event, station or sample.</summary>
    protected sealed record RowPair(Row Peer, Row Own)
    {
        public double Difference(string column) => Number(Own[column]) - Number(Peer[column]);

        public double RelativeDifference(string column) => Difference(column) / Number(Peer[column]);

        public double SecondsApart(string column) => (Utc(Own[column]) - Utc(Peer[column])).TotalSeconds;

        /// <summary>The distance between the two hypocentres, whose columns may have a prefix such as "mean_".</summary>
        public double KmApart(string prefix = "")
        {
            double northKm = EarthRadiusKm * double.DegreesToRadians(Difference($"{prefix}latitude"));
            double parallelKm = EarthRadiusKm * Math.Cos(double.DegreesToRadians(Number(Peer[$"{prefix}latitude"])));
            double eastKm = parallelKm * double.DegreesToRadians(Difference($"{prefix}longitude"));
            return double.Hypot(double.Hypot(eastKm, northKm), Difference($"{prefix}depth_km"));
        }
    }
}
