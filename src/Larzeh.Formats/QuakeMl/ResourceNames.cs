using System.Globalization;
using System.Text;

namespace Larzeh.Formats.QuakeMl;

/// <summary>Between event names and QuakeML's resource identifiers, which allow few characters.</summary>
internal static class ResourceNames
{
    public const string Authority = "smi:larzeh";

    private const string EventPrefix = Authority + "/event/";

    /// <summary>Any character but a letter, a digit, '-', '_' or '.' is written as '~' and four hexadecimal digits.</summary>
    public static string ForEvent(string id)
    {
        var name = new StringBuilder(EventPrefix);
        foreach (char c in id)
        {
            _ =
                char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.'
                    ? name.Append(c)
                    : name.Append(CultureInfo.InvariantCulture, $"~{(int)c:X4}");
        }

        return name.ToString();
    }

    /// <summary>Larzeh's own name back; of another's identifier, the <c>eventid</c> of its query, else its last part.</summary>
    public static string ToEventId(string publicId)
    {
        if (publicId.StartsWith(EventPrefix, StringComparison.Ordinal))
        {
            return string.Concat(
                publicId[EventPrefix.Length..]
                    .Split('~')
                    .Select(
                        (part, i) =>
                            i > 0 && part.Length >= 4 && ushort.TryParse(part[..4], NumberStyles.AllowHexSpecifier, null, out ushort code)
                                ? (char)code + part[4..]
                                : part
                    )
            );
        }

        int query = publicId.IndexOf("eventid=", StringComparison.OrdinalIgnoreCase);
        return query >= 0 ? publicId[(query + "eventid=".Length)..].Split('&')[0] : publicId.TrimEnd('/').Split('/')[^1];
    }
}
