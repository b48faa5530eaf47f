namespace Larzeh.Formats.Yaml;

/// <summary>A part of a YAML document, with the line on which it starts.</summary>
internal abstract record YamlNode(int Line)
{
    /// <summary>A single value as text. Its type is for the reader to decide, so the station 007 keeps its zeros.</summary>
    public sealed record Scalar(int Line, string Text) : YamlNode(Line)
    {
        public bool IsNull => Text is "" or "~" or "null" or "Null" or "NULL";

        /// <summary>Whether the value runs on over the next line, as it does where a closing quote or the next key is lost.</summary>
        public bool RunsOn { get; init; }
    }

    /// <summary>A list, in block or in flow style.</summary>
    public sealed record Sequence(int Line, List<YamlNode> Items) : YamlNode(Line);

    /// <summary>Keys and their values, in the file's order. A key may be repeated.</summary>
    public sealed record Mapping(int Line, List<(string Key, YamlNode Value)> Entries) : YamlNode(Line);
}
