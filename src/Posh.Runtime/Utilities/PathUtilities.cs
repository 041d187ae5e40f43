using Posh.Text;

namespace Posh.Runtime.Utilities;

/// <summary><c>basename</c> and <c>dirname</c>. Each gives null for a form whose result the standard leaves open.</summary>
internal static class PathUtilities
{
    public static ByteString? Basename(ReadOnlySpan<ByteString> operands)
    {
        if (operands.Length is not (1 or 2) || !IsPlain(operands[0]))
        {
            return null;
        }

        ByteString path = WithoutLastSlashes(operands[0]);
        ByteString name = path[(path.Span.LastIndexOf((byte)'/') + 1)..];
        ByteString suffix = operands.Length > 1 ? operands[1] : default;
        return path.IsEmpty ? "/" : name != suffix && name.Span.EndsWith(suffix) ? name[..^suffix.Length] : name;
    }

    public static ByteString? Dirname(ReadOnlySpan<ByteString> operands)
    {
        if (operands is not [var path] || !IsPlain(path))
        {
            return null;
        }

        ByteString folder = WithoutLastSlashes(path[..(WithoutLastSlashes(path).Span.LastIndexOf((byte)'/') + 1)]);
        return !folder.IsEmpty ? folder : path.StartsWith('/') ? "/" : ".";
    }

    private static bool IsPlain(ByteString path) => path.Length is > 0 and < 4096 && !path.Span.StartsWith("//"u8);

    private static ByteString WithoutLastSlashes(ByteString path) => path[..path.Span.TrimEnd((byte)'/').Length];
}
