using Posh.State.Descriptors;
using Posh.Unix;

namespace Posh.State.Jobs;

/// <summary>Holds a child back until its parent is ready. It is a pipe, which the parent opens by closing.</summary>
public sealed class Gate((PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd) pipe) : IDisposable
{
    /// <summary>Call in the child. It returns once the parent has disposed of the gate.</summary>
    public void Pass()
    {
        pipe.WriteEnd.Dispose();
        Descriptor.Read(pipe.ReadEnd.Number, stackalloc byte[1]);
        pipe.ReadEnd.Dispose();
    }

    public void Dispose()
    {
        pipe.WriteEnd.Dispose();
        pipe.ReadEnd.Dispose();
    }
}
