using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Formats;

/// <summary>A format: how to know it by its content, and a reader for each kind of thing that it can hold.</summary>
internal sealed record FileFormat(string Name, Func<TextFile, bool> Recognises)
{
    public Func<TextFile, IEnumerable<SeismicEvent>>? Events { get; init; }

    public Func<TextFile, List<Station>>? Stations { get; init; }

    /// <summary>Reads a layered model, or returns null if this file holds none.</summary>
    public Func<TextFile, LayeredModel?>? Model { get; init; }

    /// <summary>
    /// Reads a model with nodes or gradients, or returns null if it has constant layers. The projection places a model that does
    /// not say where it lies.
    /// </summary>
    public Func<TextFile, Geodesy.Projection?, VelocityVolume?>? Volume { get; init; }

    public Func<TextFile, List<StationTerm>>? Terms { get; init; }

    public Func<TextFile, List<ChannelResponse>>? Responses { get; init; }

    public Func<TextFile, IEnumerable<AmplitudeReading>>? Amplitudes { get; init; }
}
