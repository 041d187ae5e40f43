using Posh.Syntax.Tree;

namespace Posh.Runtime;

/// <summary>Runs a tree. Evaluation calls expansion, scripts and subshells, and they call back through this alone.</summary>
public interface IEvaluator
{
    Flow Execute(Command command, Place place);
}
