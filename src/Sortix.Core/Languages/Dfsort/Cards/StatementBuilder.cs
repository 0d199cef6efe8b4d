using System.Text;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Cards;

/// <summary>Joins the operands of a statement's cards.</summary>
internal sealed class StatementBuilder(Statement head)
{
    private readonly StringBuilder _operands = new();
    private readonly List<(int Offset, SourceLocation Location)> _pieces = [];

    /// <param name="start">Where the text was typed.</param>
    public StatementBuilder Append(string text, SourceLocation start)
    {
        _pieces.Add((_operands.Length, start));
        _operands.Append(text);
        return this;
    }

    public Statement Build() => head with { Operands = _operands.ToString(), Pieces = [.. _pieces] };
}
