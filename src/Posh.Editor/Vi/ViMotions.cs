using Posh.Text;

namespace Posh.Editor;

/// <param name="IsInclusive">Whether an operator also takes the character at the target.</param>
internal readonly record struct Motion(int Target, bool IsInclusive = false);

/// <summary>Where vi's motion commands lead.</summary>
internal sealed class ViMotions(EditBuffer buffer, ViInput input, ViMemory memory)
{
    public const string Commands = " lhwWeEbB^$0|fFtT;,%";

    /// <summary>Null if the motion is an error. An operator may reach past the last character; the cursor may not.</summary>
    public Motion? Find(char command, int count, bool forOperator)
    {
        WordKind kind = char.IsAsciiLetterUpper(command) ? WordKind.Bigword : WordKind.Word;
        bool atLast = buffer.Next >= buffer.Length && !forOperator;
        switch (command)
        {
            case 'l' or ' ' when forOperator || buffer.Forward(1) < buffer.LineEnd:
                return new Motion(buffer.Forward(count));
            case 'h' when buffer.Cursor > buffer.LineStart:
                return new Motion(buffer.Backward(count));
            case 'w' or 'W' when !atLast:
                int start = Repeat(count, index => Words.NextStart(buffer.Span, index, kind));
                return new Motion(forOperator && count == 1 ? Math.Min(start, buffer.LineEnd) : start);
            case 'e' or 'E' when !atLast:
                return new Motion(Repeat(count, index => NextLastOfWord(index, kind)), IsInclusive: true);
            case 'b' or 'B' when buffer.Cursor > 0:
                return new Motion(Repeat(count, index => Words.StartBefore(buffer.Span, index, kind)));
            case '0':
                return new Motion(buffer.LineStart);
            case '^':
                return new Motion(Math.Min(Words.SkipGap(buffer.Span, buffer.LineStart, WordKind.Bigword), buffer.LineEnd));
            case '$':
                return new Motion(buffer.LineEnd);
            case '|':
                return new Motion(buffer.Forward(buffer.LineStart, count - 1));
            case 'f' or 'F' or 't' or 'T' when input.ReadCharacter() is { } character:
                memory.Find = (command, character);
                return FindCharacter(command, character, count);
            case ';' or ',' when memory.Find is var (last, character):
                return FindCharacter(command == ';' ? last : (char)(last ^ 0x20), character, count);
            case '%' when ViObjects.Partner(buffer) is { } partner:
                return new Motion(partner, IsInclusive: true);
            default:
                return null;
        }
    }

    /// <summary>As in vi, <c>cw</c> in a word keeps the blanks after it.</summary>
    public Motion ChangedWords(char command, int count) =>
        new(Repeat(count, index => Words.EndAfter(buffer.Span, index, command == 'W' ? WordKind.Bigword : WordKind.Word)));

    private int NextLastOfWord(int index, WordKind kind) =>
        Characters.Previous(buffer.Span, Words.EndAfter(buffer.Span, Characters.Next(buffer.Span, index), kind));

    private int Repeat(int count, Func<int, int> step)
    {
        int index = buffer.Cursor;
        for (int next; count > 0 && (next = step(index)) != index; count--)
        {
            index = next;
        }

        return index;
    }

    private Motion? FindCharacter(char command, ByteString character, int count)
    {
        bool forwards = command is 'f' or 't';
        if (buffer.FindInLine(character, forwards, count) is not { } index)
        {
            return null;
        }

        index = command == 't' ? Characters.Previous(buffer.Span, index) : command == 'T' ? Characters.Next(buffer.Span, index) : index;
        return new Motion(index, IsInclusive: forwards);
    }
}
