using Posh.Text;

namespace Posh.State;

/// <summary>How a part of the state tells the user. Wording a message takes most of the other parts.</summary>
internal interface IErrors
{
    /// <summary>Reports a shell error, and returns the exception to throw.</summary>
    ShellException Error(string message, int status = ExitStatus.Failure);

    /// <summary>The same for a process or descriptor that the system refused.</summary>
    ShellException ResourceError(string action);

    /// <summary>Writes to standard error as it is.</summary>
    void Write(ByteString text);
}
