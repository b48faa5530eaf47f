namespace Larzeh.Tests.Peers;

/// <summary>Locations and their errors against NonLinLoc's.</summary>
public class NonLinLocPeerTests() : PeerTest("nonlinloc")
{
    /// <summary>More oct-tree cells than usual, so that the search adds little to the differences.</summary>
    private const string Samples = "20000";

    /// <summary>
    /// NonLinLoc takes its covariance from 20,000 random draws, which gives a variance a standard error of 1 %. The largest of a hundred
    /// elements is three times that, and the cells of both oct-trees add a little.
    /// </summary>
    private const double CovarianceShare = 0.05;

    [Theory]
    [InlineData("gaussian", "--model-error", "0.1")]
    [InlineData("edt-ot", "--model-error-fraction", "0.02,0.05,2")]
    public void Locations_in_layers_are_NonLinLocs(string method, string errorOption, string modelError)
    {
        Locate("synthetic-picks.obs", "model.csv", "--depth-range", "0,30", "--method", method, errorOption, modelError);
        AssertAgreementInLayers($"{method}.csv");
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("edt-ot")]
    public void A_control_file_means_what_it_means_to_NonLinLoc(string method)
    {
        Succeed("locate", "--control", Fixture($"{method}.in"));
        AssertAgreementInLayers($"{method}.csv");
    }

    [Fact]
    public void Locations_in_a_3D_model_are_NonLinLocs()
    {
        string[] grids = ["--grid-step", "1", "--no-cache", "--depth-range", "0,20"];
        Locate("synthetic-3d-picks.obs", "synthetic-3d-model.csv", [.. grids, "--method", "gaussian", "--model-error", "0.1"]);
        List<RowPair> events = Pair("gaussian-3d.csv", "events.csv", "event_id");

        // Grid2Time's differences are of first order: in three dimensions its times are too long by up to the time that P takes to cross
        // a cell, which is 0.05 s for 0.25 km. Most of that goes into the origin time, and the rest moves an event by up to half a cell.
        AssertWithin(0.125, "Maximum, km", events.Select(pair => pair.KmApart()));
        AssertWithin(0.125, "Expectation, km", events.Select(pair => pair.KmApart("mean_")));
        AssertWithin(0.05, "Origin time, s", events.Select(pair => pair.SecondsApart("time")));
        AssertCovariances(events);
    }

    [Fact]
    public void A_map_of_errors_gives_NonLinLocs_covariance_for_exact_picks()
    {
        string[] network = ["--stations", Fixture("stations.csv"), "--model", Fixture("model.csv")];
        string[] nodes = ["--region", "51.9,52.3,36,36.2", "--step", "0.2", "--depth", "9"];
        Succeed(["network", "errors", .. network, .. nodes, "--phases", "PS", "--pick-error", "0.01,0.02", "--free-depth"]);
        List<RowPair> pairs = Pair("exact-picks.csv", "grid.csv");

        // The pick errors are so small that the posterior is Gaussian, as the linear estimate takes it to be. A standard deviation has
        // half the relative error of its variance.
        foreach (var (column, axis) in new[] { ("east_km", 'e'), ("north_km", 'n'), ("depth_error_km", 'd') })
        {
            AssertWithin(
                CovarianceShare / 2,
                $"{column}, relative",
                pairs.Select(pair => (Number(pair.Own[column]) / PeerDeviationKm(pair, axis)) - 1)
            );
        }

        // NonLinLoc's azimuths are those of its plane, from where it located the event, and both tables round to 0.1°.
        AssertColumnsWithin(0.5, pairs, "gap_deg");
    }

    private static double PeerDeviationKm(RowPair pair, char axis) => Math.Sqrt(Number(pair.Peer[$"cov_{axis}{axis}_km2"]));

    /// <summary>Each element counts over the product of its axes' standard deviations, so that those near zero are held alike.</summary>
    private static void AssertCovariances(List<RowPair> events) =>
        AssertWithin(
            CovarianceShare,
            "Covariance, relative",
            from pair in events
            from axes in (string[])["ee", "en", "ed", "nn", "nd", "dd"]
            select pair.Difference($"cov_{axes}_km2") / (PeerDeviationKm(pair, axes[0]) * PeerDeviationKm(pair, axes[1]))
        );

    private void Locate(string picks, string model, params string[] options) =>
        Succeed([
            "locate",
            Fixture(picks),
            "--stations",
            Fixture("stations.csv"),
            "--model",
            Fixture(model),
            "--samples",
            Samples,
            .. options,
        ]);

    private void AssertAgreementInLayers(string fixture)
    {
        List<RowPair> events = Pair(fixture, "events.csv", "event_id");
        AssertColumnsWithin(0, events, "phases");

        // NonLinLoc's times come from a grid of 50 m, which P crosses in 0.01 s, so its expectations can be a cell out. Its maximum is
        // also the centre of an oct-tree cell, about 40 m wide, and not the peak itself.
        AssertWithin(0.05, "Expectation, km", events.Select(pair => pair.KmApart("mean_")));
        AssertWithin(0.08, "Maximum, km", events.Select(pair => pair.KmApart()));
        AssertWithin(0.01, "Origin time, s", events.Select(pair => pair.SecondsApart("time")));
        AssertCovariances(events);
    }
}
