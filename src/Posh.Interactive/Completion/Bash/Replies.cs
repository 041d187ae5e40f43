using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Bash;

/// <summary>What a completer written for bash has answered.</summary>
internal sealed record Replies(List<ByteString> Texts, CompletionOptions Options)
{
    /// <param name="value">The word at the cursor.</param>
    /// <param name="piece">The end of it that the replies are meant to replace.</param>
    public Choices For(ByteString value, ByteString piece)
    {
        bool areFiles = Options.HasFlag(CompletionOptions.FileNames);
        List<Choice> choices = [.. Texts.Select(text => ChoiceOf(text, areFiles)).Where(choice => !choice.Name.IsEmpty)];
        bool AllStartWith(ByteString start) => choices.TrueForAll(choice => choice.Name.Span.StartsWith(start));
        piece = AllStartWith(value) ? value : piece;

        // As for any other pathname, the menu shows only last parts, and hidden files only after a period.
        if (areFiles && piece[..(piece.Span.LastIndexOf((byte)'/') + 1)] is var folder && AllStartWith(folder))
        {
            piece = piece[folder.Length..];
            choices = choices.ConvertAll(choice => choice with { Name = choice.Name[folder.Length..] });
            if (piece.IsEmpty && choices.Exists(choice => !choice.Name.StartsWith('.')))
            {
                choices.RemoveAll(choice => choice.Name.StartsWith('.'));
            }
        }

        return new Choices(piece, choices) { MayDiffer = true, KeepsOrder = Options.HasFlag(CompletionOptions.NoSort) };
    }

    /// <summary>bash inserts what is not a file's name as it is, so it comes quoted, and perhaps with its space.</summary>
    private Choice ChoiceOf(ByteString text, bool isFile)
    {
        if (isFile && FileSystem.TypeOf(text) == FileType.Directory)
        {
            return new Choice(text.EndsWith('/') ? text : text + "/", IsOpenEnded: true);
        }

        bool hasSpace = text.EndsWith(' ') && (isFile ? FileSystem.TypeOf(text) == FileType.Unknown : !Escapes.EndsInEscape(text[..^1]));
        ByteString name = hasSpace ? text[..^1] : text;
        return new Choice(
            isFile ? name : Unquote(name),
            IsOpenEnded: !hasSpace && (Options.HasFlag(CompletionOptions.NoSpace) || name.EndsWith('/') || name.EndsWith('=')));
    }

    private static ByteString Unquote(ByteString text)
    {
        var plain = new ByteBuffer(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            plain.Append(text[i] == '\\' && i + 1 < text.Length ? text[++i] : text[i]);
        }

        return plain.Take();
    }
}
