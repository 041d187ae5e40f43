using Posh.Runtime.Input;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Expansion;

/// <summary>Word expansions (POSIX 2.6), into fields, a string or a pattern.</summary>
public sealed class WordExpander
{
    private readonly ShellEnvironment _shell;
    private readonly CommandSubstituter _commands;
    private readonly ProcessSubstituter _processes;

    /// <summary>Expansions nest, so there is a builder for each level. One that an error leaves half full is dropped.</summary>
    private FieldBuilder? _freeBuilders;

    internal WordExpander(ShellEnvironment shell, SubshellRunner subshells, FileOpener files)
    {
        (_shell, Fields, Separators) = (shell, shell.Fields, shell.Variables.Separators);
        _commands = new CommandSubstituter(shell, this, subshells, files);
        _processes = new ProcessSubstituter(shell, subshells);
        Parameters = new ParameterExpander(shell, this);
        shell.Variables.Integers = Arithmetic = new ArithmeticEvaluator(shell, this);
    }

    public FieldStack Fields { get; }

    internal FieldSeparators Separators { get; }

    public ArithmeticEvaluator Arithmetic { get; }

    internal ParameterExpander Parameters { get; }

    /// <summary>The exit status of the last command substitution, for a command that has no name.</summary>
    internal int SubstitutionStatus { get; set; }

    /// <summary>Pushes the word's fields on <see cref="Fields"/>.</summary>
    public void ExpandToFields(Word word)
    {
        if (word.Shape != WordShape.AnyFields)
        {
            Fields.Push(ExpandToText(word));
        }
        else if (_shell.Is(ShellOptions.BraceExpand | ShellOptions.Bashisms) && !_shell.IsStrict && Braces.HasOpeningBrace(word))
        {
            ExpandBraces(word);
        }
        else
        {
            SplitIntoFields(word);
        }
    }

    /// <summary>Expands with neither field splitting nor pathname expansion.</summary>
    public ByteString ExpandToText(Word word) => word.IsConstant ? word.Text : ExpandToText(word.Parts);

    public Pattern ExpandToPattern(Word word)
    {
        Locale locale = _shell.Variables.Locales.Characters;
        if (word.Parts.Any(part => part is Literal { IsQuoted: false } literal && literal.Text.Span.IndexOf((byte)'(') is > 0 and int at
            && "?*+@!"u8.Contains(literal.Text[at - 1])) && !_shell.IsStrict)
        {
            throw _shell.Diagnostics.Error(word.Offset, "this pattern cannot run yet");
        }

        // The last pattern serves again while its text and the locale are the same.
        Pattern? last = word.Memo.Recall<Pattern>();
        if (word.IsConstant && last?.Locale == locale)
        {
            return last;
        }

        FieldBuilder builder = Build(word.Parts, Product.Pattern);
        if (last is null || last.Locale != locale || !last.Text.Is(builder.Text.Span))
        {
            last = word.Memo.Keep(new Pattern(builder.Text.Take(), locale));
        }

        Release(builder);
        return last;
    }

    public bool Matches(Word pattern, ByteString text) =>
        pattern.Shape == WordShape.AnyFields ? ExpandToPattern(pattern).Matches(text) : ExpandToText(pattern) == text;

    /// <summary>Expands a value such as that of PS1. If it is faulty, that is reported and the value is used as it stands.</summary>
    public ByteString ExpandVariableText(ByteString name, ByteString value)
    {
        if (!value.Span.ContainsAny("$`\\"u8))
        {
            return value;
        }

        (int status, int substitutionStatus, Command? current) = (_shell.Status, SubstitutionStatus, _shell.Current);
        var source = new SourceText(name, value.Span.ToArray());
        try
        {
            _shell.Current ??= new SequentialList(new SourcePosition(source, 0), []);
            return ExpandToText(Parser.ParseExpansions(source, _shell.Parsing));
        }
        catch (SyntaxException error)
        {
            _shell.Diagnostics.Report(error.Position, error.Message);
            return value;
        }
        catch (ShellException)
        {
            return value;
        }
        finally
        {
            (_shell.Status, SubstitutionStatus, _shell.Current) = (status, substitutionStatus, current);
        }
    }

    internal ByteString Print(long number) => _shell.Variables.Numerals.Print(number);

    internal ByteString ExpandToText(ReadOnlySpan<WordPart> parts)
    {
        if (parts is [var only] && TryExpandAlone(only, out ByteString value))
        {
            return value;
        }

        FieldBuilder builder = Build(parts, Product.Text);
        ByteString text = builder.Text.Take();
        Release(builder);
        return text;
    }

