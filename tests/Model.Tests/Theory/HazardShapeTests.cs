using PmProd.Model.Theory;

namespace PmProd.Model.Tests;

public class HazardShapeTests
{
    [Fact]
    public void Conditions_are_about_the_hazards_of_whole_periods()
    {
        const int Always = 50_000_000;
        Assert.All(
            [
                Distribution.Weibull(1, 7, 0.1),
                Distribution.Weibull(30, 9),
                Distribution.Gamma(1, 300),
                Distribution.Gamma(2.5, 3),
                Distribution.Uniform(9000, 20_000),
            ],
            life => Assert.Null(HazardShape.FirstFall(life, Always)));
        Assert.Equal(2, HazardShape.FirstFall(Distribution.Table(0.1, 0.5, 0.1, 0.3), Always));

        // A lognormal hazard turns down in the end, but not before a max_age that comes first.
        Assert.NotNull(HazardShape.FirstFall(Distribution.Lognormal(10_000, 0.4), Always));
        Assert.Null(HazardShape.FirstFall(Distribution.Lognormal(15, 0.4), end: 20));

        Assert.Null(HazardShape.FirstRise(Distribution.Exponential(3)));
        Assert.Equal(1, HazardShape.FirstRise(Distribution.Uniform(1, 3)));
        Assert.Equal(9999, HazardShape.FirstSlower(Distribution.Geometric(2), Distribution.Fixed(10_000)));
    }
}
