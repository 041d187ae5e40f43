using System.Diagnostics.CodeAnalysis;
using Posh.Text;

// Mono.Posix has fork only in its older class. The calls used here need no helper library, so the shell is one file.
#pragma warning disable CS0618
using Syscall = Mono.Posix.Syscall;

namespace Posh.Unix;

/// <summary>What <c>waitpid</c> said of a child.</summary>
public readonly record struct WaitStatus(int Raw)
{
    public static WaitStatus Running => new(0xFFFF);

    public bool IsRunning => this == Running;

    public bool IsStopped => (Raw & 0xFF) == 0x7F;

    public bool HasEnded => !IsRunning && !IsStopped;

    public bool WasKilled => HasEnded && (Raw & 0x7F) != 0;

    public bool DumpedCore => WasKilled && (Raw & 0x80) != 0;

    /// <summary>The signal that stopped or killed the child.</summary>
    public int Signal => IsStopped ? (Raw >> 8) & 0xFF : Raw & 0x7F;

    /// <summary>The value for <c>$?</c>.</summary>
    public int ExitStatus => IsStopped || WasKilled ? 128 + Signal : (Raw >> 8) & 0xFF;

    public static WaitStatus Exited(int status) => new((status & 0xFF) << 8);
}

/// <summary>Creates, signals and waits for processes. Failure is -1 or false, with the cause in <see cref="Errors.Last"/>.</summary>
public static unsafe class Processes
{
    private const int NoHang = 1, ReportStopped = 2, ReportContinued = 8;

    public static int CurrentId => Libc.GetProcessId();

    public static int ParentId => Libc.GetParentId();

    public static int CurrentGroup => Syscall.getpgrp();

    public static int Fork() => Syscall.fork();

    /// <summary>Starts a program, in the folder where relative paths start. Caught signals get their default action in it.</summary>
    /// <returns>
    /// Its process, or -1. Where <c>vfork</c> is only <c>fork</c>, as in an emulator, the parent cannot learn of a failure. The call then
    /// returns in the child too, with 0, and the child is set up as the program would have been.
    /// </returns>
    public static int Spawn(ByteString path, ReadOnlySpan<ByteString> arguments, CStringArray environment, in ProgramSetUp setUp)
    {
        ResourceLimit limit = setUp.AddressSpace ?? default;
        using var argv = new CStringArray(arguments);
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        fixed (DescriptorCopy* copies = setUp.Descriptors)
        {
            var differences = new Shim.Differences
            {
                Ignore = setUp.Ignore.Bits,
                Restore = setUp.Restore.Bits,
                AddressSpace = setUp.AddressSpace is null ? null : &limit,
                Copies = copies,
                CopyCount = setUp.Descriptors.Length,
                Directory = FileSystem.Base,
                CreationMask = setUp.CreationMask ?? -1,
            };
            return Shim.Spawn(name, argv.Pointer, environment.Pointer, &differences);
        }
    }

    /// <summary>Replaces this process. It returns only if that failed.</summary>
    public static void Execute(ByteString path, ReadOnlySpan<ByteString> arguments, CStringArray environment, ResourceLimit? addressSpace)
    {
        Shim.Report();
        using var argv = new CStringArray(arguments);
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        {
            if (addressSpace is not { } limit)
            {
                _ = Libc.Execute(name, argv.Pointer, environment.Pointer);
                return;
            }

            ResourceLimit before = Resources.GetLimit(Resource.AddressSpace);
            if (Resources.SetLimit(Resource.AddressSpace, limit))
            {
                _ = Libc.Execute(name, argv.Pointer, environment.Pointer);
                Errno error = Errors.Last;
                _ = Resources.SetLimit(Resource.AddressSpace, before)
                    || Resources.SetLimit(Resource.AddressSpace, limit with { Soft = limit.Hard });
                Errors.Last = error;
            }
        }
    }

    /// <summary>This is process 1, or a subreaper.</summary>
    public static bool AdoptsOrphans
    {
        get
        {
            const int GetSubreaper = 37;
            int isSubreaper = 0;
            _ = Libc.GetProcessSetting(GetSubreaper, ref isSubreaper);
            return isSubreaper != 0 || CurrentId == 1;
        }
    }

    /// <summary>Returns a child that ended, stopped or continued; without <paramref name="block"/>, 0 if none has.</summary>
    public static int WaitForAny(bool block, out WaitStatus status)
    {
        Contact.Note();
        int child = Libc.Wait(-1, out int raw, ReportStopped | ReportContinued | (block ? 0 : NoHang));
        status = new WaitStatus(raw);
        return child;
    }

    /// <summary>Waits for one child to end.</summary>
    public static void Reap(int child) => _ = Libc.Wait(child, out _, options: 0);

    /// <summary>A negative <paramref name="target"/> is a process group.</summary>
    public static bool Kill(int target, int signal)
    {
        Contact.Note();
        Syscall.kill(target, signal);
        return Errors.Last == Errno.None;
    }

    public static bool Exists(int process) => Kill(process, signal: 0) || Errors.Last != Errno.NoProcess;

    public static bool SetGroup(int process, int group) => Syscall.setpgid(process, group) == 0;

    /// <summary>Makes the real ids the effective and saved ones too, for good.</summary>
    public static bool DropPrivileges()
    {
        Identity ids = Identity.Current;
        return Syscall.setregid(ids.RealGroup, ids.RealGroup) == 0 && Syscall.setreuid(ids.RealUser, ids.RealUser) == 0;
    }

    /// <summary>Ends the process at once: the runtime has nothing to flush, and its shutdown expects a finalizer thread.</summary>
    [DoesNotReturn]
    public static void Exit(int status)
    {
        Shim.Report();
        Libc.Exit(status);
        throw new InvalidOperationException("_exit returned");
    }
}
