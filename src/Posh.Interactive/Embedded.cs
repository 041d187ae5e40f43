namespace Posh.Interactive;

/// <summary>The files that are compiled into the shell.</summary>
internal static class Embedded
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
