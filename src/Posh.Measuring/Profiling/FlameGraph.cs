using System.Globalization;
using Posh.Measuring.Tables;
using Posh.Text;

namespace Posh.Measuring.Profiling;

/// <summary>A profile as an SVG picture. It holds no script: a browser shows each box's title on hover.</summary>
internal static class FlameGraph
{
    private const int Width = 1200, Margin = 10, Top = 56, RowHeight = 20, MostBoxes = 5000;
    private const double LetterWidth = 7.3;

    public static void Write(Profile profile, ByteBuffer output)
    {
        List<Box> widest = [.. profile.Boxes];
        widest.Sort((left, right) => left.Total != right.Total ? right.Total.CompareTo(left.Total) : left.Depth - right.Depth);
        HashSet<Box> drawn = [.. widest.Take(MostBoxes)];
        int height = Top + (RowHeight * (drawn.Max(box => box.Depth) + 1)) + Margin;
        output.Append($$"""
            <?xml version="1.0" encoding="UTF-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {{Width}} {{height}}" preserveAspectRatio="xMidYMin meet">
            <style>
            text { font: 12px monospace; fill: #1c1c1c; white-space: pre; pointer-events: none }
            g:hover rect { stroke: #000 }
            </style>
            <rect width="{{Width}}" height="{{height}}" fill="#fff"/>
            <text x="{{Margin}}" y="22" style="font-size: 15px; font-weight: bold">{{Escape(Heading(profile))}}</text>
            <text x="{{Margin}}" y="42">Width is wall time. Files are green, functions orange, lines blue. Hover for details.</text>

            """);

        // Where the next child of each box goes.
        Dictionary<Box, double> next = [];
        foreach (Box box in profile.Boxes.Where(drawn.Contains))
        {
            double fraction = profile.Seconds > 0 ? box.Total / profile.Seconds : 0;
            double width = fraction * (Width - (2 * Margin));
            double x = next[box] = box.Parent is null ? Margin : (next[box.Parent] += width) - width;
            WriteBox(box, x, width, fraction, output);
        }

        output.Append("</svg>\n");
    }

    private static string Heading(Profile profile) =>
        $"{Wording.Shorten(Wording.Show(profile.Boxes[0].Item.Name), 80)}: {Wording.Summary(profile)}";

    private static void WriteBox(Box box, double x, double width, double fraction, ByteBuffer output)
    {
        Item item = box.Item;
        int y = Top + (RowHeight * box.Depth);
        string title = Wording.Title(item);
        string place = item.Kind == RecordKind.Function ? $", defined at {Wording.Show(item.Detail)}" : "";
        string details = $"{title}{place}\n{Wording.Milliseconds(box.Total)} here, {Number(100 * fraction)}% of the run\n"
            + $"{item.Calls} {(item.Calls == 1 ? "call" : "calls")} in all";
        output.Append($"<g><title>{Escape(details)}</title>");
        output.Append($"""<rect x="{Number(x)}" y="{y}" width="{Number(width)}" height="{RowHeight - 1}" fill="{Colour(item)}"/>""");
        if ((int)((width - 6) / LetterWidth) is >= 4 and int room)
        {
            output.Append($"""<text x="{Number(x + 3)}" y="{y + 14}">{Escape(Wording.Shorten(Caption(item, title, room), room))}</text>""");
        }

        output.Append("</g>\n");
    }

    /// <summary>Where room is short, a line's text says more than its place, and a file's name more than its folder.</summary>
    private static string Caption(Item item, string title, int room) =>
        title.Length <= room ? title
        : item.Kind == RecordKind.Line ? Wording.Show(item.Detail)
        : title[(title.LastIndexOf('/') + 1)..];

    /// <summary>The shade follows the name, which sets neighbours apart.</summary>
    private static string Colour(Item item)
    {
        int hue = item.Kind switch { RecordKind.Function => 20, RecordKind.Line => 195, _ => 100 };
        long shade = Fingerprint.Of(item.Name) & int.MaxValue;
        return $"hsl({hue + (shade % 23)},75%,{66 + (shade % 17)}%)";
    }

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
