using Posh.Text;

namespace Posh.State.Variables;

/// <summary><c>$1</c> and up. The array never changes, so shifting, saving and restoring copy nothing.</summary>
public readonly struct PositionalParameters
{
    private readonly ByteString[]? _values;
    private readonly int _first;

    public PositionalParameters(ReadOnlySpan<ByteString> values) => _values = values.ToArray();

    private PositionalParameters(ByteString[]? values, int first) => (_values, _first) = (values, first);

    public ReadOnlySpan<ByteString> Values => _values.AsSpan(_first);

    public int Count => Values.Length;

    public PositionalParameters Shift(int count) => new(_values, _first + count);
}
