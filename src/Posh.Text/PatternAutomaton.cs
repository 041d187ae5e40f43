namespace Posh.Text;

/// <summary>
/// Matches a pattern with groups such as <c>@(a|b)</c>, or without regard to case. It follows all the ways through the pattern at
/// once, so nothing backtracks. What <c>!( )</c> holds is an automaton of its own, which runs at most once from each position.
/// </summary>
internal sealed class PatternAutomaton
{
    private readonly List<State> _states = [];
    private readonly Locale _locale;
    private readonly bool _ignoresCase;

    /// <summary>The ends of the matches from each start, in the text being matched. Kept only inside another negation.</summary>
    private readonly Dictionary<int, List<int>>? _known;
    private readonly List<State> _negations;
    private readonly Stack<State> _unvisited = [];
    private readonly List<State> _waiting = [];
    private readonly List<int> _ends = [];
    private long _step;

    /// <summary>Reads alternatives up to the end of the tokens, or through the parenthesis that closes them.</summary>
    private PatternAutomaton(Queue<PatternToken> tokens, Locale locale, bool ignoresCase, int negations)
    {
        (_locale, _ignoresCase, _known) = (locale, ignoresCase, negations > 1 ? [] : null);
        AddAlternatives(Add(), tokens, negations).Next.Add(Add(new State { Accepts = true }));
        _negations = _states.FindAll(state => state.Excluded is not null);
    }

    public bool HasNegation => _negations.Count > 0;

    public static PatternAutomaton Compile(List<PatternToken> tokens, Locale locale, bool ignoresCase) =>
        new(new Queue<PatternToken>(tokens), locale, ignoresCase, 0);

    /// <summary>Call before matching another text.</summary>
    public PatternAutomaton Reset()
    {
        _known?.Clear();
        foreach (State negation in _negations)
        {
            negation.Excluded!.Reset();
        }

        return this;
    }

    /// <summary>The positions, in order, at which a match from <paramref name="start"/> can end. They last until the next call.</summary>
    /// <param name="guardsPeriod">Only an ordinary character can match the first one, as for the name of a hidden file.</param>
    public List<int> Ends(ReadOnlySpan<byte> text, int start, bool guardsPeriod = false)
    {
        if (_known is not null && _known.TryGetValue(start, out List<int>? known))
        {
            return known;
        }

        _ends.Clear();
        foreach (State negation in _negations)
        {
            negation.Entries = 0;
            negation.Refusals = [];
        }

        StartAt(_states[0]);
        for (int position = start, length; ; position += length, guardsPeriod = false)
        {
            bool isNegating = Visit(text, position, guardsPeriod);
            if (position == text.Length || (_waiting.Count == 0 && !isNegating))
            {
                return _known is null ? _ends : _known[start] = [.. _ends];
            }

            int character = _locale.Decode(text[position..], out length);
            foreach (State state in _waiting)
            {
                if (Accepts(state.Token!.Value, character))
                {
                    _unvisited.Push(state.Next[0]);
                }
            }
        }
    }

    /// <summary>Where the first match starts, or -1. Without a negation that takes one pass.</summary>
    /// <param name="isSuffix">Only a match that reaches the end of the text counts.</param>
    /// <param name="wantsLast">Of such suffixes, the last to start is wanted.</param>
    public int FindStart(ReadOnlySpan<byte> text, bool isSuffix, bool wantsLast = false)
    {
        if (_negations.Count > 0)
        {
            return TryEachStart(text, isSuffix, wantsLast);
        }

        // The ways are in order of preference, so of two that meet in a state the better goes on.
        List<(State State, int Start)> ways = [], waiting = [];
        int found = -1;
        for (int position = 0, length; ; position += length)
        {
            if (found < 0)
            {
                ways.Insert(wantsLast ? 0 : ways.Count, (_states[0], position));
            }

            _step++;
            foreach ((State state, int start) in ways)
            {
                _waiting.Clear();
                _ends.Clear();
                StartAt(state);
                Spread(text, position, guardsPeriod: false);
                if (_ends.Count > 0 && (!isSuffix || position == text.Length))
                {
                    found = start;
                    break;
                }

                foreach (State next in _waiting)
                {
                    waiting.Add((next, start));
                }
            }

            if (position == text.Length || (found >= 0 && waiting.Count == 0))
            {
                return found;
            }

            int character = _locale.Decode(text[position..], out length);
            ways.Clear();
            foreach ((State state, int start) in waiting)
            {
                if (start != found && Accepts(state.Token!.Value, character))
                {
                    ways.Add((state.Next[0], start));
                }
            }

            waiting.Clear();
        }
    }

    private int TryEachStart(ReadOnlySpan<byte> text, bool isSuffix, bool wantsLast)
    {
        Reset();
        int found = -1;
        for (int start = 0; start <= text.Length && (found < 0 || wantsLast); start += Math.Max(1, _locale.LengthOf(text[start..], 1)))
        {
            found = Ends(text, start) is [.., var last] && (!isSuffix || last == text.Length) ? start : found;
        }

        return found;
    }

