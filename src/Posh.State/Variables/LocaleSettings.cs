using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Variables;

/// <summary>The locales that LC_ALL, the other LC_ variables and LANG select. A change to any of them empties the caches.</summary>
public sealed class LocaleSettings : IFormatLocale
{
    private readonly VariableTable _table;
    private readonly SubshellStack _subshells;
    private readonly Variable _all;
    private readonly Variable _language;
    private readonly Variable _characterType;
    private readonly Variable _collate;

    /// <summary>Each locale is loaded once, however often a script switches.</summary>
    private Dictionary<ByteString, Locale>? _loaded;
    private Locale? _characters;
    private Locale? _collation;
    private bool _hasUsedZone;

    internal LocaleSettings(VariableTable table, SubshellStack subshells)
    {
        (_table, _subshells) = (table, subshells);
        _all = table.Watch("LC_ALL"u8, Dependent.Locale);
        _language = table.Watch("LANG"u8, Dependent.Locale);
        _characterType = table.Watch("LC_CTYPE"u8, Dependent.Locale);
        _collate = table.Watch("LC_COLLATE"u8, Dependent.Locale);
    }

    public Locale Characters => _characters ??= Select(_characterType);

    public Locale Collation => _collation ??= Select(_collate);

    public ByteString Radix => Select(_table["LC_NUMERIC"]) is SystemLocale locale ? locale.Radix : ".";

    /// <summary>Writes seconds since 1970 as <c>strftime</c> does, following TZ and LC_TIME.</summary>
    public ByteString FormatTime(ByteString format, long seconds)
    {
        // libc opens the file that TZ names, and remembers it. Only the system's own zone is looked up afresh each time.
        ByteString? zone = _table.Get("TZ");
        if (zone is not null || _hasUsedZone)
        {
            _subshells.RequireProcess();
            _hasUsedZone = true;
        }

        return Clock.Format(format, seconds, zone, Select(_table["LC_TIME"]) as SystemLocale);
    }

    internal void Invalidate() => (_characters, _collation) = (null, null);

    private ByteString NameFor(Variable category) =>
        _table.Get(_all) is { IsEmpty: false } all ? all
        : _table.Get(category) is { IsEmpty: false } own ? own
        : _table.Get(_language) ?? default;

    private Locale Select(Variable category)
    {
        ByteString name = NameFor(category);
        if (name.IsEmpty || name.Is('C') || name.Is("POSIX"u8))
        {
            return Locale.Posix;
        }

        return (_loaded ??= []).TryGetValue(name, out Locale? locale)
            ? locale
            : _loaded[name] = new SystemLocale(name, beforeLoading: _subshells.RequireProcess);
    }
}
