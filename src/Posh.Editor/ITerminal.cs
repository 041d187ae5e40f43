namespace Posh.Editor;

internal enum InputMode
{
    /// <summary>As the user's commands left it.</summary>
    Original,

    /// <summary>Each key arrives at once, unechoed, and raises no signal.</summary>
    Editing,

    /// <summary>As <see cref="Editing"/>, and a carriage return is not turned into a newline.</summary>
    Literal,

    /// <summary>As <see cref="Editing"/>, but the interrupt character raises its signal.</summary>
    Interruptible,
}

/// <summary>The terminal, as the editor needs it.</summary>
internal interface ITerminal : IByteSource
{
    (int Columns, int Rows) Size { get; }

    /// <summary>Whether a read would return at once.</summary>
    bool HasInput { get; }

    void SetMode(InputMode mode);

    /// <summary>If <c>stty</c> has given the byte a role, the name of the key that usually has that role.</summary>
    string? NameOfSpecial(byte item);

    /// <summary>Makes what was typed behind Enter, while the terminal was set for editing, fit for a command to read.</summary>
    /// <returns>True if it was just the interrupt character, which is then taken.</returns>
    bool MendTypeAhead();

    void Write(ReadOnlySpan<byte> bytes);
}
