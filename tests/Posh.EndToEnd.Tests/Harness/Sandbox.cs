namespace Posh.EndToEnd.Tests.Harness;

/// <summary>A temporary folder that holds an empty home folder and an empty working folder.</summary>
public sealed class Sandbox : IDisposable
{
    /// <summary>Mode 755.</summary>
    public const UnixFileMode Executable = (UnixFileMode)0b111_101_101;

    public Sandbox()
    {
        File.SetUnixFileMode(Root, Executable);
        Directory.CreateDirectory(Home);
        Directory.CreateDirectory(WorkingFolder);
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("csh-posix-test-").FullName;

    public string Home => Path.Combine(Root, "home");

    public string WorkingFolder => Path.Combine(Root, "cwd");

    /// <summary>Resolves a path from the working folder, or from the home folder if it starts with <c>~/</c>.</summary>
    public string PathOf(string path) =>
        path.StartsWith("~/", StringComparison.Ordinal) ? Path.Combine(Home, path[2..]) : Path.GetFullPath(path, WorkingFolder);

    /// <summary>Writes a file, with the folders that lead to it, and returns its full path.</summary>
    public string Write(string path, string text, bool executable = false)
    {
        path = PathOf(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, Bytes.Encode(text));
        if (executable)
        {
            File.SetUnixFileMode(path, Executable);
        }

        return path;
    }

    public string Read(string path) => Bytes.Decode(File.ReadAllBytes(PathOf(path)));

    public void Dispose()
    {
        // .NET can neither name a file that is not UTF-8 nor enter a folder that a test has locked.
        using var remover = new Session(
            ["/bin/sh", "-c", "chmod -R u+rwx \"$0\"; exec rm -rf \"$0\"", Root], null, ["PATH=/usr/bin:/bin"], "/", new("/dev/null"));
        remover.WaitForExit();
    }

    internal void GiveTo(int user)
    {
        foreach (string folder in (string[])[Root, Home, WorkingFolder])
        {
            Libc.Check(Libc.ChangeOwner(folder, user, user));
        }
    }
}
