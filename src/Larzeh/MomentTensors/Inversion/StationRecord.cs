using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.MomentTensors;

/// <summary>A station's displacement, filtered as the Green's functions are and sampled at their interval.</summary>
public sealed record StationRecord
{
    /// <summary>The station and its sensor.</summary>
    public required ChannelId Channel { get; init; }

    /// <summary>The epicentral distance.</summary>
    public required double DistanceKm { get; init; }

    /// <summary>The azimuth from the epicentre to the station, clockwise from north.</summary>
    public required double AzimuthDeg { get; init; }

    /// <summary>The displacement, which is taken as zero beyond its ends.</summary>
    public required Motion Motion { get; init; }

    /// <summary>
    /// The time of the first synthetic sample that is fitted, after the origin's. The data's window moves with the shift.
    /// </summary>
    public required double WindowStartS { get; init; }

    /// <summary>The time of the last synthetic sample that is fitted.</summary>
    public required double WindowEndS { get; init; }

    /// <summary>How much later the data come than the synthetics; null to find it.</summary>
    public double? ShiftS { get; init; }

    /// <summary>The station's position, for maps; null if it is not known.</summary>
    public GeoPoint? Position { get; init; }
}

/// <summary>The settings of <see cref="MomentTensorInversion.Invert"/>.</summary>
public sealed record TensorOptions
{
    /// <summary>Whether the isotropic part is solved for too. Alinaghi holds it at zero.</summary>
    public bool IsFull { get; init; }

    /// <summary>Whether squared residuals are weighted by distance, which makes up for the spreading of surface waves.</summary>
    public bool WeightsByDistance { get; init; } = true;

    /// <summary>
    /// The lower corner of the records' band. The band sets how far shifts may go, and how many independent samples the grade counts on.
    /// </summary>
    public double LowHz { get; init; } = 0.01;

    /// <summary>The band's upper corner.</summary>
    public double HighHz { get; init; } = 0.03;

    /// <summary>The source's half duration. All stations together may be late by twice this, beyond 3 s either way.</summary>
    public double HalfDurationS { get; init; }

    /// <summary>
    /// How far a station's shift may lie from the common one; null for 2 s and 1 s for each 120 km. Half of it is the prior's width.
    /// </summary>
    public double? MaxShiftS { get; init; }

    /// <summary>Stations that fit worse, or whose amplitudes are far out, are dropped, up to half of them. Null keeps all.</summary>
    public double? MinStationVrPercent { get; init; } = 40;

    /// <summary>How often the stations are drawn anew for the bootstrap; 0 for none.</summary>
    public int Resamples { get; init; } = 200;

    /// <summary>The seed of those draws.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>A band has twice its width in independent samples each second; the waves fill about half of a window.</summary>
    internal double IndependentPerS => HighHz - LowHz;

    /// <summary>A full tensor has six unknowns, and a deviatoric one five.</summary>
    internal int Unknowns => IsFull ? StationEquations.Elements : StationEquations.Elements - 1;
}
