namespace Larzeh.Tests.Peers;

/// <summary>Green's functions, seismograms and moment tensors against the wavenumber integration of Zhu and Rivera (2002).</summary>
public class FkPeerTests() : PeerTest("fk")
{
    private const double DepthKm = 12;

    /// <summary>The source that fk was given, in N m. It has an isotropic part, so that all ten functions count.</summary>
    private static readonly (string Column, string Nm)[] Tensor =
    [
        ("mxx_nm", "9e15"),
        ("myy_nm", "-4e15"),
        ("mzz_nm", "1e15"),
        ("mxy_nm", "-5e15"),
        ("mxz_nm", "3.5e15"),
        ("myz_nm", "6e15"),
    ];

    private static readonly string[] Series = ["--dt", "0.5", "--samples", "160", "--start", "-4", "--gaussian", "1", "--no-cache"];

    private string[] Network => ["--model", Fixture("model.csv"), "--stations", Fixture("stations.csv")];

    [Fact]
    public void The_ten_elastic_functions_are_fks()
    {
        string[] path = ["--model", Fixture("elastic-model.csv"), "--depths", "12", "--distances", "91.26"];
        Succeed(["mt", "greens", .. path, .. Series, "--export", "csv"]);
        List<RowPair> samples = Pair("greens.csv", "series/greens_z12_r0091.26.csv");
        AssertColumnsWithin(0, samples, "time_s");

        // Both solve the same equations. What is left is fk's wrap-around, which it damps by exp(-6), or 0.25 %; twice that is allowed.
        string[] functions = ["ZDD", "RDD", "ZDS", "RDS", "TDS", "ZSS", "RSS", "TSS", "ZEX", "REX"];
        AssertWithin(0.005, "Misfit", functions.Select(function => Misfit(samples, function)));
    }

    [Fact]
    public void Seismograms_with_attenuation_are_fks()
    {
        string tensor = string.Join(',', Tensor.Select(element => element.Nm));
        Succeed(["mt", "synth", .. Network, .. Series, "--origin", "2020-01-01T00:10:00,36,52,12", "--tensor", tensor]);
        List<RowPair> samples = Pair("seismograms.csv", "seismograms.csv", "station", "time_s");

        // With Q, fk disperses the velocities but keeps each layer's rigidity as it is at 1 Hz, while Larzeh disperses the moduli. These
        // differ by 2 ln(1 Hz / f) / (π Q), or 2 % in the top layer at the 0.01 Hz that the series reach. fk's own error comes on top.
        AssertWithin(
            0.025,
            "Misfit",
            from station in samples.GroupBy(pair => pair.Peer["station"])
            from component in (string[])["up_m", "radial_m", "transverse_m"]
            select Misfit([.. station], component)
        );
    }

    [Fact]
    public void The_source_comes_back_from_fks_seismograms()
    {
        // A triangle of half duration √6 s has the variance of the records' Gaussian, and in this band nearly its spectrum.
        string[] records = [Fixture("synthetic.mseed"), "--responses", Fixture("synthetic-responses.pz")];
        string[] search = ["--origin", "2020-01-01T00:10:00,36,52,10", "--depths", "10:14:1", "--full", "--bootstrap", "0"];
        Succeed(["mt", "invert", .. records, .. Network, .. search, "--band", "0.03,0.1", "--half-duration", "2.45", "--no-cache"]);
        Dictionary<string, string> solution = Assert.Single(Rows("out/solutions.csv"));
        Assert.Equal(DepthKm, Number(solution["depth_km"]));
        Assert.Equal("3", solution["stations"]);

        // In this band the rigidities differ by 0.6 % at the source, and by up to 1.5 % in the top layer. A misfit of that size leaves a
        // variance reduction above 99.9 %, and a shift far below the interval of 0.5 s.
        const double LargestNm = 9e15;
        AssertWithin(
            0.01,
            "Tensor, over its largest element",
            Tensor.Select(element => (Number(solution[element.Column]) - Number(element.Nm)) / LargestNm)
        );
        AssertWithin(0.1, "Variance reduction, %", [100 - Number(solution["variance_reduction_percent"])]);
        AssertWithin(0.1, "Shift, s", Rows("out/stations.csv").Select(row => Number(row["shift_s"])));
    }

    /// <summary>The norm of the difference between two series, over that of fk's.</summary>
    private static double Misfit(List<RowPair> samples, string column)
    {
        double difference = samples.Sum(pair => Math.Pow(pair.Difference(column), 2));
        double size = samples.Sum(pair => Math.Pow(Number(pair.Peer[column]), 2));
        return Math.Sqrt(difference / size);
    }
}
