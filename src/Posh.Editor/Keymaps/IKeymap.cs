namespace Posh.Editor;

internal interface IKeymap
{
    /// <summary>The bindings that the next key is looked up in.</summary>
    Keymap Current { get; }

    bool HidesSuggestion { get; }

    /// <summary>Carries out the command that the key starts, and reads any more keys that it needs.</summary>
    void Handle(Key key);
}
