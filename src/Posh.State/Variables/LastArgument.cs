using Posh.Text;

namespace Posh.State.Variables;

/// <summary>What <c>$_</c> shows. Every command sets it, so the two values of the fastest commands cost only a byte.</summary>
public struct LastArgument
{
    private ByteString _text;
    private Form _form;

    private enum Form : byte
    {
        Empty,
        Bracket,
        Text,
    }

    public readonly ByteString Text => _form switch { Form.Empty => default, Form.Bracket => "]", _ => _text };

    public void Clear() => _form = Form.Empty;

    public void SetBracket() => _form = Form.Bracket;

    public void Set(ByteString text) => (_text, _form) = (text, Form.Text);
}
