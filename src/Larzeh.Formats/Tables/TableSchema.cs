namespace Larzeh.Formats.Tables;

/// <summary>A kind of table. From each group of <paramref name="Required"/> one column must be present.</summary>
internal sealed record TableSchema(string Name, Column[][] Required, Column[] Optional)
{
    /// <summary>The shortest header that fits, for messages.</summary>
    public string Example => string.Join(',', Required.Select(group => group[0].Name));

    public IEnumerable<Column> Columns => Required.SelectMany(group => group).Concat(Optional);
}
