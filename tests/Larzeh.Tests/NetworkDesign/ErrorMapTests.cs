using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Simulation;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Trials;
using MathNet.Numerics.LinearAlgebra;

namespace Larzeh.Tests.NetworkDesign;

public sealed class ErrorMapTests
{
    [Theory]
    [InlineData(35.5, 51.4, false, 2.465, 2.752, 0.302)]
    [InlineData(36.5, 52.5, false, 8.969, 11.746, 2.127)]
    [InlineData(33.5, 49.5, false, 22.391, 29.565, 5.841)]
    [InlineData(35.5, 51.4, true, 1.234, 1.377, 0.213)]
    [InlineData(36.5, 52.5, true, 2.610, 3.077, 0.729)]
    [InlineData(33.5, 49.5, true, 3.346, 3.486, 0.810)]
    public void TehranHasTheTabulatedErrors(
        double latitudeDeg,
        double longitudeDeg,
        bool usesS,
        double eastKm,
        double northKm,
        double timeS
    )
    {
        ExpectedError error = Map(
            TehranNetwork.Stations,
            DesignTrial.HalfSpace,
            new() { UsesS = usesS },
            new EarthPoint(new(latitudeDeg, longitudeDeg), 5)
        )[0];
        Assert.Equal(
            [eastKm, northKm, timeS],
            new[] { error.EastKm, error.NorthKm, error.TimeS }.Select(value => Math.Round(value!.Value, 3))
        );
    }

    [Fact]
    public void AFreeDepthInLayersMatchesDifferencedTimes()
    {
        var (rays, frame) = (new RayTracer(AlborzNetwork.Model), new LocalFrame(new(35.6, 52.2)));
        var rows = Matrix<double>.Build.DenseOfRowArrays(
            from station in TehranNetwork.Stations
            from wave in new[] { Wave.P, Wave.S }
            let errorS = (wave == Wave.P ? 0.1 : 0.3) * (1 + (0.5 * Geodesic.Between(frame.Centre, station.Position).DistanceKm / 100))
            select new[]
            {
                Slope(station, wave, 1, 0, 0) / errorS,
                Slope(station, wave, 0, 1, 0) / errorS,
                Slope(station, wave, 0, 0, 1) / errorS,
                1 / errorS,
            }
        );
        ExpectedError own = Map(
            TehranNetwork.Stations,
            AlborzNetwork.Model,
            new()
            {
                UsesS = true,
                PErrorS = 0.1,
                SErrorS = 0.3,
                GrowthPer100Km = 0.5,
                IsDepthFree = true,
            },
            new EarthPoint(frame.Centre, 9)
        )[0];
        Assert.All(rows.TransposeThisAndMultiply(rows).Inverse().Diagonal().Zip([own.EastKm, own.NorthKm, own.DepthKm, own.TimeS]), pair =>
            Assert.Equal(1, pair.Second!.Value / Math.Sqrt(pair.First), 1e-3)
        );

        double Slope(Station station, Wave wave, double east, double north, double down) =>
            ((double[])[0.01, -0.01]).Sum(step =>
                rays.Trace(
                    wave,
                    Geodesic.Between(frame.ToGeographic(step * east, step * north), station.Position).DistanceKm,
                    9 + (step * down),
                    station.DepthKm
                ).TimeS / (2 * step)
            );
    }

    [Fact]
    public void ShortcutsAcrossTheEllipsoidAreThoseOfTheGeodesic()
    {
        var random = new RandomStream(1);
        for (int i = 0; i < 500; i++)
        {
            var (from, km, azimuthDeg) = (
                new GeoPoint(random.Uniform(-89, 89), random.Uniform(-180, 180)),
                random.Uniform(1, 2000),
                random.Uniform(0, 360)
            );
            var own = new SurfaceFrame(from).To(new(Geodesic.Destination(from, km, azimuthDeg)));
            Assert.Equal(1, own.DistanceKm / km, 1e-4);
            Assert.Equal(0, Geodesic.WrapDeg(Geodesic.AzimuthDeg(own.East, own.North) - azimuthDeg), 0.01);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MonteCarloAgreesInsideTheNetwork(bool isDepthFree)
    {
        double[] ratios =
        [
            .. DesignTrial.MonteCarloRatios(
                new()
                {
                    PErrorS = 0.05,
                    SErrorS = 0.1,
                    UsesS = isDepthFree,
                    IsDepthFree = isDepthFree,
                },
                800
            ),
        ];
        Assert.Equal(isDepthFree ? 16 : 12, ratios.Length);
        Assert.All(ratios, ratio => Assert.Equal(1, ratio, 0.1));
    }

    [Theory]
    [InlineData(1, 0.3, 0.3)]
    [InlineData(2, 0.3, 0.3)]
    [InlineData(6, 0.3, 0)]
    [InlineData(6, 0, 0.3)]
    [InlineData(6, 0.3, 0.3)]
    [InlineData(6, 0, 0)]
    public void TooFewOrCollinearStationsResolveNothing(int count, double northDeg, double eastDeg)
    {
        Station[] line =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Station { Code = $"S{i}", Position = new(34 + (i * northDeg), 50 + (i * eastDeg)) }),
        ];
        Assert.All(Map(line, DesignTrial.HalfSpace, new() { UsesS = true }, DesignTrial.Sources(0.5)), error =>
            Assert.Equal((null, null, count), (error.EpicentreKm, error.TimeS, error.Stations))
        );
    }

    [Theory]
    [InlineData(DesignCriterion.Mean, 3, 0)]
    [InlineData(DesignCriterion.Worst, 3, 0)]
    [InlineData(DesignCriterion.Determinant, 3, 0)]
    [InlineData(DesignCriterion.Mean, 2, 2)]
    [InlineData(DesignCriterion.Worst, 0, 2)]
    public void TheOptimiserFindsWhatExhaustiveSearchDoes(DesignCriterion criterion, int add, int remove) =>
        Assert.All([1, 2, 3, 4], seed => Assert.InRange(DesignTrial.Excess(seed, criterion, add, remove), -1e-6, 0.02));

    [Fact]
    public void TheOptimiserBeatsAThousandRandomChoices()
    {
        var (nowKm, randomKm, optimisedKm) = DesignTrial.Tehran(0.25, usesS: false);
        Assert.True(optimisedKm < randomKm && randomKm < nowKm);
    }

    private static IReadOnlyList<ExpectedError> Map(
        IReadOnlyList<Station> stations,
        LayeredModel model,
        DesignOptions options,
        params EarthPoint[] sources
    ) => NetworkErrors.Map(stations, model, sources, options, null, TestContext.Current.CancellationToken);
}
