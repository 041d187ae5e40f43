using System.Text;
using Posh.Text;
using static Posh.Editor.Function;

namespace Posh.Editor;

/// <summary>Carries out what a key is bound to, in any keymap.</summary>
internal sealed class FunctionRunner(EditSession session, KillRing killRing)
{
    private readonly EditBuffer _buffer = session.Buffer;
    private readonly Killing _killing = new(session, killRing);
    private readonly Moving _moving = new(session);
    private readonly Rewriting _rewriting = new(session.Buffer);

    /// <summary>The other end of the region. The text may have become shorter since it was set.</summary>
    private int Mark { get => Math.Min(field, _buffer.Length); set; }

    /// <param name="count">The numeric argument. A negative one turns a function round.</param>
    public void Run(Binding binding, Key key, int? count = null)
    {
        if (key.Name == "Ctrl-C")
        {
            session.Finish(Outcome.Interrupted);
            return;
        }

        Function function = count < 0 ? OppositeOf(binding.Function) : binding.Function;
        bool isDone = true;
        for (int times = Repeats(function) && key.Name != Key.Paste ? Math.Abs(count ?? 1) : 1; times > 0 && isDone; times--)
        {
            _killing.Advance();
            isDone = Change(function, key, count) ?? Command(binding with { Function = function }) ?? _moving.Run(function, count);
        }

        session.AlertUnless(isDone || key.Name is Key.None or Key.Unknown);
    }

    private static bool Repeats(Function function) =>
        function is SelfInsert or TabInsert or BackwardChar or ForwardChar or BackwardWord or ForwardWord or DeleteChar
            or BackwardDeleteChar or KillWord or BackwardKillWord or UnixWordRubout or UnixFilenameRubout or TransposeChars
            or TransposeWords or UpcaseWord or DowncaseWord or CapitalizeWord or Undo or PreviousHistory or NextHistory
            or HistorySearchBackward or HistorySearchForward;

    private static Function OppositeOf(Function function)
    {
        ReadOnlySpan<Function> pairs =
        [
            BackwardChar, ForwardChar, BackwardWord, ForwardWord, BackwardDeleteChar, DeleteChar, BackwardKillWord, KillWord,
            BackwardKillLine, KillLine, PreviousHistory, NextHistory, HistorySearchBackward, HistorySearchForward,
            CharacterSearchBackward, CharacterSearch,
        ];
        int index = pairs.IndexOf(function);
        return index < 0 ? function : pairs[index ^ 1];
    }

    /// <summary>Null if the function is not one that changes the text by itself.</summary>
    private bool? Change(Function function, Key key, int? count)
    {
        switch (function)
        {
            case SelfInsert when key.Name == Key.Paste:
                _buffer.Insert(key.Bytes);
                break;
            case SelfInsert when !key.Bytes.Contains('\0'):
                _buffer.Type(key.Bytes);
                break;
            case QuotedInsert:
                _buffer.Insert(session.ReadLiteral());
                break;
            case TabInsert or InsertNewline:
                _buffer.Insert(function == TabInsert ? "\t"u8 : "\n"u8);
                break;

            // Ctrl-D on a new line gives up on an unfinished command, and lets the shell say what it lacks.
            case DeleteChar when key.Name == "Ctrl-D" && count is null && _buffer.LineStart == _buffer.Length:
                session.Finish(_buffer.Length == 0 ? Outcome.EndOfFile : Outcome.Accepted);
                break;
            case DeleteChar or BackwardDeleteChar when count is not null:
                _killing.KillTo(function == DeleteChar ? _buffer.Next : _buffer.Previous);
                break;
            case DeleteChar:
                _buffer.Delete(_buffer.Cursor, _buffer.Next);
                break;
            case BackwardDeleteChar:
                _buffer.Delete(_buffer.Previous, _buffer.Cursor);
                break;
            case DeleteHorizontalSpace:
                _buffer.Delete(
                    _buffer.Span[.._buffer.Cursor].TrimEnd(" \t"u8).Length,
                    _buffer.Length - _buffer.Span[_buffer.Cursor..].TrimStart(" \t"u8).Length);
                break;
            case KillWholeLine:
                _buffer.Cursor = _buffer.LineEnd;
                _killing.KillTo(_buffer.LineStart);
                break;
            case UpcaseWord or DowncaseWord:
                _rewriting.ChangeCaseOfWord(function == UpcaseWord ? Rune.ToUpperInvariant : Rune.ToLowerInvariant);
                break;
            case CapitalizeWord:
                _rewriting.Capitalise();
                break;
            case RevertLine:
                _buffer.UndoAll();
                break;
            case var _ when EndOfKill(function) is { } target:
                _killing.KillTo(target);
                break;
            default:
                return function switch
                {
                    TransposeChars => _rewriting.TransposeCharacters(),
                    TransposeWords => _rewriting.TransposeWords(),
                    Yank => _killing.Yank(),
                    YankPop => _killing.YankOlder(),
                    YankLastArg => _killing.YankWord(count, goesOn: true),
                    YankNthArg => _killing.YankWord(count ?? 1, goesOn: false),
                    Undo => _buffer.Undo(),
                    _ => null,
                };
        }

        return true;
    }

