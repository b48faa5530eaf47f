using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>NonLinLoc's hypocentre-phase and scatter files. Lines that describe NonLinLoc's own search are left out.</summary>
internal sealed class HypWriter(Stream stream, Projection plane, string version) : IDisposable
{
    private readonly TextOut output = new(stream);

    /// <summary>
    /// A count and three spare words, then x, y, z and a density for each point. The points are equally probable, so that is 0.
    /// </summary>
    public void WriteScatter(Stream scatter, Hypocentre found)
    {
        using var words = new BinaryWriter(scatter, System.Text.Encoding.ASCII, leaveOpen: true);
        words.Write(found.Scatter.Count);
        words.Write(new byte[12]);
        foreach (EarthPoint point in found.Scatter)
        {
            var (x, y) = plane.ToPlane(point.Position);
            Array.ForEach([x, y, point.DepthKm, 0], value => words.Write((float)value));
        }
    }

    /// <summary>The time of the run is a constant, so that the file depends on its inputs alone.</summary>
    public void Write(string id, Hypocentre h)
    {
        var ((x, y), at, time) = (plane.ToPlane(h.Maximum.Position), h.Maximum.Position, TextOut.Round(h.Time, 6));
        double[] km = [.. h.Picks.Select(pick => pick.DistanceKm)];
        double seconds = time.TimeOfDay.TotalSeconds % 60;
        var ellipse = h.Covariance.EpicentralEllipse();
        Put($"NLLOC \"{Word(id)}\" \"LOCATED\" \"Location completed.\"\nPUBLIC_ID {Word(id)}\n");
        Put($"SIGNATURE \"Larzeh Larzeh:v{version} run:01Jan1970 00h00m00\"\nCOMMENT \"{string.Join(' ', Names.Of(h.Cautions))}\"\n");
        Put($"HYPOCENTER  x {x:0.0000} y {y:0.0000} z {h.Maximum.DepthKm:0.0000}  OT {seconds:0.0000}  ix -1 iy -1 iz -1\n");
        Put($"GEOGRAPHIC  OT {time:yyyy MM dd  HH mm} {seconds:0.000000}  Lat {at.LatitudeDeg:0.000000} Long {at.LongitudeDeg:0.000000}");
        Put($" Depth {h.Maximum.DepthKm:0.0000}\nQUALITY  Pmax -1 MFmin -1 MFmax -1 RMS {h.RmsS:0.00000} Nphs {km.Length}");
        Put($" Gap {h.GapDeg:0.00} Dist {km.Min():0.000} Mamp -9.90 0 Mdur -9.90 0\n");
        WriteStatistics(h);
        Put($"{Transform.Line(plane)}\nQML_OriginQuality  assocPhCt {km.Length}  usedPhCt {km.Length}  assocStaCt {h.StationCount}");
        Put($"  usedStaCt {h.StationCount}  depthPhCt 0  stdErr {h.RmsS:0.00000}  azGap {h.GapDeg:0.00}  secAzGap ");
        Put($"{h.SecondaryGapDeg:0.00}");
        Put($"  gtLevel -  minDist {km.Min():0.000} maxDist {km.Max():0.000} medDist {Statistics.Median(km):0.000}\n");
        Put($"QML_OriginUncertainty  horUnc -1  minHorUnc {ellipse.MinorKm:0.0000}  maxHorUnc {ellipse.MajorKm:0.0000}");
        Put($"  azMaxHorUnc {ellipse.AzimuthDeg:0.0}\nPHASE ID Ins Cmp On Pha  FM Date     HrMn   Sec     Err  ErrMag    Coda      Amp");
        Put($"       Per  >   TTpred    Res       Weight    StaLoc(X  Y         Z)        SDist    SAzim  RAz  RDip RQual    Tcorr\n");
        foreach (FittedPick fit in h.Picks)
        {
            var ((east, north), pick, t) = (plane.ToPlane(fit.Station.Position), fit.Pick, TextOut.Round(fit.Pick.Time, 4));
            Put($"{Word(fit.Station.Code), -6} ?    {Word(pick.Channel.Channel), -4} {"?ie"[(int)pick.Onset]} {Word(pick.Phase), -6}");
            Put($" {"?UD"[(int)pick.Polarity]} {t:yyyyMMdd HHmm} {t.TimeOfDay.TotalSeconds % 60, 7:0.0000} GAU {fit.PickErrorS:0.00e+00}");
            Put($" -1 -1 -1 > {fit.Ray.TimeS:0.0000} {fit.ResidualS:0.0000} {fit.Weight:0.0000} {east:0.0000} {north:0.0000}");
            Put($" {fit.Station.DepthKm + 0.0:0.0000} {fit.DistanceKm:0.0000} {fit.AzimuthDeg:0.00} {RayAzimuthDeg(fit):0.0}");
            Put($" {fit.Ray.TakeoffDeg:0.0} 10 {fit.StationTermS:0.0000}\n");
        }

        Put($"END_PHASE\nEND_NLLOC\n\n");
    }

    public void Dispose() => output.Flush();

    private static double RayAzimuthDeg(FittedPick fit) =>
        (fit.AzimuthDeg + Geodesic.AzimuthDeg(-fit.Ray.SidewaysSKm, fit.Ray.SlownessSKm)) % 360;

    private static string Word(string text) => text.Length == 0 ? "?" : string.Concat(text.Select(c => c is <= ' ' or '"' ? '_' : c));

    /// <summary>The covariance is in the plane's x and y. The shortest axis comes first.</summary>
    private void WriteStatistics(Hypocentre h)
    {
        var ((x, y), m, c, axes) = (
            plane.ToPlane(h.Expectation.Position),
            plane.Slopes(h.Maximum.Position),
            h.Covariance,
            h.Covariance.Ellipsoid()
        );
        double xx = c.Along(m.XEast, m.XNorth, 0),
            yy = c.Along(m.YEast, m.YNorth, 0),
            xy = (c.Along(m.XEast + m.YEast, m.XNorth + m.YNorth, 0) - xx - yy) / 2;
        Put($"STATISTICS  ExpectX {x:0.0000} Y {y:0.0000} Z {h.Expectation.DepthKm:0.0000}  CovXX {xx:G6} XY {xy:G6}");
        Put($" XZ {(m.XEast * c.EdKm2) + (m.XNorth * c.NdKm2):G6} YY {yy:G6} YZ {(m.YEast * c.EdKm2) + (m.YNorth * c.NdKm2):G6}");
        Put($" ZZ {c.DdKm2:G6} EllAz1 {axes[2].AzimuthDeg:0.0} Dip1 {axes[2].PlungeDeg:0.0} Len1 {axes[2].LengthKm:G6}");
        Put($" Az2 {axes[1].AzimuthDeg:0.0} Dip2 {axes[1].PlungeDeg:0.0} Len2 {axes[1].LengthKm:G6} Len3 {axes[0].LengthKm:G6}\n");
        GeoPoint mean = h.Expectation.Position;
        Put($"STAT_GEOG  ExpectLat {mean.LatitudeDeg:0.000000} Long {mean.LongitudeDeg:0.000000} Depth {h.Expectation.DepthKm:0.0000}\n");
    }

    private void Put(FormattableString text) => output.Put(Invariant(text));
}
