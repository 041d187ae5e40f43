using System.Globalization;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>ulimit [-H|-S] [-a | -resource [newlimit]]</c>.</summary>
internal static class UlimitBuiltin
{
    private static readonly Limit[] Limits =
    [
        new('c', Resource.Core, 512, "core file size (512-byte blocks)"),
        new('d', Resource.Data, 1024, "data segment size (KiB)"),
        new('f', Resource.FileSize, 512, "file size (512-byte blocks)"),
        new('l', Resource.LockedMemory, 1024, "locked memory (KiB)"),
        new('m', Resource.ResidentSet, 1024, "resident set size (KiB)"),
        new('n', Resource.OpenFiles, 1, "open files"),
        new('r', Resource.RealTimePriority, 1, "real-time priority"),
        new('s', Resource.Stack, 1024, "stack size (KiB)"),
        new('t', Resource.ProcessorTime, 1, "processor time (seconds)"),
        new('u', Resource.Processes, 1, "processes"),
        new('v', Resource.AddressSpace, 1024, "address space (KiB)"),
        new('w', Resource.FileLocks, 1, "file locks"),
    ];

    public static Flow Run(Invocation call)
    {
        (bool hard, bool soft) = (false, false);
        List<Limit> chosen = [];
        while (call.NextOption("HSacdflmnprstuvw", out char option))
        {
            // dash has -p where other shells have -u.
            char letter = option == 'p' ? 'u' : option;
            (hard, soft) = (hard || letter == 'H', soft || letter == 'S');
            chosen.AddRange(Array.FindAll(Limits, limit => letter == 'a' || limit.Letter == letter));
        }

        chosen = chosen.Count > 0 ? chosen : [.. Array.FindAll(Limits, limit => limit.Resource == Resource.FileSize)];
        if (call.OptionalOperand() is { } operand)
        {
            if (chosen is not [var only])
            {
                throw call.UsageError("only one limit can be set at a time");
            }

            Set(call, only, operand, hard || !soft, soft || !hard);
            return 0;
        }

        foreach (Limit limit in chosen)
        {
            if (!Resources.TryGetLimit(limit.Resource, out _))
            {
                throw call.Error($"cannot get the limit on {limit.Description}: {Errors.Last.Describe()}");
            }

            ResourceLimit current = call.Shell.Limits.Get(limit.Resource);
            ulong value = hard && !soft ? current.Hard : current.Soft;
            string text = value == ResourceLimit.Unlimited ? "unlimited" : (value / limit.Unit).ToString(CultureInfo.InvariantCulture);
            call.WriteLine(chosen.Count == 1 ? text : $"-{limit.Letter}: {limit.Description,-33} {text}");
        }

        return 0;
    }

    private static void Set(Invocation call, Limit limit, ByteString operand, bool hard, bool soft)
    {
        ulong value = operand.Is("unlimited"u8) ? ResourceLimit.Unlimited
            : Numbers.TryParseDigits(Numbers.Unpadded(operand), 10, out ulong units) && units <= ulong.MaxValue / limit.Unit
                ? units * limit.Unit
            : throw call.Error($"{operand}: not a valid limit");
        ResourceLimit current = call.Shell.Limits.Get(limit.Resource);
        if (!call.Shell.Limits.Set(limit.Resource, new ResourceLimit(soft ? value : current.Soft, hard ? value : current.Hard)))
        {
            throw call.Error($"cannot set the limit on {limit.Description}: {Errors.Last.Describe()}");
        }
    }

    private readonly record struct Limit(char Letter, Resource Resource, ulong Unit, string Description);
}
