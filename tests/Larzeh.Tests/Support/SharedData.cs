using Larzeh.Trials;

namespace Larzeh.Tests.Support;

/// <summary>Real data, read in place. Without it a test skips; in CI it fails.</summary>
internal static class SharedData
{
    public static void Require()
    {
        bool present = Directory.Exists(Path.Join(Repository.Shared, "data"));
        string why = $"There is no real data in {Repository.Shared}; LARZEH_SHARED can name its folder.";
        Assert.True(present || Environment.GetEnvironmentVariable("CI") is null or "" or "false", why);
        Assert.SkipUnless(present, why);
    }

    public static string PathOf(string relative)
    {
        Require();
        return Path.Join(Repository.Shared, "data", relative);
    }
}
