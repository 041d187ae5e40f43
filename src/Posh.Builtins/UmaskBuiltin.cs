using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>umask [-S] [mask]</c>.</summary>
internal static class UmaskBuiltin
{
    private const int Everything = 0b111_111_111;

    /// <summary>Multiplying three permission bits by this gives them to user, group and others alike.</summary>
    private const int Everyone = 0b001_001_001;

    public static Flow Run(Invocation call)
    {
        bool isSymbolic = call.LastOption("S") == 'S';
        CreationMask mask = call.Shell.Mask;
        if (call.OptionalOperand() is { } operand)
        {
            operand = Numbers.Unpadded(operand);
            int? changed = Numbers.IsDigits(operand)
                ? Numbers.TryParseDigits(operand, 8, out ulong octal) && octal <= 0xFFF ? (int)octal : null
                : ~ApplySymbolic(operand, ~mask.Value & Everything);
            mask.Value = (changed ?? throw call.Error($"{operand}: not a valid mask")) & Everything;
        }
        else
        {
            int bits = mask.Value;
            call.WriteLine(isSymbolic
                ? $"u={Letters(~bits >> 6)},g={Letters(~bits >> 3)},o={Letters(~bits)}"
                : Convert.ToString(bits, 8).PadLeft(4, '0'));
        }

        return 0;
    }

    private static string Letters(int bits) => ((bits & 4) != 0 ? "r" : "") + ((bits & 2) != 0 ? "w" : "") + ((bits & 1) != 0 ? "x" : "");

    /// <summary>
    /// Applies a symbolic mode, as <c>chmod</c> reads it, to the permissions that the mask allows. Null if it is not one.
    /// </summary>
    private static int? ApplySymbolic(ByteString mode, int original)
    {
        int allowed = original;
        foreach (ByteString clause in mode.Split(','))
        {
            ReadOnlySpan<byte> rest = clause;
            int who = 0;
            for (; !rest.IsEmpty && "ogua"u8.IndexOf(rest[0]) is >= 0 and int index; rest = rest[1..])
            {
                who |= index == 3 ? Everything : 7 << (3 * index);
            }

            do
            {
                if (rest.IsEmpty || (char)rest[0] is not (('+' or '-' or '=') and var operation))
                {
                    return null;
                }

                rest = rest[1..];
                int affected = who == 0 ? Everything : who;
                int bits = ReadPermissions(ref rest, allowed, original) * Everyone & affected;
                allowed = operation switch { '+' => allowed | bits, '-' => allowed & ~bits, _ => (allowed & ~affected) | bits };
            }
            while (!rest.IsEmpty);
        }

        return allowed;
    }

    private static int ReadPermissions(ref ReadOnlySpan<byte> rest, int allowed, int original)
    {
        if (!rest.IsEmpty && "ogu"u8.IndexOf(rest[0]) is >= 0 and int copied)
        {
            rest = rest[1..];
            return (allowed >> (3 * copied)) & 7;
        }

        int bits = 0;
        for (; !rest.IsEmpty && "rwxXst"u8.Contains(rest[0]); rest = rest[1..])
        {
            bits |= (char)rest[0] switch { 'r' => 4, 'w' => 2, 'x' => 1, 'X' when (original & Everyone) != 0 => 1, _ => 0 };
        }

        return bits;
    }
}
