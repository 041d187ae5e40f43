using Posh.Text;

namespace Posh.Editor;

/// <summary>Finds the user's binding for the keys that are being typed.</summary>
internal static class BoundKeys
{
    /// <summary>Reads as many more keys as the longest binding needs. Null, with none of them read, if there is no binding.</summary>
    /// <param name="key">The first key, and afterwards the last one of the binding.</param>
    public static Binding? Read(EditSession session, Keymap keymap, ref Key key)
    {
        KeyBindings bindings = session.Bindings;
        if (!bindings.HasAny(keymap) || !CanBeBound(key))
        {
            return null;
        }

        List<Key> keys = [key];
        ByteString bytes = KeyBindings.BytesOf(key);
        (Binding? found, int length) = (bindings.Find(keymap, bytes), 1);

        // In vi, Escape must act at once.
        while (!(session.IsVi && key.Name == "Escape") && bindings.HasLonger(keymap, bytes)
            && Await(session, isOnlyPrefix: found is null && keymap == Keymap.Emacs && key.Name is "Escape" or "Ctrl-X"))
        {
            keys.Add(session.ReadKey());
            if (!CanBeBound(keys[^1]))
            {
                break;
            }

            bytes += KeyBindings.BytesOf(keys[^1]);
            (found, length) = bindings.Find(keymap, bytes) is { } longer ? (longer, keys.Count) : (found, length);
        }

        for (int i = keys.Count - 1; i >= length; i--)
        {
            session.PassOn(keys[i]);
        }

        // vi's dot command repeats the keys of a macro, and so must not repeat those that called it.
        for (int i = 0; i < length && found?.Function == Function.Macro; i++)
        {
            session.Keys.Unread();
        }

        key = keys[length - 1];
        return found;
    }

    private static bool CanBeBound(Key key) => key.Name is not (Key.Paste or Key.None or "Ctrl-C");

    private static bool Await(EditSession session, bool isOnlyPrefix)
    {
        int timeout = session.Bindings.Settings.SequenceTimeout;
        if (isOnlyPrefix || timeout < 0 || session.Keys.IsReady)
        {
            return true;
        }

        session.View.Paint();
        return session.Keys.Await(timeout);
    }
}
