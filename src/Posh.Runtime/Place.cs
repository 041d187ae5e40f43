namespace Posh.Runtime;

/// <summary>Where a command stands in its shell or subshell.</summary>
public enum Place : byte
{
    /// <summary>Something may run after it.</summary>
    Inner,

    /// <summary>It is last, but inside a function, an <c>eval</c> or a redirected group.</summary>
    Enclosed,

    /// <summary>Nothing runs after it, so a program can take over the process.</summary>
    Last,

    /// <summary>It is all of an asynchronous list. Its redirections are never undone, so no copy keeps a pipe open.</summary>
    Only,
}

public static class Places
{
    /// <summary>The place of the body of a function, an <c>eval</c> or a redirected group that stands here.</summary>
    public static Place Enclose(this Place place) => place == Place.Inner ? Place.Inner : Place.Enclosed;
}
