namespace Larzeh.Catalogs;

/// <summary>The SEED-style name of a channel. A part that the file does not give is empty.</summary>
public sealed record ChannelId
{
    /// <summary>Names a station, and as much more as is known.</summary>
    public ChannelId(string station, string network = "", string location = "", string channel = "")
    {
        Station = station;
        Network = network;
        Location = location;
        Channel = channel;
    }

    /// <summary>The station code.</summary>
    public string Station { get; }

    /// <summary>The network code.</summary>
    public string Network { get; }

    /// <summary>The location code, which tells a station's sensors apart.</summary>
    public string Location { get; }

    /// <summary>The channel or component code.</summary>
    public string Channel { get; }

    /// <summary>The four codes as <c>NET.STA.LOC.CHA</c>.</summary>
    public override string ToString() => $"{Network}.{Station}.{Location}.{Channel}";
}