    private int? EndOfKill(Function function) => function switch
    {
        KillLine => _buffer.LineEnd == _buffer.Cursor ? _buffer.Next : _buffer.LineEnd,
        UnixLineDiscard or BackwardKillLine => _buffer.LineStart == _buffer.Cursor ? _buffer.Previous : _buffer.LineStart,
        UnixWordRubout => Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Bigword),
        UnixFilenameRubout => _buffer.Span[.._buffer.Cursor].TrimEnd(" \t\n/"u8).LastIndexOfAny(" \t\n/"u8) + 1,
        BackwardKillWord => Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric),
        KillWord => Words.EndAfter(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric),
        KillRegion => Mark,
        _ => null,
    };

    /// <summary>Null if the function is a change or a motion.</summary>
    private bool? Command(Binding binding)
    {
        switch (binding.Function)
        {
            case AcceptLine:
                session.Enter();
                break;
            case OperateAndGetNext:
                session.Walk.MarkNext();
                session.Enter();
                break;
            case InsertComment:
                _buffer.Replace(0, _buffer.Length, "#" + ByteString.Join("\n#"u8, [.. _buffer.Text.Split('\n')]));
                session.Finish(Outcome.Accepted);
                break;
            case Complete or CompleteFilename or MenuComplete or MenuCompleteBackward or PossibleCompletions:
                CompletionMenu.Complete(session, binding.Function);
                break;
            case ReverseSearchHistory or ForwardSearchHistory:
                new IncrementalSearch(session).Run(binding.Function == ReverseSearchHistory ? -1 : 1);
                break;
            case ClearScreen:
                session.View.Screen.Clear();
                break;
            case RedrawCurrentLine:
                session.View.Screen.Erase();
                break;
            case SetMark:
                Mark = _buffer.Cursor;
                break;
            case ExchangePointAndMark:
                (Mark, _buffer.Cursor) = (_buffer.Cursor, Mark);
                break;
            case CopyRegionAsKill:
                _killing.CopyTo(Mark);
                break;
            case EmacsEditingMode or ViEditingMode:
                session.IsVi = binding.Function == ViEditingMode;
                session.Keys.Recording = null;
                session.Host.SetVi(session.IsVi);
                break;
            case EditAndExecuteCommand:
                session.EditExternally(_buffer.Text);
                break;
            case ShellCommand:
                (ByteString text, int cursor) =
                    session.LendTerminal(() => session.Host.RunBoundCommand(binding.Text, _buffer.Text, _buffer.Cursor));
                _buffer.Replace(0, _buffer.Length, text);
                _buffer.Cursor = cursor;
                break;
            case MagicSpace:
                session.AlertUnless(ExpandHistory());
                _buffer.Insert(" "u8);
                break;
            case EndOfFile when _buffer.Length == 0:
                session.Finish(Outcome.EndOfFile);
                break;
            case GlobCompleteWord or GlobExpandWord or GlobListExpansions:
                var pathnames = new PathnameExpansion(session, isBeforeCursor: true);
                return binding.Function == GlobCompleteWord ? pathnames.Complete()
                    : binding.Function == GlobExpandWord ? pathnames.Expand()
                    : pathnames.List();
            case HistoryExpandLine:
                return ExpandHistory();
            case ShellExpandLine:
                return ExpandHistory() && Rewrite(session.LendTerminal(() => session.Host.ExpandWords(_buffer.Text)));
            case Macro:
                return session.Keys.Replay([.. KeyDecoder.DecodeAll(binding.Text)]);
            default:
                return null;
        }

        return true;
    }

    private bool ExpandHistory() => Rewrite(session.Host.ExpandHistory(_buffer.Text, _buffer.TypedSigns));

    /// <summary>The cursor keeps its distance from the end, if what follows it is the same.</summary>
    private bool Rewrite(ByteString? expanded)
    {
        if (expanded is { } text)
        {
            int following = text.Span.EndsWith(_buffer.Span[_buffer.Cursor..]) ? _buffer.Length - _buffer.Cursor : 0;
            _buffer.Replace(0, _buffer.Length, text);
            _buffer.Cursor -= following;
        }

        return expanded is not null;
    }
}
