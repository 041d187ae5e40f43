using Posh.Text;

namespace Posh.Editor;

public enum Keymap
{
    Emacs,
    ViInsert,
    ViCommand,
}

/// <summary>The keys that the user has bound, by the bytes that they send. All others keep their defaults.</summary>
public sealed class KeyBindings
{
    private readonly Dictionary<ByteString, Binding>[] _bound = [[], [], []];

    public ReadlineSettings Settings { get; } = new();

    /// <summary>Readline's name for a keymap. Two of them stand for the emacs keys that follow a prefix.</summary>
    public static (Keymap Keymap, ByteString Prefix)? FindKeymap(ByteString name) => name.ToString().ToLowerInvariant() switch
    {
        "emacs" or "emacs-standard" => (Keymap.Emacs, ""),
        "emacs-meta" => (Keymap.Emacs, "\e"),
        "emacs-ctlx" => (Keymap.Emacs, "\x18"),
        "vi-insert" => (Keymap.ViInsert, ""),
        "vi" or "vi-command" or "vi-move" => (Keymap.ViCommand, ""),
        _ => null,
    };

    public void Bind(Keymap keymap, ByteString keys, Binding binding) =>
        _bound[(int)keymap][ByteString.Join(default, [.. KeyDecoder.DecodeAll(keys).Select(BytesOf)])] = binding;

    /// <summary>The user's bindings, and the defaults that they leave of the keys that most terminals send.</summary>
    public IEnumerable<(ByteString Keys, Binding Binding)> All(Keymap keymap)
    {
        ByteString[] single = [.. Enumerable.Range(0, 128).Select(code => new ByteString([(byte)code]))];
        IEnumerable<ByteString> common = single.Concat(single.Select(key => "\e" + key)).Concat(single.Select(key => "\x18" + key))
            .Concat("A B C D H F Z 3~ 3;5~ 1;3C 1;3D 1;5C 1;5D".Split(' ').Select(end => (ByteString)("\e[" + end)));
        return common.Union(_bound[(int)keymap].Keys)
            .Select(keys => (Keys: keys, Binding: Find(keymap, keys) ?? DefaultOf(keymap, keys)))
            .Where(entry => entry.Binding.Function != Function.None);
    }

    /// <summary>A terminal sends an arrow in one of two ways, as the last program left it.</summary>
    internal static ByteString BytesOf(Key key) =>
        key.Bytes is [(byte)'\e', (byte)'O', (>= (byte)'A' and <= (byte)'D') or (byte)'H' or (byte)'F']
            ? "\e[" + key.Bytes[2..]
            : key.Bytes;

    internal bool HasAny(Keymap keymap) => _bound[(int)keymap].Count > 0;

    internal Binding? Find(Keymap keymap, ByteString keys) => _bound[(int)keymap].TryGetValue(keys, out Binding found) ? found : null;

    internal bool HasLonger(Keymap keymap, ByteString start) =>
        _bound[(int)keymap].Any(entry => entry.Key.Length > start.Length && entry.Key.Span.StartsWith(start)
            && entry.Value.Function != Function.None);

    private static Binding DefaultOf(Keymap keymap, ByteString keys) =>
        keymap == Keymap.ViCommand && new Binding(Function.ViCommand, keys) is { Name: not null } command ? command
        : new Binding(DefaultKeys.Of(
            keymap, string.Join(' ', KeyDecoder.DecodeAll(keys).Select((key, index) => index == 0 ? key.Name : key.Spelling))));
}
