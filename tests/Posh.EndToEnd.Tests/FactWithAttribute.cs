namespace Posh.EndToEnd.Tests;

/// <summary>A test that needs a file from an optional package, and is skipped without it.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] paths) =>
        Skip = Array.Find(paths, path => !File.Exists(path)) is { } missing ? $"Needs {missing}." : null;
}
