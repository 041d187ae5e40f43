using System.Buffers;
using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>
/// Turns a terminal's bytes into keys. It never reads past the end of a key, so whatever is typed after Enter is still
/// there for the command that runs.
/// </summary>
internal sealed class KeyDecoder(IByteSource source)
{
    private const byte Escape = 0x1B;
    private const int Nothing = -1, Forever = -1, LongestSequence = 64;

    /// <summary>Milliseconds of silence that tell the Escape key from the start of a sequence.</summary>
    private const int EscapeDelay = 40;

    /// <summary>Milliseconds for which a slow line may hold back the rest of a sequence.</summary>
    private const int SequenceDelay = 500;

    private readonly ByteBuffer _sequence = new();

    /// <summary>Bytes that were read and belong to the keys to come.</summary>
    private readonly Stack<byte> _lookahead = [];

    /// <summary>Whether a byte of the next key has been read already.</summary>
    public bool HasLookahead => _lookahead.Count > 0;

    /// <summary>rxvt ends these with a dollar sign, which to ECMA-48 is not a final byte.</summary>
    private bool IsShiftedKeyOfRxvt => _sequence.Span is [_, (byte)'[', .. var number, (byte)'$'] && Numbers.IsDigits(number);

    public static List<Key> DecodeAll(ByteString bytes)
    {
        var decoder = new KeyDecoder(new FixedByteSource(bytes));
        List<Key> keys = [];
        while (decoder.Read() is { Name: not Key.None } key)
        {
            keys.Add(key);
        }

        return keys;
    }

    /// <summary>Whether a key starts within the time.</summary>
    public bool Await(int milliseconds)
    {
        PutBack(NextByte(milliseconds));
        return HasLookahead;
    }

    public Key Read()
    {
        int first = NextByte(Forever);
        return first switch
        {
            Nothing => new Key(Key.None),
            Escape => ReadAfterEscape(),
            _ => ReadCharacter((byte)first),
        };
    }

    private Key ReadCharacter(byte first)
    {
        _sequence.Clear();
        _sequence.Append(first);
        while (Rune.DecodeFromUtf8(_sequence.Span, out _, out _) == OperationStatus.NeedMoreData
            && TryAppend(0x80, 0xBF))
        {
        }

        return new Key(KeyNames.OfByte(first), _sequence.Take());
    }

    private Key ReadAfterEscape()
    {
        int second = NextByte(EscapeDelay);
        if (second is Nothing or Escape)
        {
            PutBack(second);
            return Key.Escape;
        }

        if (second is ']' or 'P' && StartsReply(second))
        {
            return ReadReply((byte)second);
        }

        if (second is not ('[' or 'O'))
        {
            return ReadCharacter((byte)second).WithAlt();
        }

        // ECMA-48: parameter and intermediate bytes, then a final byte.
        _sequence.Clear();
        _sequence.Append([Escape, (byte)second]);
        while (_sequence.Length < LongestSequence && !IsShiftedKeyOfRxvt && TryAppend(0x20, 0x3F))
        {
        }

        // The Linux console's function keys have one more bracket.
        if (!IsShiftedKeyOfRxvt && TryAppend(0x40, 0x7E) && _sequence.Span is [_, _, (byte)'['])
        {
            TryAppend(0x40, 0x7E);
        }

        ByteString sequence = _sequence.Take();
        return sequence.Is(PasteReader.Start) ? PasteReader.Read(source, SequenceDelay) : new Key(KeyNames.OfSequence(sequence), sequence);
    }

    /// <summary>Tells the answer to an OSC or DCS query from Alt-] and Alt-P, by what follows at once.</summary>
    private bool StartsReply(int introducer)
    {
        int first = NextByte(EscapeDelay), second = first == Nothing ? Nothing : NextByte(EscapeDelay);
        PutBack(second);
        PutBack(first);
        return introducer == ']'
            ? first is 'l' or 'L' || (first is >= '0' and <= '9' && second is ';' or (>= '0' and <= '9'))
            : (first, second) is ('>' or '!', '|') or ('0' or '1', '$' or '+');
    }

    /// <summary>It ends at BEL or at ESC \. One that is cut short ends at the next control character, which is a key.</summary>
    private Key ReadReply(byte introducer)
    {
        _sequence.Clear();
        _sequence.Append([Escape, introducer]);
        while (TryAppend(0x20, 0xFF))
        {
        }

        if (HasLookahead && !TryAppend('\a', '\a') && TryAppend(Escape, Escape) && !TryAppend('\\', '\\'))
        {
            _sequence.Length--;
            PutBack(Escape);
        }

        return new Key(Key.Reply, _sequence.Take());
    }

    /// <summary>Takes the next byte into the sequence if it is in the range, and otherwise leaves it for the next key.</summary>
    private bool TryAppend(int lowest, int highest)
    {
        int next = NextByte(SequenceDelay);
        if (next < lowest || next > highest)
        {
            PutBack(next);
            return false;
        }

        _sequence.Append((byte)next);
        return true;
    }

    private int NextByte(int milliseconds)
    {
        Span<byte> one = stackalloc byte[1];
        return _lookahead.TryPop(out byte next) ? next : source.Read(one, milliseconds) > 0 ? one[0] : Nothing;
    }

    private void PutBack(int item)
    {
        if (item != Nothing)
        {
            _lookahead.Push((byte)item);
        }
    }
}
