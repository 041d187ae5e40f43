namespace Posh.Interactive.Completion.Manual;

/// <summary>Picks the options out of a man page's paragraphs, each with the first sentence about it.</summary>
internal static class OptionFinder
{
    private const int LongestDescription = 200;

    public static List<Choice> Find(List<Paragraph> paragraphs)
    {
        List<Choice> options = [];
        for (int i = 0; i < paragraphs.Count; i++)
        {
            if (IsOption(paragraphs[i]))
            {
                // Several heads in a row share the text after the last.
                Paragraph? described = paragraphs.Skip(i).TakeWhile((next, distance) => distance == 0 || !next.StartsSection)
                    .FirstOrDefault(next => next.Text.Length > 0 || !IsOption(next));
                string description = FirstSentence(described is null ? "" : IsOption(described) ? described.Text
                    : described.IsItem ? "" : $"{described.Tag} {described.Text}");
                options.AddRange(NamesIn(paragraphs[i].Tag).Select(name => new Choice(name, name.EndsWith('='), Description: description)));
            }
        }

        return [.. options.DistinctBy(option => option.Name.ToString().TrimEnd('='))];
    }

    /// <summary>Outside a list, a line must hold little but options, or it is a sentence that happens to start with one.</summary>
    private static bool IsOption(Paragraph paragraph) =>
        paragraph.Tag.StartsWith('-')
        && (paragraph.IsItem || paragraph.Tag.Split(' ').Count(word => word is [>= 'a' and <= 'z', ..]) < 2);

    /// <summary>A name ends in <c>=</c> if it cannot do without an argument.</summary>
    private static IEnumerable<string> NamesIn(string tag)
    {
        foreach (string written in tag.Replace("/-", " -").Split([' ', ',', '|']).Where(word => word.StartsWith('-')))
        {
            string[] forms = written.Contains("[no-]") ? [written.Replace("[no-]", ""), written.Replace("[no-]", "no-")] : [written];
            foreach (string form in forms)
            {
                string name = string.Concat(form.TakeWhile((letter, index) =>
                    char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.' or '+'
                    || (index == 1 && letter is '?' or '#' or '@')));
                if (name.TrimEnd('.').Any(letter => letter != '-') && !name.StartsWith("---", StringComparison.Ordinal))
                {
                    yield return name.TrimEnd('.') + (form[name.Length..].StartsWith('=') ? "=" : "");
                }
            }
        }
    }

    private static string FirstSentence(string text)
    {
        text = string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        // A period ends no sentence in "e.g." and "i.e.", nor where it is a word by itself.
        int end = 0;
        while ((end = (text + " ").IndexOf(". ", end, StringComparison.Ordinal)) >= 0 && text[..end] is [.., '.', _] or [.., ' ' or '.'])
        {
            end++;
        }

        return text[..Math.Min(end < 0 ? text.Length : end, LongestDescription)];
    }
}
