using System.Text;
using Larzeh.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Larzeh.Formats.Yaml;

/// <summary>Builds <see cref="YamlNode"/> trees from YamlDotNet's parser. Tags are ignored, so no file can construct a type.</summary>
/// <remarks>
/// YamlDotNet's own tree refuses repeated keys, which station lists have once they are joined, and sets no limit on aliases.
/// Only this class names the library, which is therefore not loaded until a YAML file is read.
/// </remarks>
internal sealed class YamlInput
{
    private const string MergeKey = "<<";

    private readonly TextFile file;
    private readonly Parser parser;

    /// <summary>Each anchor's node, and how many nodes it would be with its aliases written out.</summary>
    private readonly Dictionary<string, (YamlNode Node, long Size)> anchors = [];

    private long writtenNodes;
    private long aliasedNodes;

    private YamlInput(TextFile file, TextReader text)
    {
        this.file = file;
        parser = new(text);
    }

    /// <summary>Returns the root of each document in a file.</summary>
    /// <exception cref="InputException">The file is not valid YAML, or passes one of the <see cref="Limits"/>.</exception>
    public static List<YamlNode> Read(TextFile file)
    {
        using var text = new StringReader(TextOf(file));
        return new YamlInput(file, text).ReadDocuments();
    }

    /// <summary>Joins the tidied lines, each at its own number, so that the parser's line numbers are the file's.</summary>
    private static string TextOf(TextFile file)
    {
        var text = new StringBuilder();
        int lastNumber = 1;
        foreach (Line line in file.Lines())
        {
            text.Append('\n', line.Number - lastNumber).Append(line.Text);
            lastNumber = line.Number;
        }

        return text.Append('\n').ToString();
    }

    private static int LineOf(ParsingEvent part) => (int)part.Start.Line;

    private List<YamlNode> ReadDocuments()
    {
        List<YamlNode> roots = [];
        for (ParsingEvent part = Next(); part is not StreamEnd; part = Next())
        {
            if (part is NodeEvent or AnchorAlias)
                roots.Add(ReadNode(part, depth: 1));
        }

        return roots;
    }

    private ParsingEvent Next()
    {
        int lastLine = parser.Current is null ? 0 : LineOf(parser.Current);
        try
        {
            if (parser.MoveNext())
                return parser.Current!;
            throw file.Error(lastLine, "it is not valid YAML: the text ends too soon");
        }
        catch (YamlException fault)
        {
            throw file.Error((int)fault.Start.Line, $"it is not valid YAML: {fault.Message.TrimEnd('.')}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet throws these, with no line, for some unclosed brackets and malformed tags. Nothing else runs in the block above.
            throw file.Error(lastLine, "it is not valid YAML from here on; check the brackets and quotes");
        }
    }

    private YamlNode ReadNode(ParsingEvent first, int depth)
    {
        int line = LineOf(first);
        if (depth > Limits.MostNesting)
            throw file.Error(line, $"the YAML is nested more than {Limits.MostNesting} deep");
        if (first is AnchorAlias alias)
            return Resolve(alias);

        long nodesBefore = writtenNodes + aliasedNodes;
        writtenNodes++;
        YamlNode node = first switch
        {
            Scalar scalar => new YamlNode.Scalar(line, scalar.Value)
            {
                RunsOn = scalar.Style is not (ScalarStyle.Literal or ScalarStyle.Folded) && scalar.End.Line > line,
            },
            SequenceStart => ReadSequence(line, depth),
            MappingStart => ReadMapping(line, depth),
            _ => throw file.Error(line, "it is not valid YAML: a value is missing"),
        };

        // An anchor is known only once its node is whole, so no node can contain itself.
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor.Value] = (node, writtenNodes + aliasedNodes - nodesBefore);
        return node;
    }

    private YamlNode Resolve(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var anchored))
            throw file.Error(LineOf(alias), $"the alias *{alias.Value} has no anchor before it");
        aliasedNodes += anchored.Size;
        if (aliasedNodes > Limits.MostAliasedValues)
        {
            throw file.Error(
                LineOf(alias),
                FormattableString.Invariant($"its aliases stand for more than {Limits.MostAliasedValues:N0} values")
            );
        }

        return anchored.Node;
    }

    private YamlNode.Sequence ReadSequence(int line, int depth)
    {
        List<YamlNode> items = [];
        for (ParsingEvent part = Next(); part is not SequenceEnd; part = Next())
            items.Add(ReadNode(part, depth + 1));
        return new(line, items);
    }

    /// <summary>Merged entries are put first, so that a reader that takes the last of a repeated key follows YAML's rule.</summary>
    private YamlNode.Mapping ReadMapping(int line, int depth)
    {
        List<(string Key, YamlNode Value)> merged = [];
        List<(string Key, YamlNode Value)> own = [];
        for (ParsingEvent part = Next(); part is not MappingEnd; part = Next())
        {
            if (ReadNode(part, depth + 1) is not YamlNode.Scalar key)
                throw file.Error(LineOf(part), "a key must be a single value");
            YamlNode value = ReadNode(Next(), depth + 1);
            if (key.Text == MergeKey)
                Merge(value, merged);
            else
                own.Add((key.Text, value));
        }

        return new(line, [.. merged, .. own]);
    }

    /// <summary>Of several merged mappings the first prevails, so it is added last.</summary>
    private void Merge(YamlNode source, List<(string Key, YamlNode Value)> entries)
    {
        List<YamlNode> parts = source is YamlNode.Sequence list ? list.Items : [source];
        foreach (YamlNode part in Enumerable.Reverse(parts))
        {
            if (part is not YamlNode.Mapping mapping)
                throw file.Error(part.Line, $"only keys with values can be merged by {MergeKey}");
            entries.AddRange(mapping.Entries);
        }
    }
}
