using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.MomentTensors;

namespace Larzeh.Formats.QuakeMl;

/// <summary>Writes events as QuakeML 1.2, one at a time. Disposing of it ends the document, and leaves the stream open.</summary>
public sealed class QuakeMlWriter : IDisposable
{
    /// <summary>Starts the comment that keeps a station label too long for the schema.</summary>
    internal const string StationComment = "station=";

    /// <summary>QuakeML's names of the units, in the order of <see cref="AmplitudeUnit"/>.</summary>
    internal static readonly string[] Units = ["other", "m", "m/s", "m/(s*s)", "s"];

    /// <summary>The elements of a moment tensor, in the order of <see cref="MomentTensor.Spherical"/>.</summary>
    internal static readonly string[] TensorElements = ["Mrr", "Mtt", "Mpp", "Mrt", "Mrp", "Mtp"];

    // The schema limits codes, types and agencies to these lengths.
    private const int CodeLength = 8;
    private const int TypeLength = 32;
    private const int AgencyLength = 64;

    private readonly TextOut xml;
    private readonly Dictionary<Pick, int> pickNumbers = new(ReferenceEqualityComparer.Instance);
    private string eventName = "";
    private bool isEnded;

    /// <summary>Starts a document.</summary>
    public QuakeMlWriter(Stream stream) =>
        xml = new TextOut(stream).Put(
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
            <eventParameters publicID="{ResourceNames.Authority}/catalog">

            """
        );

    /// <summary>The error of a P pick of the best weight: QuakeML has no weight classes, so they are written as errors.</summary>
    public double PPickErrorS { get; init; } = PickErrors.UsualPS;

    /// <summary>The error of an S pick of the best weight.</summary>
    public double SPickErrorS { get; init; } = PickErrors.UsualSS;

    /// <summary>Writes an event, with its first origin and magnitude as the preferred ones. Names must differ between events.</summary>
    public void Write(SeismicEvent quake)
    {
        ArgumentNullException.ThrowIfNull(quake);
        eventName = ResourceNames.ForEvent(quake.Id);
        pickNumbers.Clear();
        xml.Put("<event publicID=\""u8).Put(eventName).Put("\">\n"u8);

        // The schema has no origin without a place.
        Origin[] origins = [.. quake.Origins.Where(origin => origin.Epicentre is not null)];
        if (origins.Length > 0)
            Reference("preferredOriginID"u8, "origin"u8, 0).Put('\n');
        if (quake.Magnitudes.Count > 0)
            Reference("preferredMagnitudeID"u8, "magnitude"u8, 0).Put('\n');
        if (quake.Mechanisms.Count > 0)
            Reference("preferredFocalMechanismID"u8, "focalMechanism"u8, 0).Put('\n');

        for (int i = 0; i < quake.Picks.Count; i++)
            WritePick(quake.Picks[i], i);
        WriteOrigins(origins);
        for (int i = 0; i < quake.Magnitudes.Count; i++)
            WriteMagnitude(quake.Magnitudes[i], i);
        for (int i = 0; i < quake.Amplitudes.Count; i++)
            WriteAmplitude(quake.Amplitudes[i], i);
        for (int i = 0; i < quake.Mechanisms.Count; i++)
            WriteMechanism(quake.Mechanisms[i], i, origins);
        xml.Put("</event>\n"u8);
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        if (!isEnded)
            xml.Put("</eventParameters>\n</q:quakeml>\n"u8).Flush();
        isEnded = true;
    }

    private static string? OnsetOf(Pick pick) =>
        pick.Onset switch
        {
            Onset.Impulsive => "impulsive",
            Onset.Emergent => "emergent",
            _ => null,
        };

    private static string? PolarityOf(Pick pick) =>
        pick.Polarity switch
        {
            Polarity.Up => "positive",
            Polarity.Down => "negative",
            _ => null,
        };

    private void WritePick(Pick pick, int number)
    {
        pickNumbers[pick] = number;
        double? errorS = PickErrors.ErrorS(pick, PickErrors.BestS(pick, PPickErrorS, SPickErrorS));
        bool isWeighted = pick.WeightClass is not null || pick.Weight is not null;
        Start("pick"u8, number).TimeQuantity(pick.Time, pick.UncertaintyS ?? (isWeighted ? errorS : null));
        WriteChannel(pick.Channel);
        if (pick.Channel.Station.Length > CodeLength)
            xml.Open("comment"u8).Element("text"u8, StationComment + pick.Channel.Station).Close("comment"u8);
        xml.Element("onset"u8, OnsetOf(pick)).Element("phaseHint"u8, pick.Phase).Element("polarity"u8, PolarityOf(pick));
        xml.Element("evaluationMode"u8, pick.IsAutomatic ? "automatic" : null);
        xml.Element("evaluationStatus"u8, errorS is null ? "rejected" : null);
        End("pick"u8, pick.Agency);
    }

    /// <summary>Arrivals are numbered through all the origins of an event, so that their identifiers differ.</summary>
    private void WriteOrigins(Origin[] origins)
    {
        int arrivalNumber = 0;
        for (int i = 0; i < origins.Length; i++)
        {
            Origin origin = origins[i];
            Start("origin"u8, i).Hypocentre(origin).Quality(origin).Uncertainty(origin);
            for (int j = 0; j < origin.Arrivals.Count; j++)
                WriteArrival(origin.Arrivals[j], arrivalNumber + j);
            arrivalNumber += origin.Arrivals.Count;
            End("origin"u8, origin.Agency);
        }
    }

    private void WriteMagnitude(Magnitude magnitude, int number)
    {
        Start("magnitude"u8, number).Quantity("mag"u8, magnitude.Value, 3, magnitude.Uncertainty);
        xml.Element("type"u8, magnitude.Type, TypeLength).Element("stationCount"u8, magnitude.StationCount, 0);
        End("magnitude"u8, magnitude.Agency);
    }

    private void WriteArrival(Arrival arrival, int number)
    {
        if (!pickNumbers.TryGetValue(arrival.Pick, out int pick))
            throw new ArgumentException("An arrival's pick must be one of its event's picks.");
        Start("arrival"u8, number);
        Reference("pickID"u8, "pick"u8, pick).Open("phase"u8).Escaped(arrival.Pick.Phase).Close("phase"u8);
        xml.Element("timeCorrection"u8, arrival.StationTermS, 4).Element("azimuth"u8, arrival.AzimuthDeg, 1);
        xml.Element("distance"u8, arrival.DistanceKm / Geodesic.KmPerDegree, 5).Quantity("takeoffAngle"u8, arrival.TakeoffDeg, 1);
        xml.Element("timeResidual"u8, arrival.ResidualS, 4).Element("timeWeight"u8, arrival.Weight, 4);
        End("arrival"u8, "");
    }

    private void WriteAmplitude(Amplitude amplitude, int number)
    {
        Start("amplitude"u8, number).SignificantQuantity("genericAmplitude"u8, amplitude.Value);
        xml.Element("type"u8, amplitude.Type, TypeLength)
            .Element("unit"u8, Units[(int)amplitude.Unit])
            .Quantity("period"u8, amplitude.PeriodS, 4);
        if (amplitude.Pick is not null && pickNumbers.TryGetValue(amplitude.Pick, out int pick))
            Reference("pickID"u8, "pick"u8, pick);
        if (amplitude.Channel is not null)
            WriteChannel(amplitude.Channel);
        End("amplitude"u8, "");
    }

    /// <summary>The schema needs an origin for every moment tensor, so one without a centroid refers to the preferred origin.</summary>
    private void WriteMechanism(FocalMechanism mechanism, int number, Origin[] origins)
    {
        int centroid = Math.Max(0, Array.FindIndex(origins, origin => ReferenceEquals(origin, mechanism.Centroid)));
        var source = new Decomposition(mechanism.Tensor);
        Start("focalMechanism"u8, number).Put('\n').Orientation(source);
        if (mechanism.Comment.Length > 0)
            xml.Open("comment"u8).Element("text"u8, mechanism.Comment).Close("comment"u8);
        Start("momentTensor"u8, number);
        Reference("derivedOriginID"u8, "origin"u8, centroid).Moment(source, mechanism).Close("momentTensor"u8);
        End("focalMechanism"u8, mechanism.Agency);
    }

    private void WriteChannel(ChannelId channel)
    {
        xml.Put("<waveformID networkCode=\""u8)
            .Escaped(channel.Network, CodeLength)
            .Put("\" stationCode=\""u8)
            .Escaped(channel.Station, CodeLength);
        if (channel.Location.Length > 0)
            xml.Put("\" locationCode=\""u8).Escaped(channel.Location, CodeLength);
        if (channel.Channel.Length > 0)
            xml.Put("\" channelCode=\""u8).Escaped(channel.Channel, CodeLength);
        xml.Put("\"/>"u8);
    }

    private TextOut Identifier(ReadOnlySpan<byte> kind, int number) => xml.Put(eventName).Put('/').Put(kind).Put('/').Put(number + 1);

    private TextOut Start(ReadOnlySpan<byte> kind, int number)
    {
        xml.Put('<').Put(kind).Put(" publicID=\""u8);
        return Identifier(kind, number).Put("\">"u8);
    }

    private TextOut Reference(ReadOnlySpan<byte> element, ReadOnlySpan<byte> kind, int number)
    {
        xml.Open(element);
        return Identifier(kind, number).Close(element);
    }

    private void End(ReadOnlySpan<byte> kind, string agency)
    {
        if (agency.Length > 0)
            xml.Open("creationInfo"u8).Element("agencyID"u8, agency, AgencyLength).Close("creationInfo"u8);
        xml.Close(kind).Put('\n');
    }
}
