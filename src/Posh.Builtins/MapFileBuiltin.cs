using Posh.Builtins.Reading;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>mapfile [-t] [-d delim] [-n count] [-O origin] [-s count] [-u fd] [array]</c>, also called <c>readarray</c>.</summary>
internal static class MapFileBuiltin
{
    public static Flow Run(Invocation call)
    {
        var request = new ReadRequest(Descriptor.StandardInput, (byte)'\n');
        (bool trims, int most, int skipped, int? origin) = (false, 0, 0, null);
        while (call.NextOption("td:n:O:s:u:C:c:", out char option))
        {
            trims |= option == 't';
            most = option == 'n' ? Readers.CountOf(call, option) : most;
            skipped = option == 's' ? Readers.CountOf(call, option) : skipped;
            origin = option == 'O' ? Readers.CountOf(call, option) : origin;
            request = option switch
            {
                'd' => request with { Delimiter = Readers.DelimiterOf(call.OptionArgument) },
                'u' => request with { Descriptor = Readers.DescriptorOf(call) },
                'C' or 'c' => throw call.UsageError($"-{option}: {Extension.ForeignOption.Hint}"),
                _ => request,
            };
        }

        Variable array = Readers.IndexedArray(call, call.OptionalOperand() ?? "MAPFILE");
        List<ByteString> lines = [];
        var line = new ByteBuffer();
        ReadResult result = ReadResult.Complete;
        while (result == ReadResult.Complete && (most == 0 || lines.Count < most))
        {
            call.Shell.Subshells.Forker!.CountStep();
            result = call.Interpreter.StandardInput.Read(request, line);
            if (line.Length > 0 && skipped-- <= 0)
            {
                line.Length -= trims && result == ReadResult.Complete ? 1 : 0;
                line.CutAtNul();
                lines.Add(line.Take());
            }

            line.Clear();
        }

        int status = result switch
        {
            ReadResult.Failed => throw call.Error($"cannot read: {Errors.Last.Describe()}"),
            ReadResult.EndOfFile => 0,
            _ => Readers.StatusOf(call, result),
        };
        Store(call.Shell.Variables, array, lines, origin);
        return status;
    }

    /// <param name="origin">Where the lines go among the elements that are there. Null replaces those.</param>
    private static void Store(VariableTable variables, Variable array, List<ByteString> lines, long? origin)
    {
        if (origin is not { } index)
        {
            variables.SetElements(array, [.. lines]);
            return;
        }

        variables.MakeArray(array);
        lines.ForEach(line => variables.SetElement(array, index++, line));
    }
}
