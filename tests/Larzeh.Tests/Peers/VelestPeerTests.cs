namespace Larzeh.Tests.Peers;

/// <summary>The minimum 1-D model against VELEST's, from VELEST's own input files.</summary>
public class VelestPeerTests() : PeerTest("velest")
{
    [Fact]
    public void One_start_ends_at_VELESTs_model_terms_and_hypocentres()
    {
        // VELEST damps only its steps and keeps every pick, so it ends at the plain least-squares solution. A prior that is too wide to
        // matter gives Larzeh the same problem. VELEST's swtfac of 0.5 weighs squared residuals, as S errors of √2 times P's do.
        string[] inputs = [Fixture("synthetic-picks.cnv"), "--stations", Fixture("stations.sta"), "--model", Fixture("start.mod")];
        string[] leastSquares = ["--outlier-sigma", "0", "--damping", "10,10", "--pick-error", "0.1,0.1414"];
        Succeed(["velocity", "invert", .. inputs, .. leastSquares, "--reference", "S16", "--starts", "1"]);

        // VELEST never settles: its last iterations go to and fro by 0.003 km/s and 0.003 s. Twice that is allowed, which is about
        // the least standard error of a velocity. The starting model is 0.13 to 0.3 km/s away.
        List<RowPair> layers = Pair("model.csv", "model.csv");
        AssertColumnsWithin(0, layers, "top_km");
        AssertColumnsWithin(0.006, layers, "vp_km_s", "vs_km_s");
        AssertColumnsWithin(0.006, Pair("station-terms.csv", "station-terms.csv", "station"), "p_delay_s", "s_delay_s");

        // That much in the times is 35 m of path, and VELEST rounds its hypocentres to 10 m. Within a kilometre above an interface, where
        // head waves put kinks in the misfit, VELEST's steps can stall. Those events are held to half of a typical depth error.
        List<RowPair> events = Pair("events.csv", "events.csv");
        double[] interfacesKm = [.. layers.Skip(1).Select(layer => Number(layer.Peer["top_km"]))];
        ILookup<bool, double> distancesKm = events.ToLookup(IsJustAboveInterface, pair => pair.KmApart());
        AssertWithin(0.05, "Hypocentre, km", distancesKm[false]);
        AssertWithin(0.25, "Hypocentre just above an interface, km", distancesKm[true]);

        bool IsJustAboveInterface(RowPair pair) => interfacesKm.Any(topKm => topKm - Number(pair.Peer["depth_km"]) is >= 0 and <= 1);
    }
}
