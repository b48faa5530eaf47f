using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.Seisan;

/// <summary>
/// Unformatted Fortran records, each between two marks of its length, which are 4 or 8 bytes wide. The old PC compiler starts
/// its files with a K, and cuts records into pieces of 128 bytes with marks of one byte.
/// </summary>
internal sealed record FortranRecords(BinaryFile File, int MarkBytes, bool BigEndian)
{
    public long FirstOffset => MarkBytes == 1 ? 1 : 0;

    private int PieceBytes => MarkBytes == 1 ? 128 : int.MaxValue;

    /// <summary>The layout in which the file starts with two records of the given length; null if there is none.</summary>
    public static FortranRecords? Of(BinaryFile file, int firstBytes) =>
        Array.Find<FortranRecords>(
            file.Peek(0, 1) is [(byte)'K']
                ? [new(file, 1, false)]
                : [new(file, 4, false), new(file, 4, true), new(file, 8, false), new(file, 8, true)],
            records =>
                records.IsMarked(records.FirstOffset, firstBytes)
                && records.IsMarked(records.FirstOffset + records.StoredBytes(firstBytes), firstBytes)
        );

    public long StoredBytes(int bytes) => bytes + (2L * MarkBytes * (1 + ((bytes - 1) / PieceBytes)));

    /// <exception cref="FormatException">No record of this length starts here.</exception>
    public byte[] Read(long offset, int bytes)
    {
        File.Require(offset, StoredBytes(bytes));
        byte[] record = new byte[bytes];
        for (int done = 0, piece; done < bytes; done += piece, offset += piece + (2 * MarkBytes))
        {
            piece = Math.Min(PieceBytes, bytes - done);
            if (!IsMarked(offset, piece))
                throw new FormatException($"it is corrupt: its record is not the {bytes} bytes long that it should be");
            File.Read(offset + MarkBytes, piece).CopyTo(record.AsSpan(done));
        }

        return record;
    }

    private bool IsMarked(long offset, int bytes) => MarkAt(offset) == bytes && MarkAt(offset + MarkBytes + bytes) == bytes;

    private int MarkAt(long offset)
    {
        var mark = new Fields(File.Peek(offset, MarkBytes), BigEndian);
        return mark.Length < MarkBytes ? -1
            : MarkBytes == 1 ? mark[0]
            : mark.Int32(BigEndian ? MarkBytes - 4 : 0);
    }
}
