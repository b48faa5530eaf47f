using System.Text.Json.Nodes;

namespace Larzeh.Tests.Peers;

/// <summary>
/// The two inversions that eliminate their event terms, against NumPy's solution of the whole dense system. The solutions are the same
/// in exact arithmetic, so each tolerance is one unit of the last digit that Larzeh writes.
/// </summary>
public class LeastSquaresPeerTests() : PeerTest("least-squares")
{
    [Fact]
    public void A_magnitude_scale_is_the_dense_solution()
    {
        Succeed("ml", "calibrate", Fixture("synthetic-amplitudes.csv"), "--reject-sigma", "0", "--bootstrap", "0");
        JsonNode summary = Summary("out");
        Dictionary<string, string> curve = Assert.Single(Rows(Fixture("ml-curve.csv")));
        foreach (var (key, tolerance) in new[] { ("n", 1e-6), ("n_error", 1e-6), ("k", 1e-9), ("k_error", 1e-9), ("sigma", 1e-6) })
            AssertWithin(tolerance, key, [(double)summary[key]! - Number(curve[key])]);
        AssertColumnsWithin(1e-6, Pair("ml-stations.csv", "stations.csv", "station"), "correction", "formal_error");
        AssertColumnsWithin(1e-4, Pair("ml-events.csv", "events.csv", "event_id"), "ml");
    }

    [Fact]
    public void Path_sites_and_sources_are_the_dense_solution()
    {
        string[] settings = ["--unit", "m/s", "--reference", "SYN1,SYN2", "--kappa0", "0.045", "--bootstrap", "0"];
        Succeed(["spectra", "invert", Fixture("synthetic-spectra.csv"), .. settings]);
        List<RowPair> path = Pair("spectra-q.csv", "q.csv", "frequency_hz");
        AssertWithin(1e-6, "1/Q, relative", path.Select(pair => pair.RelativeDifference("inverse_q")));
        AssertWithin(1e-6, "Error of 1/Q, relative", path.Select(pair => pair.RelativeDifference("inverse_q_error")));
        AssertColumnsWithin(1e-6, path, "sigma_ln");

        // These two tables and their fixtures both have seven decimals, and may round them differently.
        AssertColumnsWithin(2e-7, Pair("spectra-sites.csv", "sites.csv", "station", "frequency_hz"), "ln_amplification", "ln_error");
        List<RowPair> sources = Pair("spectra-sources.csv", "source-spectra.csv", "event_id", "frequency_hz");
        AssertColumnsWithin(2e-7, sources, "ln_amplitude_m_s", "ln_error");
    }
}
