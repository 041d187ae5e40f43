using Posh.Text;

namespace Posh.Interactive;

/// <summary>Puts data into shell code, so that it stays data.</summary>
internal static class Quoted
{
    /// <summary>Every word is quoted, so that none is taken for an alias or a reserved word.</summary>
    public static ByteString Words(params ReadOnlySpan<ByteString> words)
    {
        var script = new ByteBuffer();
        foreach (ByteString word in words)
        {
            script.Append(script.Length > 0 ? " "u8 : default);
            Quoting.SingleQuote(word, script);
        }

        return script.Take();
    }
}
