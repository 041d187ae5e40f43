using Posh.Measuring.Tables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Measuring.Coverage;

/// <summary>Every command of a script that could run, found by parsing it whole.</summary>
internal sealed class Outline : ISyntaxListener
{
    private readonly List<Command> _commands = [];
    private readonly List<Range> _hereDocuments = [];

    private Outline()
    {
    }

    /// <summary>In the order of the text. What is in a here-document is left out.</summary>
    public static List<Command> Of(byte[] contents, Level level, StackGuard stack)
    {
        var outline = new Outline();
        var source = new SourceText(default, new ScriptDecoder(contents).Decode(contents));
        outline.Read(new Parser(source, new ParserOptions { Level = level, Listener = outline, Stack = stack }));
        bool[] isText = new bool[source.Text.Length + 1];
        outline._hereDocuments.ForEach(range => isText.AsSpan(range).Fill(true));

        // The parser can try the same text twice.
        return
        [
            .. outline._commands.Where(command => !isText[command.Position.Offset])
                .DistinctBy(command => (2L * command.Position.Offset) + (command is AndOrList ? 1 : 0))
                .OrderBy(command => command.Position.Offset),
        ];
    }

    void ISyntaxListener.OnSpan(SpanKind kind, int start, int end)
    {
        if (kind == SpanKind.HereDocument)
        {
            _hereDocuments.Add(start..end);
        }
    }

    void ISyntaxListener.OnExtension(Extension extension, int offset)
    {
    }

    void ISyntaxListener.OnCommand(Command command, int end)
    {
        command = command is RedirectedCommand redirected ? redirected.Body : command;
        if (Counting.KindOf(command) is RecordKind.Statement or RecordKind.Function)
        {
            _commands.Add(command);
        }
    }

    void ISyntaxListener.OnAndOrList(AndOrList list) => _commands.Add(list);

    /// <summary>An error can be one that an alias mends when the script runs, so it goes on. After an exit, it means an archive.</summary>
    private void Read(Parser parser)
    {
        const int MostErrors = 100;
        int? countAtExit = null;
        for (int errors = 0; errors < MostErrors;)
        {
            try
            {
                if (parser.ParseNext() is not { } command)
                {
                    return;
                }

                countAtExit ??= errors == 0 && ScriptEnd.Is(command) ? _commands.Count : null;
            }
            catch (SyntaxException error)
            {
                if (countAtExit is { } count)
                {
                    _commands.RemoveRange(count, _commands.Count - count);
                }

                if (countAtExit is not null || error.IsIncomplete || error.IsTooDeep)
                {
                    return;
                }

                errors++;
                parser.Recover();
            }
        }
    }
}
