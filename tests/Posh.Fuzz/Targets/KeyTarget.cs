using Posh.Editor;

namespace Posh.Fuzz.Targets;

/// <summary>The key decoder. Outside a paste, every byte belongs to exactly one key.</summary>
internal sealed class KeyTarget() : Target("keys")
{
    public override void Check(byte[] input)
    {
        List<Key> keys = KeyDecoder.DecodeAll(new ByteString(input));
        ByteString typed = ByteString.Join(default, [.. keys.TakeWhile(key => key.Name != Key.Paste).Select(key => key.Bytes)]);
        bool hasPaste = keys.Exists(key => key.Name == Key.Paste);
        if (hasPaste ? !input.AsSpan().StartsWith(typed + "\e[200~") : !typed.Is(input))
        {
            throw new BrokenPropertyException($"The keys of {Convert.ToHexString(input)} add up to {Convert.ToHexString(typed)}");
        }

        if (keys.Exists(key => key.Name == Key.Paste && key.Bytes.Span.ContainsAny("\0\r"u8)))
        {
            throw new BrokenPropertyException($"A paste in {Convert.ToHexString(input)} keeps a NUL or a carriage return");
        }
    }

    protected override IEnumerable<string> SeedTexts() =>
        ["echo é日😀\r", "\e[A\eOB\e[1;5C\e[3~\e[Z\e[[A", "\ef\e\e\e\u007f\u0001\t", "a\e[200~one\r\ntwo\e[201~b", "\udcff\udcc3x"];
}
