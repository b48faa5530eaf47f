using System.Security.Cryptography;

namespace Larzeh.Workflows.Inputs;

/// <summary>A file that results were made from.</summary>
internal sealed record InputFile(string Role, string Path, string Format, string Sha256)
{
    public static InputFile Of(string role, string path, string format) => new(role, path, format, HashOf(path));

    public static string HashOf(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
