namespace Posh.EndToEnd.Tests;

/// <summary>A test that changes user ids or makes namespaces, and so is skipped for anyone who may not.</summary>
public sealed class RootFactAttribute : FactAttribute
{
    private static readonly bool IsAllowed = Environment.IsPrivilegedProcess
        && Shell.Run(new Launch("unshare", "--pid", "--fork", "--mount-proc", "true") { Program = "/usr/bin/env" }).Status == 0;

    public RootFactAttribute() => Skip = IsAllowed ? null : "Needs root and namespaces.";
}
