using Larzeh.Trials;

namespace Larzeh.Tests.Support;

/// <summary>Real data, read in place. Without it a test skips; in CI it fails.</summary>
internal static class SharedData
{
    public static void Require() =>
        Need(
            Directory.Exists(Path.Join(Repository.Shared, "data")),
            $"There is no real data in {Repository.Shared}; LARZEH_SHARED can name its folder."
        );

    public static void Need(bool present, string why)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") is null or "" or "false", why);
        Assert.SkipUnless(present, why);
    }

    public static string PathOf(string relative)
    {
        Require();
        return Path.Join(Repository.Shared, "data", relative);
    }
}
