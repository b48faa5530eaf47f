using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.Seisan;

/// <summary>
/// Unformatted Fortran records, each between two marks of its length, which are 4 or 8 bytes wide. The old PC compiler starts
/// its files with a K, and cuts records into pieces of 128 bytes with marks of one byte.
/// </summary>
internal sealed record FortranRecords(BinaryFile File, int MarkBytes, bool BigEndian)
{
    private const int PcPieceBytes = 128;

    public long FirstOffset => IsOldPc ? 1 : 0;

    private bool IsOldPc => MarkBytes == 1;

    private int PieceBytes => IsOldPc ? PcPieceBytes : int.MaxValue;

    /// <summary>Finds the layout in which the file starts with two records of the given length; null if there is none.</summary>
    public static FortranRecords? Of(BinaryFile file, int firstBytes)
    {
        FortranRecords[] layouts = file.Peek(0, 1) is [(byte)'K']
            ? [new(file, 1, false)]
            : [new(file, 4, false), new(file, 4, true), new(file, 8, false), new(file, 8, true)];
        return Array.Find(layouts, layout => layout.StartsWithTwo(firstBytes));
    }

    /// <summary>The bytes that a record takes in the file, with the marks around each of its pieces.</summary>
    public long StoredBytes(int bytes)
    {
        int pieces = 1 + ((bytes - 1) / PieceBytes);
        return bytes + (2L * MarkBytes * pieces);
    }

    /// <summary>Reads a record of known length, without its marks.</summary>
    /// <exception cref="FormatException">No record of this length starts here.</exception>
    public byte[] Read(long offset, int bytes)
    {
        File.Require(offset, StoredBytes(bytes));
        byte[] record = new byte[bytes];
        int done = 0;
        while (done < bytes)
        {
            int piece = Math.Min(PieceBytes, bytes - done);
            if (!IsMarked(offset, piece))
                throw new FormatException($"it is corrupt: its record is not the {bytes} bytes long that it should be");
            File.Read(offset + MarkBytes, piece).CopyTo(record.AsSpan(done));
            done += piece;
            offset += piece + (2 * MarkBytes);
        }

        return record;
    }

    private bool StartsWithTwo(int bytes) => IsMarked(FirstOffset, bytes) && IsMarked(FirstOffset + StoredBytes(bytes), bytes);

    private bool IsMarked(long offset, int bytes) => MarkAt(offset) == bytes && MarkAt(offset + MarkBytes + bytes) == bytes;

    /// <summary>
    /// Reads the length that a mark states, of which a wide mark's low four bytes are enough; null at the end of the file.
    /// </summary>
    private int? MarkAt(long offset)
    {
        var mark = new Fields(File.Peek(offset, MarkBytes), BigEndian);
        if (mark.Length < MarkBytes)
            return null;
        if (IsOldPc)
            return mark[0];
        return mark.Int32(BigEndian ? MarkBytes - sizeof(int) : 0);
    }
}
