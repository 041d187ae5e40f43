using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>A file such as a number in /proc/sys. It gives its value only to one read from its start, and else seems to end.</summary>
internal static class WholeValueFile
{
    /// <summary>Call at what seems the end of a generated file. Returns how much the line has grown, which is 0 at a true end.</summary>
    /// <param name="taken">The bytes that this request has put in the line. They are replaced, since the value may have changed.</param>
    public static int Read(int descriptor, in ReadRequest request, int taken, ByteBuffer line)
    {
        long end = Descriptor.Seek(descriptor, 0, SeekOrigin.Current), start = end - taken;
        Span<byte> value = stackalloc byte[Descriptor.PipeCapacity];
        value = start < 0 || ReadAt(descriptor, 1, value[..1]) != 0 ? default : value[..Math.Max(0, ReadAt(descriptor, 0, value))];
        int growth = 0;
        if (value.Length > end)
        {
            Span<byte> rest = value.Slice((int)start, Math.Min(value.Length - (int)start, request.MostBytes));
            rest = rest.IndexOf(request.Delimiter) is >= 0 and int index ? rest[..(index + 1)] : rest;
            growth = Math.Max(0, rest.Length - taken);
            line.Length -= taken;
            line.Append(rest);
        }

        Descriptor.Seek(descriptor, end + growth, SeekOrigin.Begin);
        return growth;
    }

    private static int ReadAt(int descriptor, int offset, Span<byte> buffer) =>
        Descriptor.Seek(descriptor, offset, SeekOrigin.Begin) == offset ? Descriptor.Read(descriptor, buffer) : -1;
}
