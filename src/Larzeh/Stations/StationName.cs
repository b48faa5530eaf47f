namespace Larzeh.Stations;

/// <summary>A station's codes in the form in which they are compared: in capitals, and with a label such as IU.ANMO taken apart.</summary>
internal readonly record struct StationName(string Code, string Network)
{
    public static StationName Of(string station, string network) => network.Length == 0 && station.Split('.') is [[_, ..] net, [_, ..] code]
        ? new(code.ToUpperInvariant(), net.ToUpperInvariant())
        : new(station.ToUpperInvariant(), network.ToUpperInvariant());

    public override string ToString() => Network.Length > 0 ? $"{Network}.{Code}" : Code;
}
