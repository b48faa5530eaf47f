using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>
/// One channel of a strong-motion file, known from its header. Such a record belongs to an event, and need not have a clock.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="Channel">Its codes.</param>
/// <param name="Header">Its event, station and unit.</param>
/// <param name="Read">Reads the samples, and gives nothing if they are damaged.</param>
internal sealed record AccelerogramFile(string Path, ChannelId Channel, RecordHeader Header, Func<List<StoredTrace>> Read);
