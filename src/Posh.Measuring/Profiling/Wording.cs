using System.Globalization;
using Posh.Measuring.Tables;
using Posh.Text;

namespace Posh.Measuring.Profiling;

/// <summary>What the forms of a profile write alike.</summary>
internal static class Wording
{
    public static string Summary(Profile profile) =>
        $"{Milliseconds(profile.Seconds)} in all, {profile.Processes} {(profile.Processes == 1 ? "process" : "processes")} started";

    public static string Milliseconds(double seconds) => (seconds * 1000).ToString("0.00", CultureInfo.InvariantCulture) + " ms";

    /// <summary>Valid Unicode with no control characters, whatever the script held.</summary>
    public static string Show(ByteString text) =>
        string.Concat(Quoting.Visible(text.ToString().Replace('\t', ' ')).EnumerateRunes()
            .Select(character => character.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : character.ToString()));

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(length - (char.IsLowSurrogate(text[length - 2]) ? 3 : 2))] + "..";

    public static string Title(Item item) => item.Kind == RecordKind.Line ? $"{Show(item.Name)} {Show(item.Detail)}" : Show(item.Name);
}
