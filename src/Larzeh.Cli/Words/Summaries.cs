using System.Reflection;
using System.Xml.Linq;

namespace Larzeh.Cli.Words;

/// <summary>The summary comments of the settings records, which are the help too, so that the two cannot differ.</summary>
internal static class Summaries
{
    private const string ResourceName = "Larzeh.Workflows.xml";

    private static readonly Lazy<Dictionary<string, string>> ByMember = new(Load);

    public static string Of(Type record) => ByMember.Value[$"T:{record.FullName}"];

    /// <summary>Without its full stop, as options are described.</summary>
    public static string Of(PropertyInfo setting) => ByMember.Value[$"P:{setting.DeclaringType!.FullName}.{setting.Name}"].TrimEnd('.');

    private static Dictionary<string, string> Load()
    {
        using Stream stream = typeof(Summaries).Assembly.GetManifestResourceStream(ResourceName)!;
        Dictionary<string, string> summaries = [];
        foreach (XElement member in XDocument.Load(stream).Descendants("member"))
        {
            string[] words = $"{member.Element("summary")?.Value}".Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            summaries[member.Attribute("name")!.Value] = string.Join(' ', words);
        }

        return summaries;
    }
}
