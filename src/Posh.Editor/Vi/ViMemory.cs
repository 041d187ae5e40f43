using Posh.Text;

namespace Posh.Editor;

/// <summary>What vi mode's repeating commands remember, even from one command line to the next.</summary>
internal sealed class ViMemory
{
    /// <summary>For <c>.</c>: the keys of the last change, and its count.</summary>
    public (Key[] Keys, int? Count) Change { get; set; } = ([], null);

    /// <summary>For <c>;</c> and <c>,</c>: one of <c>f F t T</c>, and its character.</summary>
    public (char Command, ByteString Character)? Find { get; set; }

    /// <summary>For <c>n</c> and <c>N</c>.</summary>
    public (ByteString Pattern, int Direction) Search { get; set; }
}
