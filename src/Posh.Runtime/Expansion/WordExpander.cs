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
    /// <summary>About what one field costs to make and to use.</summary>
    internal const long BytesPerWord = 100;

    private readonly ShellEnvironment _shell;
    private readonly CommandSubstituter _commands;
    private readonly ProcessSubstituter _processes;

    /// <summary>Expansions nest, so there is a builder for each level. One that an error leaves half full is dropped.</summary>
    private FieldBuilder? _freeBuilders;

    /// <summary>The operands such as <c>a=(x y)</c> that were last pushed, and where each went on <see cref="Fields"/>.</summary>
    private List<(Command? Command, int Position, ByteString Field, ArrayValue Value)>? _arrayOperands;

    internal WordExpander(ShellEnvironment shell, SubshellRunner subshells, FileOpener files)
    {
        (_shell, Fields, Separators) = (shell, shell.Fields, shell.Variables.Separators);
        _commands = new CommandSubstituter(shell, this, subshells, files);
        _processes = new ProcessSubstituter(shell, subshells);
        Parameters = new ParameterExpander(shell, this);
        Patterns = new PatternExpander(shell, this);
        shell.Variables.Integers = Arithmetic = new ArithmeticEvaluator(shell, this);
    }

    public FieldStack Fields { get; }

    internal FieldSeparators Separators { get; }

    public ArithmeticEvaluator Arithmetic { get; }

    public ElementFinder Elements => field ??= new ElementFinder(_shell, this);

    internal ParameterExpander Parameters { get; }

    internal PatternExpander Patterns { get; }

    /// <summary>The exit status of the last command substitution, for a command that has no name.</summary>
    internal int SubstitutionStatus { get; set; }

    /// <summary>Pushes the word's fields on <see cref="Fields"/>.</summary>
    public void ExpandToFields(Word word)
    {
        if (word.Shape != WordShape.AnyFields)
        {
            Fields.Push(!word.IsConstant && word.Parts is [_, ArrayLiteral] ? ExpandArrayOperand(word) : ExpandToText(word));
        }
        else if (_shell.Is(ShellOptions.BraceExpand) && !_shell.IsStrict && Braces.HasOpeningBrace(word))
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

    /// <summary>The array, if the script wrote this very operand of a declaration utility as <c>name=(item...)</c>.</summary>
    public ArrayValue? FindArray(ByteString operand) =>
        _arrayOperands?.Find(entry => entry.Command == _shell.Current && entry.Field.Span == operand.Span).Value;

    /// <summary>Whether the command being run has the text as a word with no expansion in it. Such text is code, not data.</summary>
    public bool IsSpeltOut(ByteString text) =>
        _shell.Current is SimpleCommand command && Array.Exists(command.Words, word => word.IsConstant && word.Text == text);

    /// <summary>The same for text that follows an expansion in a word, as the subscript does in <c>"$name"'[$key]'</c>.</summary>
    public bool IsSpeltOutAfterName(ByteString text) => _shell.Current is SimpleCommand command
        && Array.Exists(command.Words, word => word.Parts is [_, .., Literal last] && !word.IsConstant && last.Text == text);

    /// <summary>Parses text as the inside of double quotes, and uses the word while errors point into that text.</summary>
    public T WithText<T>(ByteString text, Func<Word, T> use) =>
        WithSource(text, source => use(Parser.ParseExpansions(source, _shell.Parsing)));

    public T WithSource<T>(ByteString text, Func<SourceText, T> use)
    {
        Command current = _shell.Current!;
        var source = new SourceText(current.Position.Locate().ToString(), text.Span.ToArray());
        try
        {
            _shell.Current = new SequentialList(new SourcePosition(source, 0), []);
            return use(source);
        }
        catch (SyntaxException error)
        {
            throw _shell.Diagnostics.Error(error);
        }
        finally
        {
            _shell.Current = current;
        }
    }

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

        return Expand(parts, Product.Text);
    }

    internal ByteString Expand(ReadOnlySpan<WordPart> parts, Product product)
    {
        FieldBuilder builder = Build(parts, product);
        ByteString text = builder.Text.Take();
        Release(builder);
        return text;
    }

    /// <summary>Expands a part that gives one string by itself, without copying that string.</summary>
    private bool TryExpandAlone(WordPart part, out ByteString value)
    {
        switch (part)
        {
            case ArrayLiteral array:
                value = new ArrayValue(array, this).Print();
                return true;
            case ParameterExpansion parameter:
                bool isSimple = parameter.Kind < ParameterKind.Indirect
                    && parameter.Modifier is not (Modifier.UseDefault or Modifier.UseAlternative);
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

    private ByteString ExpandArrayOperand(Word word)
    {
        var value = new ArrayValue((ArrayLiteral)word.Parts[1], this);
        (_arrayOperands ??= []).RemoveAll(entry => entry.Position >= Fields.Count);
        _arrayOperands.Add((_shell.Current, Fields.Count, ((Literal)word.Parts[0]).Text + value.Print(), value));
        return _arrayOperands[^1].Field;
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

        _shell.Subshells.BeforeWork((braces?.Count ?? 0) * BytesPerWord);
        for (int i = 0; i < (braces?.Count ?? 1); i++)
        {
            SplitIntoFields(braces?[i] ?? word);
        }
    }

    private void SplitIntoFields(Word word)
    {
        FieldBuilder builder;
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
            ReadOnlySpan<ByteString> items = Parameters.GetList(list);
            _shell.Subshells.BeforeWork(items.Length * BytesPerWord);
            foreach (ByteString item in items)
            {
                Fields.Push(item);
            }

            return;
        }
        else
        {
            builder = Acquire(Product.Fields);
            builder.HasGroups = word.HasGroup;
            AddParts(word.Parts, builder, isOperand: false);
        }

        builder.EndField();
        Release(builder);
    }

    internal FieldBuilder Build(ReadOnlySpan<WordPart> parts, Product product)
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
            else if (part is TildePrefix tilde)
            {
                // With HOME=/, ~/x is /x: a path that starts with two slashes can mean something else.
                ByteString? home = ExpandTilde(tilde.LoginName);
                bool doublesSlash = home?.EndsWith('/') == true && parts[i..] is [_, Literal next, ..] && next.Text.StartsWith('/');
                ByteString text = home ?? ByteString.Concat("~"u8, tilde.LoginName);
                builder.AddResult(doublesSlash ? text[..^1] : text, isQuoted: home is not null || !isOperand);
            }
            else if (TryExpandAlone(part, out ByteString value))
            {
                builder.AddResult(value, part.IsQuoted);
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
            : _shell.IsStrict ? FindHome(name)
            : name.Is('+') ? variables.Get("PWD")
            : name.Is('-') ? variables.Get("OLDPWD")
            : _shell.NamedDirectories.TryGetValue(name, out ByteString named) ? named
            : FindHome(name);
    }

    /// <summary>The name service may block, and may keep a connection or an answer.</summary>
    private ByteString? FindHome(ByteString user)
    {
        _shell.Subshells.RequireProcess();
        return Users.Find(user)?.Home;
    }

    private FieldBuilder Acquire(Product product)
    {
        FieldBuilder builder = _freeBuilders ?? new FieldBuilder(_shell, Fields, Separators);
        _freeBuilders = builder.Next;
        builder.Begin(product);
        return builder;
    }

    internal void Release(FieldBuilder builder)
    {
        builder.Text.Clear();
        builder.Next = _freeBuilders;
        _freeBuilders = builder;
    }
}
