using Larzeh.Workflows.Inputs;

namespace Larzeh.Tests.Workflows;

public sealed class InputPathTests : Scratch
{
    [Theory]
    [InlineData("*.BH?.sac", "A.BHZ.sac")]
    [InlineData("ev*", "ev1/B.BHN.sac ev2/deep/C.HHZ.sac")]
    [InlineData("**/*Z.sac", "A.BHZ.sac ev2/deep/C.HHZ.sac")]
    [InlineData("ev?/../A*", "ev1/../A.BHZ.sac")]
    public void A_glob_names_files_and_folders_in_a_fixed_order(string pattern, string expected)
    {
        Directory.CreateDirectory(PathOf("ev1"));
        Directory.CreateDirectory(PathOf("ev2/deep"));
        foreach (string name in (string[])["ev2/deep/C.HHZ.sac", "ev1/B.BHN.sac", "A.BHZ.sac"])
            File.WriteAllText(PathOf(name), "");

        IEnumerable<string> found = InputPaths.Expand([PathOf(pattern)]).Select(file => file.Path.Replace('\\', '/'));

        Assert.Equal(expected.Split(' ').Select(name => PathOf(name).Replace('\\', '/')), found);
    }
}
