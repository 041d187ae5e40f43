using System.Text;

namespace Posh.Interactive.Completion.Manual;

/// <param name="Tag">The head of a list's item, or the first line of any other paragraph.</param>
/// <param name="IsItem">The tag is set apart from the text, and so is not the start of a sentence.</param>
internal sealed record Paragraph(string Tag, bool IsItem, string Text, bool StartsSection);

/// <summary>Reads enough of the man and mdoc macros to tell paragraphs apart and to get their words.</summary>
internal static class Roff
{
    public static List<Paragraph> Paragraphs(string page)
    {
        List<Paragraph> paragraphs = [];
        var text = new StringBuilder();
        (string? tag, bool isItem, bool startsSection, bool isSkipping) = (null, false, false, false);

        // pod2man gives some heads twice, under a condition.
        foreach (string line in page.Replace("\r", "").Replace("\\\n", "").Replace("\n.el .IP", "\n.IP").Split('\n').Append(".PP"))
        {
            List<string> words = line is ['.' or '\'', ..] ? Arguments(line[1..]) : [];
            string macro = words.FirstOrDefault() ?? (line.Length == 0 ? "sp" : "");
            isSkipping = macro is "de" or "de1" or "ig" || (isSkipping && macro != ".");
            if (isSkipping || (line is ['.' or '\'', ..] && words.Count == 0))
            {
                continue;
            }

            // Generated pages set an option apart only by indenting what follows it.
            isItem |= macro is "RS" or "br" && tag is not null && text.Length == 0;
            if (macro is "TP" or "TQ" or "IP" or "HP" or "It" or "PP" or "P" or "LP" or "Pp" or "Sp" or "sp"
                or "SH" or "SS" or "Sh" or "Ss")
            {
                if (tag is not null)
                {
                    paragraphs.Add(new Paragraph(tag, isItem, text.ToString().Trim(), startsSection));
                }

                text.Clear();
                startsSection = macro is "SH" or "Sh" || (startsSection && tag is null);
                tag = HeadIn(macro, words);
                isItem = tag is not null || macro is "TP" or "TQ" or "HP";
            }
            else if (TextOf(line, macro, words) is { Length: > 0 } more)
            {
                text.Append(tag is null ? "" : more + " ");
                tag ??= more;
            }
        }

        return paragraphs;
    }

    /// <summary>The head of an item, if the macro that starts it has one. A bullet is none.</summary>
    private static string? HeadIn(string macro, List<string> words) => macro switch
    {
        "IP" when words.Count > 1 && Plain(words[1]) is not ("" or "*") and var head => head,
        "SS" when Plain(string.Join(' ', words[1..])) is ['-', ..] head => head,
        "It" when words.Count > 1 => Mdoc(words[1..]),
        _ => null,
    };

    private static string TextOf(string line, string macro, List<string> words) => macro switch
    {
        "" => Plain(line).Trim(),
        "B" or "I" or "SM" or "SB" => Plain(string.Join(' ', words[1..])),
        "BR" or "BI" or "IB" or "IR" or "RB" or "RI" => Plain(string.Concat(words[1..])),
        _ => IsInline(macro) ? Mdoc(words) : "",
    };

    private static bool IsInline(string macro) =>
        macro is "Ad" or "Aq" or "Ar" or "Cm" or "Dq" or "Dv" or "Em" or "Ev" or "Fl" or "Ic" or "Li" or "Nm" or "No" or "Ns"
            or "Oc" or "Oo"
            or "Op" or "Pa" or "Pq" or "Ql" or "Qq" or "Sq" or "Sy" or "Tn" or "Va" or "Xo" or "Xr";

    /// <summary>In mdoc, macros call each other along the line.</summary>
    private static string Mdoc(List<string> words)
    {
        var text = new StringBuilder();
        bool joins = true;
        foreach (string word in words)
        {
            string shown = word switch { "Fl" => "-", "Op" or "Oo" => "[", "Oc" => "]", _ => IsInline(word) ? "" : Plain(word) };
            text.Append(joins || shown is "" or "," or "." or ";" or ":" or ")" or "]" ? "" : " ").Append(shown);
            joins = word is "Fl" or "Ns" or "Op" or "Oo" or "(" || (joins && shown == "");
        }

        return text.ToString();
    }

    /// <summary>The name of a macro and its arguments, which double quotes hold together.</summary>
    private static List<string> Arguments(string line)
    {
        List<string> words = [];
        line = line.Split("\\\"")[0];
        for (int start = 0, end; start < line.Length; start = end + 1)
        {
            bool isQuoted = line[start] == '"';
            for (end = isQuoted ? start + 1 : start; end < line.Length && line[end] != (isQuoted ? '"' : ' '); end++)
            {
                end += line[end] == '\\' ? 1 : 0;
            }

            if (end > start)
            {
                words.Add(line[(isQuoted ? start + 1 : start)..Math.Min(end, line.Length)]);
            }
        }

        return words;
    }

    /// <summary>Replaces escapes. Those that change the font or the spacing leave nothing.</summary>
    private static string Plain(string text)
    {
        var plain = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '\\' || ++i == text.Length)
            {
                plain.Append(i < text.Length ? text[i] == '\t' ? ' ' : text[i] : "");
                continue;
            }

            switch (text[i])
            {
                case '"':
                    return plain.ToString();
                case '(' or '[':
                    plain.Append(Special(Name(text, ref i)));
                    break;
                case 'f' or 'F' or 'm' or 'n' or '*' or 's':
                    bool isString = text[i] == '*';
                    i += i + 1 < text.Length && text[i] == 's' && text[i + 1] is '+' or '-' ? 2 : 1;
                    string name = Name(text, ref i);
                    plain.Append(isString ? Special(name) : "");
                    break;
                case 'h' or 'v' or 'w' or 'X' or 'N' when i + 2 < text.Length:
                    i = text.IndexOf(text[i + 1], i + 2) is >= 0 and int end ? end : text.Length;
                    break;
                default:
                    plain.Append(text[i] switch
                    {
                        'e' => "\\",
                        '~' or '0' => " ",
                        '&' or '%' or ':' or '|' or '^' or ',' or '/' or 'c' or ')' or '{' or '}' => "",
                        var other => $"{other}",
                    });
                    break;
            }
        }

        return plain.ToString();
    }

    /// <summary>Reads <c>x</c>, <c>(xx</c> or <c>[name]</c>, and leaves the index on its last character.</summary>
    private static string Name(string text, ref int index)
    {
        if (index >= text.Length)
        {
            return "";
        }

        (int start, int end) = text[index] switch
        {
            '(' => (index + 1, Math.Min(index + 3, text.Length)),
            '[' => (index + 1, text.IndexOf(']', index) is >= 0 and int close ? close : text.Length),
            _ => (index, index + 1),
        };
        index = text[index] == '[' ? end : end - 1;
        return text[start..end];
    }

    private static string Special(string name) => name switch
    {
        "mi" or "hy" or "en" or "em" or "--" => "-",
        "aq" or "Aq" or "oq" or "cq" => "'",
        "dq" or "lq" or "rq" or "L\"" or "R\"" => "\"",
        "ti" => "~",
        "ha" => "^",
        "rs" => "\\",
        "ba" or "bv" => "|",
        "bu" => "*",
        _ => "",
    };
}
