namespace Posh.Runtime.Builtins;

/// <summary><c>false</c>.</summary>
internal static class FalseBuiltin
{
    public static Flow Run(Invocation _) => ExitStatus.Failure;
}
