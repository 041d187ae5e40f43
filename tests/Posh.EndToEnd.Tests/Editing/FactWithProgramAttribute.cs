namespace Posh.EndToEnd.Tests.Editing;

/// <summary>A test that needs a program which has no fixed place, and is skipped unless it is on PATH.</summary>
public sealed class FactWithProgramAttribute : FactAttribute
{
    public FactWithProgramAttribute(string name) => Skip = FolderOf(name) is null ? $"Needs {name} on PATH." : null;

    public static string? FolderOf(string name) =>
        Environment.GetEnvironmentVariable("PATH")?.Split(':').FirstOrDefault(folder => File.Exists(Path.Combine(folder, name)));
}
