using System.Runtime.CompilerServices;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>RANDOM, SECONDS and their like. Strict mode has none of them.</summary>
internal sealed class ComputedVariables(ShellEnvironment shell) : IComputedVariables
{
    public ByteString Version { get; set; }

    public bool Has(ReadOnlySpan<byte> name) => name.Length switch
    {
        1 => name[0] == '_',
        3 => name.SequenceEqual("UID"u8),
        4 => name.SequenceEqual("EUID"u8),
        6 => name.SequenceEqual("RANDOM"u8) || name.SequenceEqual("OSTYPE"u8),
        7 => name.SequenceEqual("SECONDS"u8),
        8 => name.SequenceEqual("HOSTNAME"u8) || name.SequenceEqual("FUNCNAME"u8),
        10 => name.SequenceEqual("PIPESTATUS"u8),
        12 => name.SequenceEqual("EPOCHSECONDS"u8) || name.SequenceEqual("POSH_VERSION"u8),
        13 => name.SequenceEqual("EPOCHREALTIME"u8),
        _ => false,
    };

    public ElementList Read(Variable variable) =>
        variable.Name.Is("POSH_VERSION"u8) ? Scalar(Version)
        : shell.IsStrict ? default
        : variable.Name.Is("RANDOM"u8) ? Scalar(NextRandom(variable))
        : variable.Name.ToString() switch
        {
            "_" => Scalar(shell.Variables.LastArgument.Text),
            "UID" => Scalar(Identity.Current.RealUser),
            "EUID" => Scalar(Identity.Current.EffectiveUser),
            "OSTYPE" => Scalar("linux-gnu"),
            "HOSTNAME" => Scalar(ProcessImage.HostName),
            "SECONDS" => Scalar((Environment.TickCount64 - shell.StartTick + variable.State.Number) / 1000),
            "EPOCHSECONDS" => Scalar(Clock.Now),
            "EPOCHREALTIME" => Scalar(RealTime()),
            "PIPESTATUS" => Array(shell.PipeStatus.All.ConvertAll(status => ByteString.FromNumber(status))),
            _ => FunctionNames(),
        };

    public bool Absorbs(Variable variable, ByteString value)
    {
        bool isRandom = variable.Name.Is("RANDOM"u8);
        bool restarts = shell.Level == Level.Bashisms && (isRandom || variable.Name.Is("SECONDS"u8));
        if (!restarts || !Numbers.TryParseDecimal(value, out long number))
        {
            return false;
        }

        shell.Variables.Remember(variable, isRandom
            ? Unsafe.BitCast<Generator, long>(new Generator((uint)number, 0, Depth))
            : (number * 1000) - (Environment.TickCount64 - shell.StartTick));
        return true;
    }

    private short Depth => (short)(shell.Subshells.Depth + 1);

    private static ElementList Scalar(ByteString value) => new(value, null);

    private static ElementList Scalar(long value) => Scalar(ByteString.FromNumber(value));

    private static ElementList Array(List<ByteString> values)
    {
        var others = new IndexedArray();
        for (int i = 1; i < values.Count; i++)
        {
            others.Set(i, values[i]);
        }

        return values.Count == 0 ? default : new ElementList(values[0], others);
    }

    private ByteString RealTime()
    {
        const long Million = 1_000_000;
        long micros = Clock.Microseconds;
        ByteString fraction = ByteString.FromNumber(Million + (micros % Million))[1..];
        return ByteString.Concat(ByteString.FromNumber(micros / Million), shell.Variables.Locales.Radix, fraction);
    }

    private ElementList FunctionNames()
    {
        List<ByteString> names = [];
        bool hasFunction = false;
        foreach (CallFrame frame in shell.Calls.Frames)
        {
            hasFunction |= frame.IsFunction;
            names.Add(frame.IsFunction ? frame.Name : "source");
        }

        names.Reverse();
        bool runsFile = !shell.Is(ShellOptions.CommandString | ShellOptions.StandardInput);
        return Array(!hasFunction ? [] : runsFile ? [.. names, "main"] : names);
    }

    /// <summary>The generator of Park and Miller, folded to 15 bits, so that a seed gives the numbers that it gives in bash.</summary>
    private short NextRandom(Variable variable)
    {
        (uint seed, short last, short depth) = Unsafe.BitCast<long, Generator>(variable.State.Number);
        seed = depth == Depth ? seed : Entropy.Next();
        short next;
        do
        {
            seed = (uint)((seed == 0 ? 123459876 : seed) * 16807L % int.MaxValue);
            next = (short)(((seed >> 16) ^ seed) & short.MaxValue);
        }
        while (next == last);

        shell.Variables.Remember(variable, Unsafe.BitCast<Generator, long>(new Generator(seed, next, Depth)));
        return next;
    }

    /// <param name="Depth">One more than the depth of the subshell that seeded it. A deeper one seeds its own.</param>
    private readonly record struct Generator(uint Seed, short Last, short Depth);
}
