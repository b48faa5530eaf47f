using System.Globalization;
using System.Text;

namespace Larzeh.Formats.QuakeMl;

/// <summary>Converts between names and QuakeML's resource identifiers, which allow few characters.</summary>
internal static class ResourceNames
{
    public const string Authority = "smi:larzeh";

    private const string EventPrefix = Authority + "/event/";
    private const string EventQuery = "eventid=";

    public static string ForEvent(string id) => EventPrefix + Escape(id);

    public static string ForMethod(string method) => $"{Authority}/method/{Escape(method)}";

    /// <summary>Gives Larzeh's own name back. Of another's identifier it takes the query's <c>eventid</c>, else the last part.</summary>
    public static string ToEventId(string publicId)
    {
        if (publicId.StartsWith(EventPrefix, StringComparison.Ordinal))
            return Unescape(publicId[EventPrefix.Length..]);
        int query = publicId.IndexOf(EventQuery, StringComparison.OrdinalIgnoreCase);
        if (query >= 0)
            return publicId[(query + EventQuery.Length)..].Split('&')[0];
        return publicId.TrimEnd('/').Split('/')[^1];
    }

    /// <summary>Any character but a letter, a digit, '-', '_' or '.' is written as '~' and four hexadecimal digits.</summary>
    private static string Escape(string name)
    {
        var escaped = new StringBuilder();
        foreach (char c in name)
        {
            if (char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
                escaped.Append(c);
            else
                escaped.Append(CultureInfo.InvariantCulture, $"~{(int)c:X4}");
        }

        return escaped.ToString();
    }

    private static string Unescape(string escaped)
    {
        string[] parts = escaped.Split('~');
        var name = new StringBuilder(parts[0]);
        foreach (string part in parts.AsSpan(1))
        {
            if (part.Length >= 4 && ushort.TryParse(part.AsSpan(0, 4), NumberStyles.AllowHexSpecifier, null, out ushort code))
                name.Append((char)code).Append(part.AsSpan(4));
            else
                name.Append(part);
        }

        return name.ToString();
    }
}
