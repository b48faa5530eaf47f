using Larzeh.Formats.Csv;
using Larzeh.MomentTensors;

namespace Larzeh.Formats;

// Moment tensors.
public static partial class ResultTables
{
    /// <summary>
    /// Writes solutions.csv: a row for each event, with its tensor, planes, axes, grade and errors. An event that came with a mechanism
    /// also gets the Kagan angle to it.
    /// </summary>
    public static void WriteMomentTensors(Stream stream, IEnumerable<WaveformTensorResult> results)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(results);
        using (stream)
        {
            using var csv = new CsvWriter(stream, TensorTables.SolutionsHeader);
            foreach (WaveformTensorResult result in results)
                TensorTables.WriteSolution(csv, result.Inverted, result.GivenMechanism);
        }
    }
}
