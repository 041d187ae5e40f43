namespace Posh.Editor;

/// <summary>The default keymap: prefixes, numeric arguments, and the steps of undo.</summary>
internal sealed class EmacsKeymap(EditSession session, FunctionRunner functions) : IKeymap
{
    private const int LargestCount = 9_999;

    private bool _wasTyping;

    public Keymap Current => Keymap.Emacs;

    public bool HidesSuggestion => false;

    public void Handle(Key key)
    {
        Binding binding = Resolve(ref key);
        int? count = binding.Function is Function.DigitArgument or Function.UniversalArgument ? ReadCount(ref key, ref binding) : null;

        // Typing is undone a word at a time.
        bool isTyping = binding.Function == Function.SelfInsert && key.Name == Key.Text;
        if (!_wasTyping || !isTyping || key.Character == ' ')
        {
            session.Buffer.EndStep();
        }

        _wasTyping = isTyping;
        functions.Run(binding, key, count);
    }

    private static Key Combine(Key prefix, Key key) =>
        key.Name is "Ctrl-C" or Key.Paste or Key.None ? key
        : prefix.Name == "Escape" ? key.WithAlt()
        : new Key("Ctrl-X " + key.Spelling);

    private Binding Resolve(ref Key key)
    {
        if (BoundKeys.Read(session, Keymap.Emacs, ref key) is { } bound)
        {
            return bound;
        }

        key = key.Name is "Escape" or "Ctrl-X" ? Combine(key, session.ReadKey()) : key;
        return new Binding(DefaultKeys.Of(Keymap.Emacs, key.Name));
    }

    /// <summary>Reads a numeric argument, and leaves the key and the binding as those that it is for.</summary>
    private int ReadCount(ref Key key, ref Binding binding)
    {
        (int sign, int? digits, int otherwise) = (1, null, 1);
        int Count() => sign * (digits ?? otherwise);
        session.View.Footer = layout =>
        {
            layout.AddText($"argument: {Count()}", Style.Suggestion);
            layout.EndLine();
        };

        for (; ; key = session.ReadKey(), binding = Resolve(ref key))
        {
            char character = binding.Function == Function.DigitArgument ? (char)key.Bytes[^1] : key.Character;
            if (char.IsAsciiDigit(character))
            {
                digits = Math.Min(((digits ?? 0) * 10) + character - '0', LargestCount);
            }
            else if (character == '-' && digits is null)
            {
                (sign, otherwise) = (-1, 1);
            }
            else if (binding.Function == Function.UniversalArgument)
            {
                otherwise = Math.Min(otherwise * 4, LargestCount);
            }
            else
            {
                session.View.Footer = null;
                return Count();
            }
        }
    }
}
