using Posh.Measuring.Tables;
using Posh.Text;
using static Posh.Measuring.Profiling.Wording;

namespace Posh.Measuring.Profiling;

/// <summary>A profile as text for a person.</summary>
internal static class ProfileTable
{
    private const int MostRows = 30, LongestText = 72;

    public static void Write(Profile profile, ByteBuffer output)
    {
        Section(profile, RecordKind.Line, $"{"time",11} {"calls",9}  line", "lines", output);
        Section(profile, RecordKind.Function, $"{"own",11} {"total",11} {"calls",9}  function", "functions", output);
        Section(profile, RecordKind.DotFile, $"{"own",11} {"total",11} {"calls",9}  dot file", "dot files", output);
        output.Append(Summary(profile) + "\n");
    }

    private static void Section(Profile profile, RecordKind kind, string heading, string plural, ByteBuffer output)
    {
        List<Item> items = [.. profile.Items.Where(item => item.Kind == kind)];
        items.Sort((left, right) => Math.Max(right.Own, right.Total).CompareTo(Math.Max(left.Own, left.Total)));
        List<Item> shown = items[..Math.Min(items.Count, MostRows)];
        if (shown.Count == 0)
        {
            return;
        }

        output.Append(heading + "\n");
        int width = shown.Max(item => Show(item.Name).Length);
        foreach (Item item in shown)
        {
            string total = kind == RecordKind.Line ? "" : $" {Milliseconds(item.Total),11}";
            string row = $"{Milliseconds(item.Own),11}{total} {item.Calls,9}  {Show(item.Name).PadRight(width)}  ";
            output.Append((row + (kind == RecordKind.Line ? Shorten(Show(item.Detail), LongestText) : Show(item.Detail))).TrimEnd() + "\n");
        }

        output.Append(items.Count > shown.Count ? $"{"",11} and {items.Count - shown.Count} more {plural}\n\n" : "\n");
    }
}
