using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Posh.Syntax;
using Posh.Syntax.Tree;

namespace Posh.Fuzz.Targets;

/// <summary>Spells out a syntax tree without its positions, so that two can be compared. It owes nothing to the printer.</summary>
internal static class TreeOutline
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];

    public static string Of(Command command)
    {
        var outline = new StringBuilder();
        Write(command, outline);
        return outline.ToString();
    }

    private static void Write(object? node, StringBuilder outline)
    {
        switch (node)
        {
            case null or bool or int or char or string or Enum or ByteString:
                outline.Append('<').Append(node).Append('>');
                break;
            case Extension extension:
                Write(extension.Hint, outline);
                break;
            case Array items:
                WriteAll("", items.Cast<object>(), outline);
                break;
            case SequentialList { Commands: [var only] }:
                Write(only, outline);
                break;
            case SequentialList list:
                WriteAll("List", Flatten(list), outline);
                break;
            case DeferredList list:
                Write(list.GetBody(default), outline);
                break;
            case FunctionDefinition function:
                WriteAll("Function", [function.Name, function.GetBody(default)], outline);
                break;
            case CommandSubstitution substitution:
                WriteAll("Substitution", [substitution.IsQuoted, substitution.Body], outline);
                break;
            case Word word:
                // An empty string beside other quoted text changes nothing.
                bool hasQuotedText = word.Parts.Any(part => part is Literal { IsQuoted: true, Text.IsEmpty: false });
                WriteAll("Word", word.Parts.Where(part => !hasQuotedText || part is not Literal { Text.IsEmpty: true }), outline);
                break;
            default:
                Type type = node.GetType();
                WriteAll(type.Name, Properties.GetOrAdd(type, PropertiesOf).Select(item => item.GetValue(node)), outline);
                break;
        }
    }

    private static IEnumerable<Command> Flatten(Command command) =>
        command is SequentialList list ? list.Commands.SelectMany(Flatten) : [command];

    private static void WriteAll(string kind, IEnumerable<object?> children, StringBuilder outline)
    {
        outline.Append(kind).Append('(');
        foreach (object? child in children)
        {
            Write(child, outline);
        }

        outline.Append(')');
    }

    /// <summary>What the parser stored, as opposed to what is worked out from that or cached by the evaluator.</summary>
    private static PropertyInfo[] PropertiesOf(Type type) =>
    [
        .. type.GetProperties().Where(property =>
            property.Name is not (nameof(Command.Position) or nameof(Command.End) or nameof(Word.Offset))
            && property.PropertyType != typeof(object)
            && property.GetMethod!.IsDefined(typeof(CompilerGeneratedAttribute))),
    ];
}
