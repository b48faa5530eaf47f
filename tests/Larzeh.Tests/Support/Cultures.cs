using System.Globalization;
using System.Runtime.CompilerServices;

namespace Larzeh.Tests.Support;

internal static class Cultures
{
    /// <summary>The command runs without cultures, and so does a test that names none.</summary>
    [ModuleInitializer]
    public static void StartInvariant() => CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

    public static T Under<T>(string name, Func<T> work)
    {
        Assert.SkipUnless(
            CultureInfo.GetCultures(CultureTypes.SpecificCultures).Any(own => own.Name == name),
            $"There is no culture {name}."
        );
        CultureInfo.CurrentCulture = new(name);
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }
}
