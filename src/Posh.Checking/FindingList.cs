using Posh.Syntax;
using Posh.Text;

namespace Posh.Checking;

/// <summary>A name that a script can give a meaning of its own.</summary>
internal readonly record struct Definition(ByteString Name, bool IsFunction);

/// <summary>Collects findings in any order, and gives out those that still stand once the whole script is known.</summary>
internal sealed class FindingList
{
    private readonly List<Entry> _entries = [];
    private readonly HashSet<Definition> _definitions = [];

    public void Add(int offset, string code, string message) => _entries.Add(new Entry(offset, code, message, null));

    /// <param name="spelling">The construct as it was written, where that says more than the table does.</param>
    /// <param name="unless">The finding falls if the script defines this, as it may a function called <c>pushd</c>.</param>
    public void Add(int offset, Extension extension, string? spelling = null, Definition? unless = null) =>
        _entries.Add(new Entry(offset, extension.Code, $"{spelling ?? extension.Spelling} is not portable; {extension.Portable}", unless));

    public void Define(Definition definition) => _definitions.Add(definition);

    public void ForgetFrom(int offset) => _entries.RemoveAll(entry => entry.Offset >= offset);

    /// <summary>In the order of the text. Text that the lexer had to read twice is reported once.</summary>
    public IEnumerable<Finding> Conclude(ByteString text, Allowances allowances)
    {
        (int offset, int line, int column) = (0, 1, 1);
        foreach (Entry entry in _entries.Distinct().OrderBy(entry => entry.Offset))
        {
            if ((entry.Unless is { } definition && _definitions.Contains(definition)) || allowances.Allows(entry.Offset, entry.Code))
            {
                continue;
            }

            // Counting on from the last finding keeps many findings on one long line cheap.
            ByteString passed = text[offset..Math.Min(entry.Offset, text.Length)];
            int lineStart = passed.Span.LastIndexOf((byte)'\n') + 1;
            offset += passed.Length;
            line += passed.Span.Count((byte)'\n');
            column = (lineStart > 0 ? 1 : column) + Locale.Unicode.CountCharacters(passed[lineStart..]);
            yield return new Finding(line, column, entry.Code, entry.Message);
        }
    }

    private sealed record Entry(int Offset, string Code, string Message, Definition? Unless);
}
