namespace Posh.Editor;

internal interface IKeymap
{
    /// <summary>Carries out the command that the key starts, and reads any more keys that it needs.</summary>
    void Handle(Key key);
}