    /// <summary>Expands a part that gives one string by itself, without copying that string.</summary>
    private bool TryExpandAlone(WordPart part, out ByteString value)
    {
        switch (part)
        {
            case ParameterExpansion { Modifier: >= Modifier.ReplaceFirst } or ParameterExpansion { Kind: ParameterKind.Indirect }
                or ParameterExpansion { Items: not ListItems.Values } or ArrayLiteral:
                throw _shell.Diagnostics.Error(part.Offset, "this expansion cannot run yet");
            case ParameterExpansion parameter:
                bool isSimple = !parameter.IsList && parameter.Modifier is not (Modifier.UseDefault or Modifier.UseAlternative);
                value = isSimple ? Parameters.ExpandToText(parameter) : default;
                return isSimple;
            case ArithmeticExpansion arithmetic:
                value = Print(Arithmetic.Evaluate(arithmetic));
                return true;
            case CommandSubstitution substitution:
                value = _commands.Substitute(substitution, out int status);
                SubstitutionStatus = status;
                return true;
            case ProcessSubstitution process:
                value = _processes.Start(process);
                return true;
            case TildePrefix tilde:
                value = ExpandTilde(tilde.LoginName) ?? ByteString.Concat("~"u8, tilde.LoginName);
                return true;
            case BadSubstitution bad:
                throw _shell.Diagnostics.Error(
                    bad.Offset, bad.Extension is null ? "bad substitution" : $"bad substitution: {bad.Extension.Hint}");
            default:
                value = default;
                return false;
        }
    }

    private void ExpandBraces(Word word)
    {
        Braces? braces = Braces.IsTooDeep(word)
            ? throw _shell.Diagnostics.Error(word.Offset, "braces nested too deeply")
            : Braces.Find(word, withRanges: _shell.Level == Level.Bashisms);
        if (braces?.Count > Braces.MaxWords)
        {
            throw _shell.Diagnostics.Error(word.Offset, $"braces give more than {Braces.MaxWords} words");
        }

        for (int i = 0; i < (braces?.Count ?? 1); i++)
        {
            SplitIntoFields(braces?[i] ?? word);
        }
    }

    private void SplitIntoFields(Word word)
    {
        FieldBuilder builder = !word.HasGroup ? null! : throw _shell.Diagnostics.Error(word.Offset, "this pattern cannot run yet");
        if (word.Parts is [{ IsQuoted: false } only] && TryExpandAlone(only, out ByteString value))
        {
            // Most unquoted results need neither splitting nor matching.
            if (!value.IsEmpty && Separators.Current().Find(value) == value.Length && !FieldBuilder.HasPatternCharacter(value))
            {
                Fields.Push(value);
                return;
            }

            builder = Acquire(Product.Fields);
            builder.AddResult(value, isQuoted: false);
        }
        else if (word.Parts is [ParameterExpansion { Kind: ParameterKind.At, IsQuoted: true, Modifier: Modifier.None, Items: 0 } list])
        {
            foreach (ByteString item in Parameters.GetList(list))
            {
                Fields.Push(item);
            }

            return;
        }
        else
        {
            builder = Build(word.Parts, Product.Fields);
        }

        builder.EndField();
        Release(builder);
    }

    private FieldBuilder Build(ReadOnlySpan<WordPart> parts, Product product)
    {
        FieldBuilder builder = Acquire(product);
        AddParts(parts, builder, isOperand: false);
        return builder;
    }

    /// <param name="isOperand">The parts are the word of <c>${x-word}</c>, all of which is the result of an expansion.</param>
    internal void AddParts(ReadOnlySpan<WordPart> parts, FieldBuilder builder, bool isOperand)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            WordPart part = parts[i];
            if (part is Literal literal)
            {
                if (literal.IsQuoted || isOperand)
                {
                    builder.AddResult(literal.Text, literal.IsQuoted);
                }
                else
                {
                    builder.AddLiteral(literal.Text);
                }
            }
            else if (TryExpandAlone(part, out ByteString value))
            {
                // With HOME=/, ~/x is /x: a path that starts with two slashes can mean something else.
                bool doublesSlash = part is TildePrefix && value.EndsWith('/')
                    && parts[i..] is [_, Literal next, ..] && next.Text.StartsWith('/');
                builder.AddResult(doublesSlash ? value[..^1] : value, part.IsQuoted);
            }
            else
            {
                Parameters.Expand((ParameterExpansion)part, builder);
            }
        }
    }

    private ByteString? ExpandTilde(ByteString name)
    {
        VariableTable variables = _shell.Variables;
        return name.IsEmpty ? variables.Get("HOME")
            : _shell.IsStrict ? Users.Find(name)?.Home
            : name.Is('+') ? variables.Get("PWD")
            : name.Is('-') ? variables.Get("OLDPWD")
            : _shell.NamedDirectories.TryGetValue(name, out ByteString named) ? named
            : Users.Find(name)?.Home;
    }

    private FieldBuilder Acquire(Product product)
    {
        FieldBuilder builder = _freeBuilders ?? new FieldBuilder(_shell, Fields, Separators);
        _freeBuilders = builder.Next;
        builder.Begin(product);
        return builder;
    }

    private void Release(FieldBuilder builder)
    {
        builder.Text.Clear();
        builder.Next = _freeBuilders;
        _freeBuilders = builder;
    }
}
