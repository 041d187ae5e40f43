using System.Buffers;
using System.Text;
using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins.Reading;

/// <summary>Reads the text for <c>read</c>: without its delimiter and null bytes, but with its backslashes.</summary>
internal ref struct LogicalLine(Interpreter interpreter, ReadOptions options)
{
    private readonly ShellEnvironment _shell = interpreter.Shell;

    /// <summary>How many bytes, and how many characters, have been counted against the limit.</summary>
    private int _countedBytes, _characters;

    public ByteBuffer Text { get; } = new();

    /// <param name="interrupts">Signals to stop for, besides those that the shell acts on.</param>
    public ReadResult Read(SignalSet interrupts)
    {
        // Null bytes are dropped, so as a delimiter one ends nothing.
        byte delimiter = options.IsExact ? (byte)0 : options.Delimiter;
        long? deadline = options.Milliseconds is { } wait ? Environment.TickCount64 + wait : null;
        for (int most; (most = Missing()) > 0;)
        {
            int start = Text.Length;
            ReadResult result = interpreter.StandardInput.Read(new ReadRequest(options.Input, delimiter, most, deadline, interrupts), Text);
            Text.Length -= result == ReadResult.Complete ? 1 : 0;
            Text.RemoveNuls(start);
            if (result != ReadResult.Enough && !(result == ReadResult.Complete && (options.IsExact || TryContinue(delimiter))))
            {
                return result;
            }
        }

        return ReadResult.Complete;
    }

    /// <summary>An escaped delimiter is an ordinary character. If it is a newline, the splitter joins the lines.</summary>
    private readonly bool TryContinue(byte delimiter)
    {
        if (options.IsRaw || !Escapes.EndsInEscape(Text.Span))
        {
            return false;
        }

        Text.Append(delimiter);
        Text.Length -= delimiter == 0 ? 2 : 0;
        if (delimiter == '\n' && _shell.IsInteractive && _shell.Descriptors.IsTerminal(options.Input))
        {
            _shell.Diagnostics.Write(interpreter.Expander.ExpandVariableText("PS2", _shell.Variables.Get("PS2") ?? default));
        }

        return true;
    }

    /// <summary>How many characters are still wanted. So many bytes can be read without taking too much.</summary>
    private int Missing()
    {
        if (options.MostCharacters is not { } most)
        {
            return int.MaxValue;
        }

        Locale locale = _shell.Variables.Locales.Characters;
        while (_countedBytes < Text.Length)
        {
            int escape = !options.IsRaw && Text.Span[_countedBytes] == '\\' ? 1 : 0;
            ReadOnlySpan<byte> rest = Text.Span[(_countedBytes + escape)..];
            if (rest.IsEmpty || (locale.IsUtf8 && Rune.DecodeFromUtf8(rest, out _, out _) == OperationStatus.NeedMoreData))
            {
                break;
            }

            locale.Decode(rest, out int length);
            _countedBytes += escape + length;
            _characters += escape == 1 && rest[0] == '\n' ? 0 : 1;
        }

        return most - _characters;
    }
}
