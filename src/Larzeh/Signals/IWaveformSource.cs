using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>Recordings that are read only where they are wanted. One thread at a time may use it.</summary>
internal interface IWaveformSource
{
    /// <summary>Lists the channels that may have samples in a span, in the order of their names.</summary>
    IReadOnlyList<ChannelId> Channels(Instant from, Instant to);

    /// <summary>
    /// Reads a channel's samples in a span, in order of time and in as many pieces as gaps and disagreeing overlaps make.
    /// </summary>
    List<StoredTrace> Read(ChannelId channel, Instant from, Instant to);
}
