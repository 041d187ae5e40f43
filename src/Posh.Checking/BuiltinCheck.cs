using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Checking;

/// <summary>Checks the name of a simple command, and the arguments of a built-in as far as they are constant.</summary>
internal sealed class BuiltinCheck
{
    private readonly FindingList _findings;
    private readonly Word _name;

    /// <summary>The arguments that have not been read as options.</summary>
    private ArraySegment<Word> _operands;

    private BuiltinCheck(FindingList findings, ArraySegment<Word> words) =>
        (_findings, _name, _operands) = (findings, words[0], words[1..]);

    public static void Check(FindingList findings, ArraySegment<Word> words)
    {
        while (words.Count > 0)
        {
            words = new BuiltinCheck(findings, words).Check();
        }
    }

    /// <summary>The options that the standard gives a built-in. A colon marks an argument.</summary>
    private static string? StandardOptions(string name) => name switch
    {
        "alias" or "exec" or "local" or "type" or "wait" => "",
        "cd" => "LPe",
        "command" => "pvV",
        "export" or "readonly" or "trap" => "p",
        "hash" => "r",
        "jobs" => "lp",
        "pwd" => "LP",
        "read" => "rd:",
        "set" => "abCefhmnuvxo:",
        "ulimit" => "HSacdfnstv",
        "umask" => "S",
        "unalias" => "a",
        "unset" => "fv",
        _ => null,
    };

    private static bool IsStandardSetOption(string name) => name is "allexport" or "errexit" or "ignoreeof" or "monitor" or "noclobber"
        or "noexec" or "noglob" or "nolog" or "notify" or "nounset" or "pipefail" or "verbose" or "vi" or "xtrace";

    /// <summary>The text that a word starts with, before any expansion.</summary>
    private static ByteString HeadOf(Word word) => word.IsConstant ? word.Text : (word.Parts[0] as Literal)?.Text ?? default;

    /// <summary>Returns the command that this one goes on to run, as <c>command</c> does.</summary>
    private ArraySegment<Word> Check()
    {
        string name = _name.Text.ToString();
        CheckName();
        string given = StandardOptions(name) is { } letters ? ReadOptions(letters) : "";
        switch (name)
        {
            case "builtin":
            case "command" when !given.AsSpan().ContainsAny("vV"):
                return _operands;
            case "." or "source" when _operands.Count > 1 && !_operands[0].Is("--"u8):
                Add(_operands[1], Extension.DotArguments);
                break;
            case "read" when _operands.Count == 0:
                Add(_name, Extension.ReadReply);
                break;
            case "export" or "local" or "read" or "readonly" or "unset":
                CheckVariables();
                break;
            case "echo":
                CheckEcho();
                break;
            case "printf":
                CheckPrintf();
                break;
            case "test" or "[":
                CheckTest(name == "[" && _operands.Count > 0 ? _operands[..^1] : _operands);
                break;
            case "trap":
                CheckConditions(_operands.Skip(_operands.Count > 1 ? 1 : 0));
                break;
            case "kill":
                CheckKill();
                break;
        }

        return [];
    }

    private void CheckName()
    {
        // The parser speaks for reserved words, and as a plain name time is the standard utility.
        ByteString name = _name.IsConstant
            ? _name.Text
            : ByteString.Join(default, Array.ConvertAll(_name.Parts, part => (part as Literal)?.Text ?? "$"));
        if (!ReservedWords.IsReserved(name, isStrict: false)
            && ExtensionFinder.ForCommandName(name) is { } extension
            && extension != Extension.NamedDescriptor)
        {
            Add(_name, extension, Names.IsName(name) ? name.ToString() : null);
        }
    }

    /// <summary>Reports the options that are not among <paramref name="letters"/>, and returns those that are.</summary>
    private string ReadOptions(string letters)
    {
        string given = "";
        bool isSet = _name.Text.Is("set"u8);
        while (_operands is [var group, ..]
            && HeadOf(group).ToString() is [var sign, _, ..] text
            && (sign == '-' || (sign == '+' && isSet)))
        {
            _operands = _operands[1..];
            if (text == "--")
            {
                break;
            }

            for (int i = 1; i < text.Length && char.IsAsciiLetter(text[i]); i++)
            {
                int index = letters.IndexOf(text[i], StringComparison.Ordinal);
                if (index < 0)
                {
                    Extension extension = ExtensionFinder.ForOption(_name.Text, text[i]) ?? Extension.ForeignOption;
                    Add(group, extension, $"{_name.Text} {sign}{text[i]}");

                    // Whether an argument follows is unknown, but for the common options of read.
                    bool takesNone = isSet || extension != Extension.ReadOptions || text[i] is 's' or 'e';
                    if (takesNone)
                    {
                        continue;
                    }
                }
                else if (!letters.AsSpan(index + 1).StartsWith(':'))
                {
                    given = given.Contains(text[i], StringComparison.Ordinal) ? given : given + text[i];
                    continue;
                }

                TakeArgument(group, isAttached: !isSet && (i + 1 < text.Length || !group.IsConstant), isSet ? $"set {sign}o" : null);
                i = isSet ? i : text.Length;
            }
        }

        return given;
    }

