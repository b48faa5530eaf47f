using Larzeh.Earth;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats;

// Models that constant layers cannot hold.
public static partial class SeismicFiles
{
    /// <summary>Reads a 3-D model, or layers with velocity gradients. For layers of constant velocity, use <c>ReadModel</c>.</summary>
    /// <param name="path">A table of nodes or of gradients, a SIMULPS model, or a NonLinLoc control file or velocity grid.</param>
    /// <param name="origin">Where the model lies. It is used only for a file that does not say so itself.</param>
    /// <param name="options">As for the other readers.</param>
    /// <exception cref="InvalidOptionException">The origin is not on the earth.</exception>
    public static VelocityVolume ReadVelocityVolume(string path, ModelOrigin? origin = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        Projection? plane = origin?.ToProjection();

        // A NonLinLoc grid may be named by either of its two files.
        string header = path.EndsWith(".buf", StringComparison.Ordinal) ? Path.ChangeExtension(path, ".hdr") : path;
        var file = new TextFile(header, options);
        FileFormat format = FormatOf(file, InputKind.AnyModel);
        return format.Volume?.Invoke(file, plane)
            ?? throw file.Error(0, "it has neither nodes nor velocity gradients; read layers of constant velocity with ReadModel");
    }
}
