using System.Runtime.InteropServices;

namespace Posh.Unix;

/// <param name="Source">-1 to close the target.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct DescriptorCopy(int Source, int Target);

/// <summary>How a program's process is to differ from this one.</summary>
/// <param name="Restore">The signals that get their default action back.</param>
/// <param name="Descriptors">Made in this order.</param>
public readonly record struct ProgramSetUp(
    SignalSet Ignore, SignalSet Restore, ResourceLimit? AddressSpace, int? CreationMask, DescriptorCopy[] Descriptors);
