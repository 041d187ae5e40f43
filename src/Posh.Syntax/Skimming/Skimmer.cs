using Posh.Syntax.Lexing;

namespace Posh.Syntax.Skimming;

/// <summary>
/// Finds the end of a list without building anything, several times as fast as the parser. It knows only the usual forms of
/// the standard's grammar. Each method gives false for any other text, valid or not, which is then left to the parser.
/// </summary>
internal static class Skimmer
{
    /// <summary>A list is skimmed once for each list around it, so this bounds the work as well as the stack.</summary>
    public const int MaxDepth = 24;

    /// <summary>How far it is to the token that closes the list. 0 if the list is empty, or not known to be valid.</summary>
    public static int LengthOfList(ReadOnlySpan<byte> text)
    {
        var at = new Cursor(text, depth: 0);
        bool isClosed = SkipBody(ref at) && !at.AwaitsHereDocument
            && (at.PeekReserved().EndsList() || at.Rest is [(byte)';', (byte)';' or (byte)'&', ..]);
        return isClosed ? at.Index : 0;
    }

    /// <summary>Stops at the first token that cannot go on with the list, which may be empty.</summary>
    public static bool SkipList(ref Cursor at)
    {
        if (++at.Depth > MaxDepth)
        {
            return false;
        }

        for (bool isSeparated = true; isSeparated;)
        {
            if (!at.SkipLinebreak())
            {
                return false;
            }

            ReservedWord first = at.PeekReserved();
            if (first.EndsList() || at.Next is ';' or ')' or Cursor.End)
            {
                break;
            }

            if (!SkipAndOrList(ref at, first))
            {
                return false;
            }

            isSeparated = at.Next == '\n' || at.TrySkipSeparator(';') || at.TrySkipSeparator('&');
        }

        at.Depth--;
        return true;
    }

    private static bool SkipBody(ref Cursor at) =>
        at.SkipLinebreak() && at.Index is var start && SkipList(ref at) && at.Index > start;

    private static bool SkipAndOrList(ref Cursor at, ReservedWord first)
    {
        for (bool startsPipeline = true; ; first = at.PeekReserved())
        {
            if (startsPipeline && first == ReservedWord.Bang && at.Skip(first))
            {
                first = at.PeekReserved();
            }

            if (!(first == ReservedWord.None && at.Next != '(' ? SkipSimple(ref at) : SkipCompound(ref at, first)))
            {
                return false;
            }

            startsPipeline = at.Next is '&' or '|' && at.Second == at.Next;
            if (!startsPipeline && at.Next != '|')
            {
                return true;
            }

            at.Index += startsPipeline ? 2 : 1;
            if (!at.SkipLinebreak())
            {
                return false;
            }
        }
    }

    private static bool SkipSimple(ref Cursor at)
    {
        int start = at.Index;
        for (int next = at.Next; ; next = at.SkipBlanks())
        {
            if (Characters.EndsWord(next) && next is not ('<' or '>'))
            {
                return next == '(' ? SkipFunction(ref at, at.Since(start).TrimEnd(" \t"u8)) : at.Index > start;
            }

            if (!(next is '<' or '>' ? SkipRedirection(ref at) : WordSkimmer.SkipToken(ref at)))
            {
                return false;
            }
        }
    }

    private static bool SkipFunction(ref Cursor at, ReadOnlySpan<byte> name) =>
        Names.IsName(name) && at.TrySkip('(') && at.TrySkip(')') && at.SkipLinebreak() && SkipCompound(ref at, at.PeekReserved());

