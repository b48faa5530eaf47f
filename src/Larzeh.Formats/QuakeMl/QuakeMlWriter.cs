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

    /// <summary>By <see cref="AmplitudeUnit"/>.</summary>
    internal static readonly string[] Units = ["other", "m", "m/s", "m/(s*s)", "s"];

    internal static readonly string[] TensorElements = ["Mrr", "Mtt", "Mpp", "Mrt", "Mrp", "Mtp"];

    private const int CodeLength = 8;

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
            WritePick(quake.Picks[i], pickNumbers[quake.Picks[i]] = i);
        for (int i = 0, arrivals = 0; i < origins.Length; arrivals += origins[i++].Arrivals.Count)
            WriteOrigin(origins[i], i, arrivals);
        for (int i = 0; i < quake.Magnitudes.Count; i++)
        {
            Magnitude magnitude = quake.Magnitudes[i];
            Start("magnitude"u8, i).Quantity("mag"u8, magnitude.Value, 3, magnitude.Uncertainty).Element("type"u8, magnitude.Type, 32);
            xml.Element("stationCount"u8, magnitude.StationCount, 0);
            End("magnitude"u8, magnitude.Agency);
        }

        for (int i = 0; i < quake.Amplitudes.Count; i++)
            WriteAmplitude(quake.Amplitudes[i], i);
        foreach (var (i, mechanism) in quake.Mechanisms.Index())
            WriteMechanism(mechanism, i, Math.Max(0, Array.FindIndex(origins, origin => ReferenceEquals(origin, mechanism.Centroid))));
        xml.Put("</event>\n"u8);
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        if (!isEnded)
            xml.Put("</eventParameters>\n</q:quakeml>\n"u8).Flush();
        isEnded = true;
    }

    /// <summary>
    /// The turn of the minor axis about the major one, in [0°, 180°): zero where it lies in the major axis's vertical plane,
    /// and growing clockwise as seen along the major axis.
    /// </summary>
    internal static double RotationDeg(ErrorAxis major, ErrorAxis minor)
    {
        var (sinMajor, cosMajor) = Math.SinCos(double.DegreesToRadians(major.PlungeDeg));
        var (sinMinor, cosMinor) = Math.SinCos(double.DegreesToRadians(minor.PlungeDeg));
        var (sinApart, cosApart) = Math.SinCos(double.DegreesToRadians(minor.AzimuthDeg - major.AzimuthDeg));
        return Geodesic.AzimuthDeg(-cosMinor * sinApart, (sinMinor * cosMajor) - (cosMinor * cosApart * sinMajor)) % 180;
    }

    private void WritePick(Pick pick, int number)
    {
        double? errorS = PickErrors.ErrorS(pick, PickErrors.BestS(pick, PPickErrorS, SPickErrorS));
        Start("pick"u8, number)
            .TimeQuantity(pick.Time, pick.UncertaintyS ?? (pick.WeightClass is null && pick.Weight is null ? null : errorS));
        WriteChannel(pick.Channel);
        if (pick.Channel.Station.Length > CodeLength)
            xml.Open("comment"u8).Element("text"u8, StationComment + pick.Channel.Station).Close("comment"u8);
        xml.Element(
            "onset"u8,
            pick.Onset switch
            {
                Onset.Impulsive => "impulsive",
                Onset.Emergent => "emergent",
                _ => null,
            }
        );
        xml.Element("phaseHint"u8, pick.Phase)
            .Element(
                "polarity"u8,
                pick.Polarity switch
                {
                    Polarity.Up => "positive",
                    Polarity.Down => "negative",
                    _ => null,
                }
            );
        xml.Element("evaluationMode"u8, pick.IsAutomatic ? "automatic" : null)
            .Element("evaluationStatus"u8, errorS is null ? "rejected" : null);
        End("pick"u8, pick.Agency);
    }

    private void WriteOrigin(Origin origin, int number, int firstArrival)
    {
        var (latitude, longitude) = origin.Epicentre!.Value;
        SpatialCovariance? c = origin.Covariance;
        double kmPerDegreeEast = Geodesic.KmPerDegree * Math.Cos(double.DegreesToRadians(latitude));
        Start("origin"u8, number).TimeQuantity(origin.Time, origin.TimeErrorS);
        xml.Quantity("latitude"u8, latitude, 7, c is null ? null : Math.Sqrt(c.NnKm2) / Geodesic.KmPerDegree);
        xml.Quantity("longitude"u8, longitude, 7, c is null ? null : Math.Min(180, Math.Sqrt(c.EeKm2) / kmPerDegreeEast));
        xml.Quantity("depth"u8, 1000 * origin.DepthKm, 3, 1000 * origin.DepthErrorKm)
            .Element("depthType"u8, origin.IsDepthFixed ? "operator assigned" : null);
        if (origin.Method.Length > 0)
            xml.Element("methodID"u8, $"{ResourceNames.Authority}/method/{ResourceNames.ForEvent(origin.Method).Split('/')[^1]}");

        xml.Put("\n<quality>"u8);
        xml.Element("usedPhaseCount"u8, origin.PhaseCount, 0);
        if (origin.Arrivals.Count > 0)
        {
            xml.Element(
                "usedStationCount"u8,
                origin.Arrivals.Where(a => a.Weight != 0).Select(a => a.Pick.Channel.Station).Distinct().Count(),
                0
            );
            xml.Element("minimumDistance"u8, origin.Arrivals.Min(arrival => arrival.DistanceKm) / Geodesic.KmPerDegree, 5);
        }

        xml.Element("standardError"u8, origin.RmsS, 4)
            .Element("azimuthalGap"u8, origin.GapDeg, 1)
            .Element("secondaryAzimuthalGap"u8, origin.SecondaryGapDeg, 1);
        xml.Put("</quality>\n"u8);
        WriteUncertainty(origin);
        for (int i = 0; i < origin.Arrivals.Count; i++)
            WriteArrival(origin.Arrivals[i], firstArrival + i);
        End("origin"u8, origin.Agency);
    }

    /// <summary>The confidence level is known only for Larzeh's own origins; another's ellipse is passed on as a plain radius.</summary>
    private void WriteUncertainty(Origin origin)
    {
        if (origin.HorizontalErrorKm is null)
            return;
        xml.Open("originUncertainty"u8).Element("horizontalUncertainty"u8, 1000 * origin.HorizontalErrorKm, 1);
        if (origin.Covariance is SpatialCovariance c && origin.Method.StartsWith("larzeh", StringComparison.Ordinal))
        {
            var (majorKm, minorKm, azimuthDeg) = c.EpicentralEllipse();
            IReadOnlyList<ErrorAxis> axes = c.Ellipsoid();
            xml.Element("minHorizontalUncertainty"u8, 1000 * minorKm, 1).Element("maxHorizontalUncertainty"u8, 1000 * majorKm, 1);
            xml.Element("azimuthMaxHorizontalUncertainty"u8, azimuthDeg, 1).Open("confidenceEllipsoid"u8);
            xml.Element("semiMajorAxisLength"u8, 1000 * axes[0].LengthKm, 1).Element("semiMinorAxisLength"u8, 1000 * axes[2].LengthKm, 1);
            xml.Element("semiIntermediateAxisLength"u8, 1000 * axes[1].LengthKm, 1).Element("majorAxisPlunge"u8, axes[0].PlungeDeg, 2);
            xml.Element("majorAxisAzimuth"u8, axes[0].AzimuthDeg, 2)
                .Element("majorAxisRotation"u8, RotationDeg(axes[0], axes[2]), 2)
                .Close("confidenceEllipsoid"u8);
            xml.Element("preferredDescription"u8, origin.IsDepthFixed ? "uncertainty ellipse" : "confidence ellipsoid")
                .Element("confidenceLevel"u8, 68.3, 1);
        }

        xml.Close("originUncertainty"u8).Put('\n');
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
        Start("amplitude"u8, number).Put("<genericAmplitude><value>"u8).Significant(amplitude.Value).Put("</value></genericAmplitude>"u8);
        xml.Element("type"u8, amplitude.Type, 32).Element("unit"u8, Units[(int)amplitude.Unit]).Quantity("period"u8, amplitude.PeriodS, 4);
        if (amplitude.Pick is not null && pickNumbers.TryGetValue(amplitude.Pick, out int pick))
            Reference("pickID"u8, "pick"u8, pick);
        if (amplitude.Channel is not null)
            WriteChannel(amplitude.Channel);
        End("amplitude"u8, "");
    }

    private void WriteMechanism(FocalMechanism mechanism, int number, int origin)
    {
        var source = new Decomposition(mechanism.Tensor);
        Start("focalMechanism"u8, number).Put('\n').Orientation(source);
        if (mechanism.Comment.Length > 0)
            xml.Open("comment"u8).Element("text"u8, mechanism.Comment).Close("comment"u8);
        Start("momentTensor"u8, number);
        Reference("derivedOriginID"u8, "origin"u8, origin).Moment(source, mechanism).Close("momentTensor"u8);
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

    private TextOut Name(ReadOnlySpan<byte> kind, int number) => xml.Put(eventName).Put('/').Put(kind).Put('/').Put(number + 1);

    private TextOut Start(ReadOnlySpan<byte> kind, int number)
    {
        xml.Put('<').Put(kind).Put(" publicID=\""u8);
        return Name(kind, number).Put("\">"u8);
    }

    private TextOut Reference(ReadOnlySpan<byte> element, ReadOnlySpan<byte> kind, int number)
    {
        xml.Open(element);
        return Name(kind, number).Close(element);
    }

    private void End(ReadOnlySpan<byte> kind, string agency)
    {
        if (agency.Length > 0)
            xml.Open("creationInfo"u8).Element("agencyID"u8, agency, 64).Close("creationInfo"u8);
        xml.Close(kind).Put('\n');
    }
}
