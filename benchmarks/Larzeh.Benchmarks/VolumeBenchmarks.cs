using System.Runtime.InteropServices;
using Larzeh.Earth;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Volumes;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Trials;
using static System.FormattableString;

namespace Larzeh.Benchmarks;

/// <summary>Travel-time grids and locations in three dimensions beside NonLinLoc, and what station terms gain.</summary>
internal static class VolumeBenchmarks
{
    /// <summary>The grid of the Parkfield reference.</summary>
    private static readonly GridShape Shape = new(new(-40, 0.5, 161), new(-40, 0.5, 161), new(-2, 0.5, 49));

    public static void Terms()
    {
        Markdown.Header(
            "Station terms",
            "central-italy: median residual of picks kept out, s",
            "Synthetic: median error between neighbours, km"
        );
        foreach (var (name, terms) in TermTrial.Kinds)
            Markdown.Row(name, $"{TermTrial.HeldOutS(terms):0.000}", $"{TermTrial.RelativeKm(terms, 1000):0.000}");
    }

    public static void BesideNonLinLoc(string binaries) =>
        Speed.InScratch(folder =>
        {
            ReferenceSet set = ReferenceSet.All[1];
            Array.ForEach(["model", "time", "loc"], name => Directory.CreateDirectory(Path.Join(folder, name)));
            Array.ForEach(["picks.obs", "stations.nll", "nlloc_edt_ot_wt_3d.in"], name =>
                File.Copy(set.PathOf(name), Path.Join(folder, name))
            );
            var plane = new Projection(ProjectionKind.SphericalEquidistant, new(35.96, -120.504667));
            VelocityVolume model = SimulpsReader.Format.Volume!(
                new(set.PathOf("pkf3D_P.vel"), null),
                new(ProjectionKind.Equidistant, plane.Origin, -42.8)
            )!;
            WriteModel(folder, "m3d", plane, (x, y) => model.Under(plane.ToEarth(x, y), Wave.P));
            double tablesS = Peer("Grid2Time", "nlloc_edt_ot_wt_3d.in"),
                searchS = Peer("NLLoc", "nlloc_edt_ot_wt_3d.in");

            Markdown.Header("Parkfield, CPU s on one thread", "Tables", "Locating 517 events", "Ratio");
            Markdown.Row("NonLinLoc", $"{tablesS:0.0}", $"{searchS:0.0}", "1");
            foreach (string step in (string[])["1", "0.5"])
            {
                string[] words =
                [
                    "--model",
                    set.PathOf("pkf3D_P.vel"),
                    "--model-origin",
                    "35.96,-120.504667,-42.8",
                    "--grid-step",
                    step,
                    "--cache",
                    "cache",
                ];
                double firstS = Own(words),
                    againS = Statistics.Median([Own(words), Own(words), Own(words)]);
                Markdown.Row($"Larzeh, {step} km", $"{firstS - againS:0.0}", $"{againS:0.00}", $"{searchS / againS:0}");
            }

            double borrowedS = Own([]);
            Markdown.Row("Larzeh, on Grid2Time's grids", "", $"{borrowedS:0.00}", $"{searchS / borrowedS:0}");
            Accuracy(folder, Peer, model, plane);

            double Peer(string program, string control) =>
                Timing.Of(folder, Path.Join(Path.GetFullPath(binaries), program), [control]).CpuS;

            double Own(string[] words) =>
                Timing
                    .Of(folder, Speed.Larzeh, ["locate", "--control", "nlloc_edt_ot_wt_3d.in", "--threads", "1", "--no-report", .. words])
                    .CpuS;
        });

