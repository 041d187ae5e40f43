using Posh.Text;

namespace Posh.State.Options;

/// <summary>Reads the options that <c>set</c> and the command line share, such as <c>-e</c> and <c>+o name</c>.</summary>
public ref struct OptionParser(ReadOnlySpan<ByteString> arguments, bool isInvocation)
{
    /// <summary>The arguments that are left.</summary>
    public ReadOnlySpan<ByteString> Operands { get; private set; } = arguments;

    public ShellOptions TurnedOn { get; private set; }

    public ShellOptions TurnedOff { get; private set; }

    /// <summary>The options ended with <c>--</c>.</summary>
    public bool SawTerminator { get; private set; }

    /// <summary>The options ended with a lone <c>-</c>.</summary>
    public bool SawHyphen { get; private set; }

    /// <summary>The sign of an <c>o</c> that had no name after it, which asks for a listing.</summary>
    public char? ListingSign { get; private set; }

    /// <summary>The sign of an <c>A</c>, which makes the first operand the name of an array.</summary>
    public char? ArraySign { get; private set; }

    /// <summary>The file after <c>--profile</c>.</summary>
    public ByteString? Profile { get; private set; }

    /// <summary>The file after <c>--coverage</c>.</summary>
    public ByteString? Coverage { get; private set; }

    /// <summary>Whether this is one of those two, with or without <c>=file</c>.</summary>
    public static bool NamesReport(ByteString argument) =>
        argument.Span.StartsWith("--"u8) && argument.Split('=')[0] is var name && (name.Is("--profile"u8) || name.Is("--coverage"u8));

    public readonly ShellOptions ApplyTo(ShellOptions options) => (options | TurnedOn) & ~TurnedOff;

    /// <summary>Returns what is wrong, or null.</summary>
    public string? Parse()
    {
        while (ArraySign is null && Operands is [var group, .. var rest] && (group.StartsWith('-') || group.StartsWith('+')))
        {
            Operands = rest;
            (SawTerminator, SawHyphen) = (group.Is("--"u8), group.Is('-'));
            if (SawTerminator || SawHyphen)
            {
                break;
            }

            if (isInvocation && NamesReport(group))
            {
                if (!ParseReport(group))
                {
                    return $"{group}: needs the name of a file";
                }

                continue;
            }

            group = isInvocation && group.Is("--login"u8) ? "-l" : group;
            if (group.Span.StartsWith("--"u8))
            {
                return $"{group}: no such option";
            }

            for (int i = 1; i < group.Length; i++)
            {
                // The name can be joined on, as in -oerrexit.
                if (group[i] == 'o' && Find(group[(i + 1)..], group[i]) is { } joined)
                {
                    Record(joined, group[0] == '-');
                    break;
                }

                if (ParseLetter((char)group[0], group[i]) is { } problem)
                {
                    return problem;
                }
            }
        }

        return null;
    }

    private bool ParseReport(ByteString option)
    {
        int equals = option.IndexOf('=');
        ByteString file = equals >= 0 ? option[(equals + 1)..] : Operands.IsEmpty ? default : Operands[0];
        Operands = equals >= 0 || Operands.IsEmpty ? Operands : Operands[1..];
        (Profile, Coverage) = option.Span.StartsWith("--profile"u8) ? (file, Coverage) : (Profile, (ByteString?)file);

        // What looks like an option means that the file was forgotten.
        return !file.IsEmpty && (equals >= 0 || file.Length == 1 || !file.StartsWith('-'));
    }

    private string? ParseLetter(char sign, byte letter)
    {
        if (letter == 'A' && !isInvocation)
        {
            ArraySign = sign;
            return null;
        }

        if (letter == 'o' && Operands.IsEmpty)
        {
            ListingSign = sign;
            return null;
        }

        ByteString name = letter == 'o' ? Operands[0] : default;
        Operands = letter == 'o' ? Operands[1..] : Operands;
        if (Find(name, letter) is not { } option)
        {
            return letter == 'o' ? $"{sign}o {name}: no such option" : $"{sign}{ByteString.Decode([letter])}: no such option";
        }

        Record(option, sign == '-');
        return null;
    }

    /// <summary>The option of that letter or, if the letter is <c>o</c>, of that name.</summary>
    private readonly ShellOptions? Find(ByteString name, byte letter)
    {
        foreach (OptionInfo row in OptionTable.All)
        {
            bool matches = letter == 'o' ? System.Text.Ascii.Equals(name, row.Name) : row.Letter == letter;
            if (matches && (isInvocation || !row.IsInvocationOnly))
            {
                return row.Option;
            }
        }

        return null;
    }

    private void Record(ShellOptions option, bool on)
    {
        // Brace expansion is one of the bashisms, but can be switched by itself afterwards.
        option |= option == ShellOptions.Bashisms ? ShellOptions.BraceExpand : 0;

        // The editor has one keymap at a time.
        const ShellOptions Keymaps = ShellOptions.Emacs | ShellOptions.Vi;
        ShellOptions cleared = on && (option & Keymaps) != 0 ? Keymaps : option;
        TurnedOn = (TurnedOn & ~cleared) | (on ? option : 0);
        TurnedOff = (TurnedOff | cleared) & ~(on ? option : 0);
    }
}
