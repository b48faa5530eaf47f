using Larzeh.Earth;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Velest;
using Larzeh.Stations;
using Larzeh.VelocityInversion;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Velocity;

/// <summary>Writes a minimum 1-D model and its station terms as the input files of VELEST, SEISAN and NonLinLoc.</summary>
internal static class ModelExport
{
    /// <summary>SEISAN wants one Vp/Vs. If none was found, it is the given model's at this depth, where most crustal events are.</summary>
    private const double RatioDepthKm = 10;

    public static void Write(Job job, InversionResult result, LayeredModel given)
    {
        WriteVelest(job, result);
        WriteSeisan(job, result, given);
        WriteNonLinLoc(job, result);
    }

    private static void WriteVelest(Job job, InversionResult result)
    {
        const string StationFile = "export/velest.sta";
        var terms = TermsFor(job, result, StationFile, VelestModelWriter.Holds).ConvertAll(term => (term.Station, term.Term));
        job.Folder.Write("export/velest.mod", VelestModelWriter.Model(result.Model, result.Terms.Select(term => term.Station)));
        job.Folder.Write(StationFile, VelestModelWriter.Stations(terms, result.ReferenceStation));
    }

    private static void WriteSeisan(Job job, InversionResult result, LayeredModel given)
    {
        const string StationFile = "export/STATION0.HYP";
        var terms = TermsFor(job, result, StationFile, Station0Writer.Holds).ConvertAll(term => (term.Station, term.Term));
        double vpVs = result.VpVs ?? (given.At(RatioDepthKm).VpKmS / given.At(RatioDepthKm).VsKmS);
        job.Folder.Write(StationFile, Station0Writer.Text(result.Model, terms, vpVs));
    }

    private static void WriteNonLinLoc(Job job, InversionResult result)
    {
        const string ControlFile = "export/nonlinloc.in";
        job.Folder.Write(ControlFile, ControlWriter.Text(result.Model, TermsFor(job, result, ControlFile, ControlWriter.Holds)));
    }

    /// <summary>
    /// Gives the terms that a file can hold, and lists the others as left out. These programs know a station by its code alone, and by
    /// one position.
    /// </summary>
    private static List<TermEstimate> TermsFor(Job job, InversionResult result, string file, Func<Station, bool> holds)
    {
        List<TermEstimate> held = [.. result.Terms.Where(term => holds(term.Station)).DistinctBy(term => term.Station.Code)];
        Finding loss = FindingCodes.StationNotExported.With($"not in {file}, which cannot hold its code or has it already");
        foreach (TermEstimate term in result.Terms.Except(held))
            job.Tell(loss with { SkippedItem = "output", Station = term.Station.Name });
        return held;
    }
}