    /// <summary>Parkfield has no closed form, so there the truth is taken from a grid of 0.2 km.</summary>
    private static void Accuracy(string folder, Func<string, string, double> peer, VelocityVolume parkfield, Projection plane)
    {
        Station[] few = TiltedMedium.Stations[..4],
            real =

            [
                .. Formats
                    .SeismicFiles.ReadStations(Path.Join(folder, "stations.nll"))
                    .OrderBy(own => Geodesic.Between(own.Position, plane.Origin).DistanceKm)
                    .Take(8),
            ];
        WriteModel(folder, "tilt", plane, (x, y) => km => TiltedMedium.VpKmS(new(x, y, km)));
        File.WriteAllText(
            Path.Join(folder, "tilt.in"),
            "CONTROL 0 1\nTRANS AZIMUTHAL_EQUIDIST WGS-84 35.96 -120.504667 0\nGTFILES model/tilt time/tilt P\nGTMODE GRID3D "
                + "ANGLES_NO\nGT_PLFD 1e-3 0\n"
                + string.Concat(
                    few.Select(own => TiltedMedium.PlaceOf(own) is var (x, y, z) ? Invariant($"GTSRCE {own.Code} XYZ {x} {y} {z} 0\n") : "")
                )
        );
        peer("Grid2Time", "tilt.in");
        var (tilted, theirs) = (
            few.ToDictionary(own => own, own => Read("tilt", own)),
            real.ToDictionary(own => own, own => Read("m3d", own))
        );
        var request = new GridRequest { Sources = new(-120.72, -120.29, 35.79, 36.13), BottomKm = 22 };
        GridTimes fine = TiltedMedium.Grids(parkfield, real, request with { StepKm = 0.2 });
        Markdown.Header("Error of P times in ms, median / largest", "Tilted gradient", "Parkfield");
        Markdown.Row(
            "Grid2Time, 0.5 km",
            Words(TiltedMedium.ErrorsS(few, (own, at) => tilted[own].TimeS(at))),
            Against((own, at) => theirs[own].TimeS(at))
        );
        foreach (double stepKm in (double[])[1, 0.5])
        {
            GridTimes grids = TiltedMedium.Grids(
                    TiltedMedium.Model,
                    few,
                    new() { StepKm = stepKm, Sources = new(51.75, 52.25, 35.8, 36.2) }
                ),
                coarse = TiltedMedium.Grids(parkfield, real, request with { StepKm = stepKm });
            Markdown.Row(
                $"Larzeh, {stepKm} km",
                Words(TiltedMedium.ErrorsS(few, (own, at) => grids.GridOf(own, Wave.P).TimeS(at))),
                Against((own, at) => TimeIn(coarse, own, at))
            );
        }

        TimeGrid Read(string root, Station station) =>
            new GridFile(new(Path.Join(folder, "time", $"{root}.P.{station.Code}.time.hdr"), null)).ReadTimes();

        double TimeIn(GridTimes times, Station station, LocalPoint at) =>
            times.Plane.ToPlane(plane.ToEarth(at.EastKm, at.NorthKm)) is var (x, y)
                ? times.GridOf(station, Wave.P).TimeS(new(x, y, at.DepthKm))
                : 0;

        string Against(Func<Station, LocalPoint, double> timeS) =>
            new RandomStream(3) is var random
                ? Words([
                    .. from station in real
                    from at in Enumerable.Range(0, 500).Select(_ => TiltedMedium.AnyPoint(random))
                    select Math.Abs(timeS(station, at) - TimeIn(fine, station, at)),
                ])
                : "";

        static string Words(double[] errorsS) => $"{1000 * Statistics.Median(errorsS):0.00} / {1000 * errorsS.Max():0.0}";
    }

    private static void WriteModel(string folder, string name, Projection plane, Func<double, double, Func<double, double>> under)
    {
        float[] lengths =
        [
            .. from i in Enumerable.Range(0, Shape.X.Count)
            from j in Enumerable.Range(0, Shape.Y.Count)
            let column = under(Shape.X.At(i) + 0.25, Shape.Y.At(j) + 0.25)
            from k in Enumerable.Range(0, Shape.Z.Count)
            select (float)(0.5 / column(Shape.Z.At(k) + 0.25)),
        ];
        File.WriteAllBytes(Path.Join(folder, "model", $"{name}.P.mod.buf"), MemoryMarshal.AsBytes(lengths.AsSpan()));
        File.WriteAllText(
            Path.Join(folder, "model", $"{name}.P.mod.hdr"),
            $"161 161 49 -40 -40 -2 0.5 0.5 0.5 SLOW_LEN FLOAT\n{Transform.Line(plane)}\n"
        );
    }
}
