using System.Xml;
using System.Xml.Linq;

namespace Larzeh.Formats.Text;

/// <summary>XML read by local names, a piece at a time, and with no DTD or outside resource.</summary>
internal static class XmlInput
{
    public static bool HasRoot(TextFile file, string name) =>
        file.Head is [Line first, ..]
        && first.StartsWith("<")
        && file.Head.Exists(line =>
            line.Text.Contains($"<{name}", StringComparison.Ordinal) || line.Text.Contains($":{name}", StringComparison.Ordinal)
        );

    /// <summary>Each element of a name, with the <c>code</c> attribute of the last <paramref name="parent"/> opened before it.</summary>
    public static IEnumerable<(XElement Element, string ParentCode)> Elements(TextFile file, string name, string parent = "")
    {
        using StreamReader text = file.OpenText();
        int blankLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            blankLines += text.Read() == '\n' ? 1 : 0;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            IgnoreWhitespace = true,
            LineNumberOffset = blankLines,
        };
        using var reader = XmlReader.Create(text, settings);
        string parentCode = "";
        while (Next() is XElement element)
            yield return (element, parentCode);

        XElement? Next()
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
    }

    public static int Line(this XElement element) => element.Annotation<Place>()!.Line;

    public static IEnumerable<XElement> All(this XElement element, string name) => element.Elements(element.Name.Namespace + name);

    public static XElement? One(this XElement? element, string name) => element?.Element(element.Name.Namespace + name);

    /// <summary>The text of a child, or of its <c>value</c>; null if there is none.</summary>
    public static string? Text(this XElement? element, string name) =>
        element.One(name) is XElement child && (child.HasElements ? child.One("value") : child)?.Value.Trim() is { Length: > 0 } text
            ? TextCleaner.Clean(text)
            : null;

    public static double? Number(this XElement? element, string name) =>
        element.Text(name) is string text and not "NaN" ? Numbers.Parse(text, name) : null;

    public static double Required(this XElement element, string name) =>
        element.Number(name) ?? throw new FormatException($"the {name} is missing");

    public static string Code(this XElement? element, string attribute) =>
        TextCleaner.Clean(element?.Attribute(attribute)?.Value ?? "").Trim();

    private static bool Advance(XmlReader reader, TextFile file) =>
        reader.Depth <= Limits.MostNesting
            ? reader.Read()
            : throw file.Error(((IXmlLineInfo)reader).LineNumber, $"the XML is nested more than {Limits.MostNesting} deep");

    /// <summary>The element that the reader stands on. The framework's own loader cannot be held to a depth.</summary>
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