    /// <summary>An exception from the locale may have cut the last match short, and left states behind.</summary>
    private void StartAt(State state)
    {
        _unvisited.Clear();
        _unvisited.Push(state);
    }

    /// <summary>Arrives at a position. Returns whether a negation is under way.</summary>
    private bool Visit(ReadOnlySpan<byte> text, int position, bool guardsPeriod)
    {
        _step++;
        _waiting.Clear();
        bool isNegating = false;
        foreach (State negation in _negations)
        {
            LeaveIfUnmatched(negation, position);
            isNegating |= negation.Entries > 0;
        }

        return Spread(text, position, guardsPeriod) || isNegating;
    }

    /// <summary>Takes every step that needs no character. Returns whether a negation has begun.</summary>
    private bool Spread(ReadOnlySpan<byte> text, int position, bool guardsPeriod)
    {
        bool isNegating = false;
        while (_unvisited.TryPop(out State? state))
        {
            if (state.VisitedAt == _step || (guardsPeriod && state.IsWildcard))
            {
                continue;
            }

            state.VisitedAt = _step;
            if (state.Accepts)
            {
                _ends.Add(position);
            }
            else if (state.Token is not null)
            {
                _waiting.Add(state);
            }
            else if (state.Excluded is { } excluded)
            {
                (state.Entries, isNegating) = (state.Entries + 1, true);
                foreach (int end in excluded.Ends(text, position))
                {
                    state.Refusals![end] = state.Refusals.GetValueOrDefault(end) + 1;
                }

                LeaveIfUnmatched(state, position);
            }
            else
            {
                foreach (State next in state.Next)
                {
                    _unvisited.Push(next);
                }
            }
        }

        return isNegating;
    }

    /// <summary>A negation ends here if, from some position where it began, what it holds does not.</summary>
    private void LeaveIfUnmatched(State negation, int position)
    {
        if (negation.Entries > negation.Refusals!.GetValueOrDefault(position))
        {
            _unvisited.Push(negation.Next[0]);
        }
    }

    private bool Accepts(PatternToken token, int character) => token.Kind == PatternTokenKind.Character
        ? token.Character == character
            || (_ignoresCase && _locale.ChangeCase(token.Character, toUpper: false) == _locale.ChangeCase(character, toUpper: false))
        : token.Set is null || (_ignoresCase ? token.Set.ContainsEitherCase(character) : token.Set.Contains(character));

    private State Add(State? state = null)
    {
        _states.Add(state ?? new State());
        return _states[^1];
    }

    private State Follow(State before, State? state = null)
    {
        before.Next.Add(Add(state));
        return _states[^1];
    }

    /// <summary>Returns the state in which they all end.</summary>
    private State AddAlternatives(State start, Queue<PatternToken> tokens, int negations)
    {
        State end = Add(), last = Follow(start);
        while (tokens.TryDequeue(out PatternToken token) && token.Kind != PatternTokenKind.Close)
        {
            switch (token.Kind)
            {
                case PatternTokenKind.Bar:
                    last.Next.Add(end);
                    last = Follow(start);
                    break;
                case PatternTokenKind.Asterisk:
                    State loop = Follow(last, new State { IsWildcard = true });
                    Follow(loop, new State { Token = token }).Next.Add(loop);
                    last = Follow(loop);
                    break;
                case PatternTokenKind.Open when token.Character == '!':
                    var excluded = new PatternAutomaton(tokens, _locale, _ignoresCase, negations + 1);
                    last = Follow(Follow(last, new State { Excluded = excluded, IsWildcard = true }));
                    break;
                case PatternTokenKind.Open:
                    State first = Follow(last), inner = AddAlternatives(first, tokens, negations), after = Follow(inner);
                    inner.Next.AddRange(token.Character is '*' or '+' ? [first] : []);
                    last.Next.AddRange(token.Character is '*' or '?' ? [after] : []);
                    last = after;
                    break;
                default:
                    last = Follow(Follow(last, new State { Token = token, IsWildcard = token.Kind == PatternTokenKind.Set }));
                    break;
            }
        }

        last.Next.Add(end);
        return end;
    }

    /// <summary>It accepts, takes a character, or runs a negation. If none of these, it leads straight to all its next states.</summary>
    private sealed class State
    {
        public List<State> Next { get; } = [];

        public bool Accepts { get; init; }

        public PatternToken? Token { get; init; }

        public PatternAutomaton? Excluded { get; init; }

        public bool IsWildcard { get; init; }

        public long VisitedAt { get; set; }

        /// <summary>At how many positions the negation has begun.</summary>
        public int Entries { get; set; }

        /// <summary>For each position, from how many of those what it holds matches up to there.</summary>
        public Dictionary<int, int>? Refusals { get; set; }
    }
}
