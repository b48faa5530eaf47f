namespace Larzeh.Stations;

/// <summary>A station's codes in the form in which they are compared: in capitals, and with a label such as IU.ANMO taken apart.</summary>
internal readonly record struct StationName(string Code, string Network)
{
    public static StationName Of(string station, string network) =>
        network.Length == 0 && station.Split('.') is [[_, ..] net, [_, ..] code]
            ? new(code.ToUpperInvariant(), net.ToUpperInvariant())
            : new(station.ToUpperInvariant(), network.ToUpperInvariant());

    public override string ToString() => Network.Length > 0 ? $"{Network}.{Code}" : Code;

    /// <summary>The item of this name; else the one item of this code where either names no network; else none.</summary>
    public T? Match<T>(IEnumerable<T> items, Func<T, StationName> nameOf)
    {
        StationName wanted = this;
        T[] named = [.. items.Where(item => nameOf(item).Code == wanted.Code)];
        return Array.FindIndex(named, item => nameOf(item) == wanted) is >= 0 and int exact ? named[exact]
            : Array.FindAll(named, item => nameOf(item).Network == "" || wanted.Network == "") is [var only] ? only
            : default;
    }
}
