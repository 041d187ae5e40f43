using Posh.Interactive.History;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>
/// Expands the prompts. Escapes and expansions are found in one pass over the value, so that what one of them yields,
/// such as a folder's name, is never read as another.
/// </summary>
internal sealed class Prompt(ShellEnvironment shell, WordExpander expander, ShellHistory history)
{
    private readonly ByteBuffer _text = new();

    /// <summary>How many commands have been entered in this shell.</summary>
    public int CommandCount { get; set; }

    private ByteString Version => shell.Variables.Get("POSH_VERSION") ?? default;

    private ByteString UserName => field = !field.IsEmpty ? field
        : Users.Find(Identity.Current.EffectiveUser)?.Name ?? ByteString.FromNumber(Identity.Current.EffectiveUser);

    private ByteString Folder
    {
        get
        {
            ByteString folder = shell.Directory.Path, home = shell.Variables.Get("HOME") ?? default;
            return home.Length > 1 && (folder + "/").Span.StartsWith(home + "/") ? "~" + folder[home.Length..] : folder;
        }
    }

    /// <summary>What has no width is between \x01 and \x02.</summary>
    public ByteString Expand(string name)
    {
        ByteString value = shell.Variables.Get(name) ?? default;
        WordPart[] parts;
        try
        {
            parts = Parser.ParseExpansions(new SourceText(name, value.Span.ToArray()), shell.Parsing).Parts;
        }
        catch (SyntaxException error)
        {
            shell.Diagnostics.Report(error.Position, error.Message);
            return value;
        }

        // With no command running, an error points into the prompt's own text.
        shell.Current = null;
        _text.Clear();
        for (int i = 0; i < parts.Length; i++)
        {
            // The lexer has taken some backslashes out of its literals, so runs of them are read from the value.
            WordPart part = parts[i];
            while (part is Literal && i + 1 < parts.Length && parts[i + 1] is Literal)
            {
                i++;
            }

            ByteString source = value[part.Offset..(i + 1 < parts.Length ? parts[i + 1].Offset : value.Length)];
            if (part is Literal)
            {
                AddLiteral(source, numbersCommands: name == "PS1");
            }
            else
            {
                ByteString result = expander.ExpandVariableText(name, source);
                _text.Append(part is ParameterExpansion { Name.Text: var variable }
                    && variable.ToString() is "PWD" or "OLDPWD" ? Visible(result) : result);
            }
        }

        return _text.Take();
    }

    private static ByteString Visible(ByteString name) => Quoting.Visible(name.ToString());

    private void AddLiteral(ReadOnlySpan<byte> text, bool numbersCommands)
    {
        while (!text.IsEmpty)
        {
            (ByteString meaning, int length) = text switch
            {
                [(byte)'!', (byte)'!', ..] when numbersCommands => ("!", 2),
                [(byte)'!', ..] when numbersCommands => (ByteString.FromNumber(history.Open().Last + 1), 1),
                [(byte)'\\', >= (byte)'0' and <= (byte)'7', ..] when !shell.IsStrict => Octal(text[1..]),
                [(byte)'\\', (byte)'D', (byte)'{', .. var rest] when !shell.IsStrict && rest.IndexOf((byte)'}') is >= 0 and int end =>
                    (Time(end == 0 ? "%X" : new ByteString(rest[..end])), end + 4),
                [(byte)'\\', var letter, ..] when Escape((char)letter) is { } replacement => (replacement, 2),
                _ => (new ByteString(text[..1]), 1),
            };
            _text.Append(meaning);
            text = text[length..];
        }
    }

    private static (ByteString, int) Octal(ReadOnlySpan<byte> digits)
    {
        int length = Numbers.ReadDigits(digits[..Math.Min(3, digits.Length)], 8, out ulong code, out _);
        return (new ByteString([(byte)code]), 1 + length);
    }

    private ByteString Time(ByteString format) => shell.Variables.Locales.FormatTime(format, Clock.Now);

    /// <summary>PROMPT_DIRTRIM says how many of the last parts are shown.</summary>
    private ByteString Trimmed(ByteString folder)
    {
        List<ByteString> parts = folder.Split('/');
        return Numbers.TryParseCount(shell.Variables.Get("PROMPT_DIRTRIM") ?? default, out int kept) && kept > 0 && kept < parts.Count - 1
            ? (parts[0].IsEmpty ? ".../" : "~/.../") + ByteString.Join("/"u8, [.. parts[^kept..]])
            : folder;
    }

    private ByteString? Escape(char letter) => letter switch
    {
        '\\' or '`' => letter.ToString(),
        '\n' => "",
        '$' => Identity.Current.IsRoot && !shell.IsStrict ? "#" : "$",
        _ when shell.IsStrict => default(ByteString?),
        'u' => Visible(UserName),
        'h' => Visible(ProcessImage.HostName.Split('.')[0]),
        'H' => Visible(ProcessImage.HostName),
        'w' => Visible(Trimmed(Folder)),
        'W' => Visible(Folder.Is('/') ? Folder : Folder.Split('/')[^1]),
        '?' => shell.Status == 0 ? "" : $" [{shell.Status}]",
        '!' => ByteString.FromNumber(history.Open().Last + 1),
        '#' => ByteString.FromNumber(CommandCount + 1),
        'j' => ByteString.FromNumber(shell.Jobs.Own.All.Count),
        'l' => Terminal.PathOf(Descriptor.StandardInput).Split('/')[^1],
        's' => Visible(shell.ProgramName.Split('/')[^1]),
        'v' => ByteString.Join("."u8, [.. Version.Split('.').Take(2)]),
        'V' => Version,
        'd' => Time("%a %b %d"),
        't' => Time("%H:%M:%S"),
        'T' => Time("%I:%M:%S"),
        '@' => Time("%I:%M %p"),
        'A' => Time("%H:%M"),
        'n' => "\n",
        'r' => "\r",
        'a' => "\a",
        'e' => "\e",
        '[' => "\x01",
        ']' => "\x02",
        _ => default(ByteString?),
    };
}
