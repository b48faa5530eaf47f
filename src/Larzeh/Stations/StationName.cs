namespace Larzeh.Stations;

/// <summary>A station's codes in the form in which they are compared: in capitals, and with a label such as IU.ANMO taken apart.</summary>
internal readonly record struct StationName(string Code, string Network)
{
    public static StationName Of(string station, string network)
    {
        if (network.Length == 0 && station.Split('.') is [{ Length: > 0 } labelNetwork, { Length: > 0 } labelCode])
            return new(labelCode.ToUpperInvariant(), labelNetwork.ToUpperInvariant());
        return new(station.ToUpperInvariant(), network.ToUpperInvariant());
    }

    public override string ToString() => Network.Length > 0 ? $"{Network}.{Code}" : Code;

    /// <summary>The item of this name; else the one item of this code where either names no network; else none.</summary>
    public T? Match<T>(IEnumerable<T> items, Func<T, StationName> nameOf)
    {
        StationName wanted = this;
        T[] sameCode = [.. items.Where(item => nameOf(item).Code == wanted.Code)];
        int exact = Array.FindIndex(sameCode, item => nameOf(item) == wanted);
        if (exact >= 0)
            return sameCode[exact];
        T[] compatible = Array.FindAll(sameCode, item => nameOf(item).Network.Length == 0 || wanted.Network.Length == 0);
        return compatible.Length == 1 ? compatible[0] : default;
    }
}
