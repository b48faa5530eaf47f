namespace Larzeh.Formats;

/// <summary>Writes the main CSV tables of each method's result, as its command writes them. Each method closes its stream.</summary>
public static partial class ResultTables;
