using System.Text;

namespace Larzeh.Formats.Text;

/// <summary>Decodes in a code page those bytes of a UTF-8 file that are not valid UTF-8.</summary>
internal sealed class CodePageFallback(Encoding codePage) : DecoderFallback
{
    /// <summary>A UTF-8 sequence has at most four bytes, and each becomes one character.</summary>
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(codePage);

    private sealed class Buffer(Encoding codePage) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = codePage.GetString(bytesUnknown);
            next = 0;
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;
            next--;
            return true;
        }
    }
}
