using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Spectra;

/// <summary>What one station's record of one event gave, or why it gave nothing. Spectra are in m/s, by frequency.</summary>
internal sealed record RecordSpectra(SeismicEvent Event, ChannelId Sensor)
{
    public Finding? Problem { get; init; }

    /// <summary>Under the name that the tables give it.</summary>
    public Station? Station { get; init; }

    public string Name { get; init; } = Sensor.Station;

    public double DistanceKm { get; init; }

    /// <summary>The geometric mean of the horizontals.</summary>
    public double[] Horizontal { get; init; } = [];

    /// <summary>As a window of the signal's length would have it, and no less than the digitiser's.</summary>
    public double[] Noise { get; init; } = [];

    public bool[] IsUsable { get; init; } = [];

    /// <summary>NaN where it is not usable; null without a vertical.</summary>
    public double[]? Vertical { get; init; }

    /// <summary>The share of each horizontal amplitude that denoising took away; null without it.</summary>
    public double[]? Removed { get; init; }

    /// <summary>The same for the window's energy.</summary>
    public double? RemovedEnergy { get; init; }

    /// <summary>After the origin time, or after the first sample of a record without a clock.</summary>
    public (double StartS, double EndS) Window { get; init; }

    public string WindowSource { get; init; } = "";

    /// <summary>Zero where the record has none before P.</summary>
    public double NoiseLengthS { get; init; }

    public int Horizontals { get; init; }

    public double? KappaS { get; init; }

    public double? VerticalKappaS { get; init; }

    /// <summary>Channels that were left out of a record that is used, and what was assumed.</summary>
    public List<Finding> Omitted { get; init; } = [];

    public List<Finding> Assumptions { get; init; } = [];

    public RecordTraces? Traces { get; init; }

    /// <summary>
    /// Lists what was left out, once each and with its channel: the omitted channels, and then the sensor's own problem unless it
    /// only repeats one of those.
    /// </summary>
    public List<Finding> LeftOut()
    {
        if (Problem is null || Omitted.Exists(omitted => (omitted with { Channel = null }) == Problem))
            return Omitted;
        return [.. Omitted, Problem with { Channel = Sensor }];
    }
}

/// <summary>For a figure: one horizontal before and after denoising, and the curves that the window was found from.</summary>
internal sealed record RecordTraces(double StartS, Trace<AccelerationMS2> Raw, double[]? Denoised, EnergyWindow Curves);
