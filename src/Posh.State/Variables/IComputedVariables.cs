using Posh.Text;

namespace Posh.State.Variables;

/// <summary>The variables that the shell works out when they are read. That takes most of the other parts of the state.</summary>
internal interface IComputedVariables
{
    bool Has(ReadOnlySpan<byte> name);

    ElementList Read(Variable variable);

    /// <summary>Whether the variable has acted on the assignment and stays computed. If not, it becomes ordinary.</summary>
    bool Absorbs(Variable variable, ByteString value);
}

/// <summary>How a variable with the integer attribute gets its value.</summary>
public interface IIntegerEvaluator
{
    long Evaluate(ByteString expression);
}
