namespace Larzeh.Formats;

/// <summary>Opens an input, text or binary, or says plainly why not.</summary>
internal static class InputStream
{
    /// <exception cref="InputException">It is no file that can be read, and sought in.</exception>
    public static FileStream Open(string path)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (stream.CanSeek)
                return stream;
            stream.Dispose();
            throw new InputException(path, 0, "this is a pipe, and inputs are read more than once; save it to a file");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                path,
                0,
                Directory.Exists(path) ? "this is a folder; name a file"
                    : File.Exists(path) ? $"the file cannot be opened: {failure.Message}"
                    : "no such file"
            );
        }
    }
}
