using System.Xml;
using System.Xml.Linq;

namespace Larzeh.Formats.Text;

/// <summary>Reads XML by local names, a piece at a time, and with no DTD or outside resource.</summary>
internal static class XmlInput
{
    public static bool HasRoot(TextFile file, string name) =>
        file.Head is [Line first, ..]
        && first.StartsWith("<")
        && file.Head.Exists(line =>
            line.Text.Contains($"<{name}", StringComparison.Ordinal) || line.Text.Contains($":{name}", StringComparison.Ordinal)
        );

    /// <summary>
    /// Reads each element of a name, with the <c>code</c> attribute of the last <paramref name="parent"/> opened before it.
    /// </summary>
    public static IEnumerable<(XElement Element, string ParentCode)> Elements(TextFile file, string name, string parent = "")
    {
        using StreamReader text = file.OpenText();
        int blankLines = SkipLeadingBlanks(text);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            IgnoreWhitespace = true,
            LineNumberOffset = blankLines,
        };
        using var reader = XmlReader.Create(text, settings);
        string parentCode = "";
        while (Next(reader, file, name, parent, ref parentCode) is XElement element)
            yield return (element, parentCode);
    }

    public static int Line(this XElement element) => element.Annotation<Place>()!.Line;

    public static IEnumerable<XElement> All(this XElement element, string name) => element.Elements(element.Name.Namespace + name);

    public static XElement? One(this XElement? element, string name) => element?.Element(element.Name.Namespace + name);

    /// <summary>Returns the text of a child, or of its <c>value</c>; null if there is none.</summary>
    public static string? Text(this XElement? element, string name)
    {
        XElement? child = element.One(name);
        if (child is { HasElements: true })
            child = child.One("value");
        string? text = child?.Value.Trim();
        return string.IsNullOrEmpty(text) ? null : TextCleaner.Clean(text);
    }

    public static double? Number(this XElement? element, string name)
    {
        string? text = element.Text(name);
        return text is null or "NaN" ? null : Numbers.Parse(text, name);
    }

    public static double Required(this XElement element, string name) =>
        element.Number(name) ?? throw new FormatException($"the {name} is missing");

    /// <summary>Returns the tidied value of an attribute, which is empty if there is none.</summary>
    public static string Code(this XElement? element, string attribute) =>
        TextCleaner.Clean(element?.Attribute(attribute)?.Value ?? "").Trim();

    /// <summary>XML allows nothing before its declaration, but edited files have blank lines there. This returns their number.</summary>
    private static int SkipLeadingBlanks(StreamReader text)
    {
        int lines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            int skipped = text.Read();
            if (skipped == '\n')
                lines++;
        }

        return lines;
    }

    private static XElement? Next(XmlReader reader, TextFile file, string name, string parent, ref string parentCode)
    {
        try
        {
            while (Advance(reader, file))
            {
                if (reader.NodeType != XmlNodeType.Element)
                    continue;
                if (reader.LocalName == parent)
                    parentCode = reader.GetAttribute("code")?.Trim() ?? "";
                if (reader.LocalName == name)
                    return Load(reader, file);
            }

            return null;
        }
        catch (XmlException fault)
        {
            throw file.Error(fault.LineNumber, $"the XML is damaged or cut short: {fault.Message}");
        }
    }

    private static bool Advance(XmlReader reader, TextFile file)
    {
        if (reader.Depth > Limits.MostNesting)
            throw file.Error(((IXmlLineInfo)reader).LineNumber, $"the XML is nested more than {Limits.MostNesting} deep");
        return reader.Read();
    }

    /// <summary>Loads the element that the reader stands on. The framework's own loader cannot be held to a depth.</summary>
    private static XElement Load(XmlReader reader, TextFile file)
    {
        var element = new XElement(XName.Get(reader.LocalName, reader.NamespaceURI));
        element.AddAnnotation(new Place(((IXmlLineInfo)reader).LineNumber));
        bool isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (reader is { Prefix: "", LocalName: not "xmlns" })
                element.Add(new XAttribute(reader.LocalName, reader.Value));
        }

        while (!isEmpty && Advance(reader, file) && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
                element.Add(Load(reader, file));
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
                element.Add(element.IsEmpty ? reader.Value : new XText(reader.Value));
        }

        return element;
    }

    private sealed record Place(int Line);
}
