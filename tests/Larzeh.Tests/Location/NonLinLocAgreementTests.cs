using Larzeh.Location;
using static Larzeh.Trials.ReferenceSet;

namespace Larzeh.Tests.Location;

public class NonLinLocAgreementTests
{
    [Theory]
    [InlineData("central-italy", LocationMethod.EdtOt, 0.2, 0.35)]
    [InlineData("central-italy", LocationMethod.Gaussian, 0.2, 0.35)]
    [InlineData("parkfield", LocationMethod.EdtOt, 0.2, 0.35)]
    [InlineData("parkfield", LocationMethod.Gaussian, 0.2, 0.35)]
    [InlineData("alborz-irsc", LocationMethod.EdtOt, 1.5, 1.7)]
    [InlineData("alborz-irsc", LocationMethod.Gaussian, 1.5, 1.7)]
    public void Real_events_lie_where_the_reference_puts_them(string name, LocationMethod method, double epicentreKm, double depthKm)
    {
        SharedData.Require();
        List<Difference?> differences = All.Single(set => set.Name == name).Compare(method);
        Assert.InRange(differences.Count(difference => difference is not null), 0.95 * differences.Count, differences.Count);
        Assert.InRange(Difference.Quantile(differences, d => d.EpicentreKm, 0.9), 0, epicentreKm);
        Assert.InRange(Difference.Quantile(differences, d => d.DepthKm, 0.9), 0, depthKm);
        Assert.InRange(Difference.Quantile(differences, d => d.TimeS, 0.9), 0, 0.15);
        Assert.InRange(Difference.Quantile(differences, d => d.GapDeg, 0.5), 0, 0.5);
        Assert.Equal(1, Difference.Quantile(differences, d => d.AxisRatio, 0.5), 0.05);
    }
}
