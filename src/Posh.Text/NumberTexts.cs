namespace Posh.Text;

/// <summary>Prints integers. It keeps the text of those that scripts print most, made on first use.</summary>
public sealed class NumberTexts
{
    private ByteString[]? _smallNumbers;

    public ByteString Print(long number)
    {
        const int Small = 256;
        if ((ulong)number >= Small)
        {
            return ByteString.FromNumber(number);
        }

        ref ByteString text = ref (_smallNumbers ??= new ByteString[Small])[number];
        return text.IsEmpty ? text = ByteString.FromNumber(number) : text;
    }
}