    /// <param name="setOption">The words before the argument, if that is the name of a shell option.</param>
    private void TakeArgument(Word group, bool isAttached, string? setOption)
    {
        if (isAttached || _operands is not [var argument, ..])
        {
            return;
        }

        _operands = _operands[1..];
        if (setOption is not null && argument.IsConstant && !IsStandardSetOption(argument.Text.ToString()))
        {
            Add(group, Extension.SetOption, $"{setOption} {argument.Text}");
        }
    }

    private void CheckVariables()
    {
        foreach (Word operand in _operands)
        {
            ByteString head = HeadOf(operand);
            int length = Names.LengthOfName(head);
            _findings.Define(new Definition(head[..length], IsFunction: false));
            if (length > 0 && head.Span[length..] is [(byte)'[', ..] or [(byte)'+', (byte)'=', ..])
            {
                Add(operand, head[length] == '[' ? Extension.Array : Extension.AppendAssignment);
            }
        }
    }

    private void CheckEcho()
    {
        Word? option = _operands.TakeWhile(word => word.Text.Span is [(byte)'-', _, ..] && !word.Text.Span[1..].ContainsAnyExcept("neE"u8))
            .FirstOrDefault(word => word.Text.Span.ContainsAny("eE"u8));
        if (option is not null)
        {
            Add(option, Extension.EchoOptions, $"echo {option.Text}");
        }
    }

    private void CheckPrintf()
    {
        if (_operands is [var option, ..] && HeadOf(option).Span.StartsWith("-v"u8))
        {
            Add(option, Extension.PrintfVariable);
            _operands = _operands[Math.Min(option.Text.Length == 2 ? 2 : 1, _operands.Count)..];
        }

        Word? format = _operands.FirstOrDefault(word => !word.Is("--"u8));
        foreach (Literal literal in format?.Parts.OfType<Literal>() ?? [])
        {
            ReadOnlySpan<byte> rest = literal.Text;
            if (Escapes.HasExtended(rest))
            {
                Add(format!, Extension.UnicodeEscape);
            }

            for (int sign; (sign = rest.IndexOf((byte)'%')) >= 0; rest = rest[Math.Min(1, rest.Length)..])
            {
                rest = rest[(sign + 1)..].TrimStart("-+ #.*0123456789"u8);
                if (rest is [(byte)'q' or (byte)'Q' or (byte)'(', ..])
                {
                    Add(format!, Extension.PrintfConversion);
                }
            }
        }
    }

    private void CheckTest(ArraySegment<Word> words)
    {
        // After each term comes -a, -o or a parenthesis, none of which is a primary there.
        for (int i = 0; i < words.Count - 1; i++)
        {
            ByteString first = words[i].Text, second = words[i + 1].Text;
            bool isBinary = i + 2 < words.Count && (Primaries.FindBinary(second) != Comparison.None || second.Is("=~"u8));
            bool isUnary = !isBinary && first.Span is [(byte)'-', _];
            if ((isBinary || isUnary) && ExtensionFinder.ForPrimary(isBinary ? second : first) is { } extension)
            {
                Add(words[isBinary ? i + 1 : i], extension, isUnary ? $"test {first}" : null);
            }

            i += isBinary ? 3 : isUnary ? 2 : first.Is('!') || first.Is('(') ? 0 : 1;
            while (i < words.Count && words[i].Text.Is(')'))
            {
                i++;
            }
        }
    }

    private void CheckKill()
    {
        if (_operands is [var option, .. var rest] && option.Text.StartsWith('-'))
        {
            CheckConditions(option.Text.Is("-s"u8) ? rest.Take(1) : [new Word(option.Offset, option.Text[1..])]);
            if (option.Text.Is("-n"u8) || option.Text.Is("-L"u8))
            {
                Add(option, Extension.ForeignOption, $"kill {option.Text}");
            }
        }
    }

    private void CheckConditions(IEnumerable<Word> conditions)
    {
        foreach (Word condition in conditions)
        {
            if (ExtensionFinder.ForCondition(condition.Text) is { } extension)
            {
                Add(condition, extension);
            }
        }
    }

    private void Add(Word word, Extension extension, string? spelling = null) =>
        _findings.Add(word.Offset, extension, spelling, unless: new Definition(_name.Text, IsFunction: true));
}
