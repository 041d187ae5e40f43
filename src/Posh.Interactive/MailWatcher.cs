using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Announces new mail before a prompt, as MAIL, MAILPATH and MAILCHECK ask.</summary>
internal sealed class MailWatcher(ShellEnvironment shell, WordExpander expander)
{
    private const int DefaultSeconds = 600;

    /// <summary>When each mailbox was last seen to be modified; 0 if it was missing.</summary>
    private readonly Dictionary<ByteString, Int128> _modified = [];
    private long _lastCheck = Environment.TickCount64;

    public void Check()
    {
        int seconds = Numbers.TryParseCount(shell.Variables.Get("MAILCHECK") ?? default, out int given) ? given : DefaultSeconds;
        bool isDue = Environment.TickCount64 - _lastCheck >= seconds * 1000L;
        _lastCheck = isDue ? Environment.TickCount64 : _lastCheck;
        foreach ((ByteString path, ByteString? message) in Mailboxes())
        {
            // A mailbox is looked at as soon as it is named, so that what arrives from then on is news.
            bool isKnown = _modified.TryGetValue(path, out Int128 before);
            if (isKnown && !isDue)
            {
                continue;
            }

            _modified[path] = FileSystem.TryGetStatus(path, out FileStatus status) ? status.Modified : 0;
            if (isKnown && _modified[path] != 0 && _modified[path] != before && status.Size > 0)
            {
                shell.Diagnostics.Write((message is { } text
                    ? expander.ExpandVariableText("MAILPATH", text) : "you have mail") + "\n");
            }
        }
    }

    private List<(ByteString Path, ByteString? Message)> Mailboxes() =>
        shell.Variables.Get("MAILPATH") is { } list ? list.Split(':').ConvertAll(SplitEntry)
        : shell.Variables.Get("MAIL") is { IsEmpty: false } mailbox ? [(mailbox, null)]
        : [];

    /// <summary>An entry is <c>path%message</c>. A backslash before a percent sign makes that part of the path.</summary>
    private static (ByteString Path, ByteString? Message) SplitEntry(ByteString entry)
    {
        var path = new ByteBuffer();
        for (int i = 0; i < entry.Length; i++)
        {
            if (entry[i] == '%')
            {
                return (path.Take(), entry[(i + 1)..]);
            }

            path.Append(entry[entry.Span[i..].StartsWith(@"\%"u8) ? ++i : i]);
        }

        return (path.Take(), null);
    }
}