    private static bool SkipCompound(ref Cursor at, ReservedWord first)
    {
        bool isValid = first switch
        {
            ReservedWord.None => at.Second is not ('(' or '\\') && at.TrySkip('(') && SkipBody(ref at) && at.TrySkip(')'),
            ReservedWord.OpenBrace => SkipClause(ref at, first) && at.TrySkip(ReservedWord.CloseBrace),
            ReservedWord.If => SkipIf(ref at),
            ReservedWord.While or ReservedWord.Until => SkipClause(ref at, first) && SkipLoopBody(ref at),
            ReservedWord.For => SkipForHead(ref at) && at.SkipLinebreak() && SkipLoopBody(ref at),
            ReservedWord.Case => SkipCase(ref at),
            _ => false,
        };
        while (isValid && at.SkipBlanks() is '<' or '>' or (>= '0' and <= '9'))
        {
            at.Index += at.Next <= '9' ? 1 : 0;
            isValid = at.Next is '<' or '>' && SkipRedirection(ref at);
        }

        return isValid;
    }

    /// <summary>Call when the opener is known to be next.</summary>
    private static bool SkipClause(ref Cursor at, ReservedWord opener) => at.Skip(opener) && SkipBody(ref at);

    private static bool SkipLoopBody(ref Cursor at) => at.TrySkip(ReservedWord.Do) && SkipBody(ref at) && at.TrySkip(ReservedWord.Done);

    private static bool SkipIf(ref Cursor at)
    {
        ReservedWord next = ReservedWord.If;
        do
        {
            if (!SkipClause(ref at, next) || !at.TrySkip(ReservedWord.Then) || !SkipBody(ref at))
            {
                return false;
            }
        }
        while ((next = at.PeekReserved()) == ReservedWord.Elif);

        return next == ReservedWord.Fi ? at.Skip(next)
            : next == ReservedWord.Else && SkipClause(ref at, next) && at.TrySkip(ReservedWord.Fi);
    }

    private static bool SkipForHead(ref Cursor at)
    {
        at.Skip(ReservedWord.For);
        int start = at.Index;
        if (!WordSkimmer.SkipToken(ref at) || !Names.IsName(at.Since(start)))
        {
            return false;
        }

        if (at.SkipBlanks() == ';')
        {
            return at.TrySkipSeparator(';');
        }

        if (!at.SkipLinebreak())
        {
            return false;
        }

        if (!at.TrySkip(ReservedWord.In))
        {
            return true;
        }

        while (at.SkipBlanks() is not ('\n' or ';'))
        {
            if (!WordSkimmer.SkipToken(ref at))
            {
                return false;
            }
        }

        return at.Next == '\n' || at.TrySkipSeparator(';');
    }

    private static bool SkipCase(ref Cursor at)
    {
        bool isValid = at.Skip(ReservedWord.Case) && WordSkimmer.SkipToken(ref at) && at.SkipLinebreak() && at.TrySkip(ReservedWord.In);
        while (isValid && at.SkipLinebreak())
        {
            if (at.TrySkip(ReservedWord.Esac))
            {
                return true;
            }

            isValid = SkipPatterns(ref at) && SkipList(ref at);
            if (at.Rest is not [(byte)';', (byte)';' or (byte)'&', ..])
            {
                return isValid && at.TrySkip(ReservedWord.Esac);
            }

            at.Index += 2;
        }

        return false;
    }

    private static bool SkipPatterns(ref Cursor at)
    {
        at.TrySkip('(');
        while (WordSkimmer.SkipToken(ref at))
        {
            at.SkipBlanks();
            if (!at.TrySkip('|'))
            {
                return at.TrySkip(')');
            }
        }

        return false;
    }

    private static bool SkipRedirection(ref Cursor at)
    {
        bool isHereDocument = at.Rest.StartsWith("<<"u8), stripsTabs = at.Rest.StartsWith("<<-"u8);
        at.Index += stripsTabs ? 3 : isHereDocument || at.Second is '&' or '>' || at.Rest.StartsWith(">|"u8) ? 2 : 1;
        if (at.IsAtContinuation)
        {
            return false;
        }

        at.SkipBlanks();
        int start = at.Index;
        return WordSkimmer.SkipToken(ref at) && (!isHereDocument || at.TryExpectHereDocument(at.Since(start), stripsTabs));
    }
}
