using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>
/// Finds the commas between operands, so that each operand is parsed, and its errors are reported, on its own. It also
/// bounds the nesting, which keeps the recursive rules off the end of the stack.
/// </summary>
internal static class OperandSplitter
{
    public const int MaxNesting = 100;

    /// <returns>Null, with the error in <paramref name="fault"/>, if parentheses or quotes do not pair up.</returns>
    public static List<Range>? Split(Statement statement, Range within, out Diagnostic? fault)
    {
        var text = statement.Operands;
        var (start, length) = within.GetOffsetAndLength(text.Length);
        var end = start + length;
        var operands = new List<Range>();
        var open = new Stack<int>();
        fault = null;
        for (var i = start; i < end && fault is null; i++)
        {
            switch (text[i])
            {
                case '"' when statement.Operation == Statement.Parm:
                    // JPn"text": a closing quote that is missing is supplied.
                    i = text.IndexOf('"', i + 1) is >= 0 and var quote ? quote : end;
                    break;
                case '\'' when text.IndexOf('\'', i + 1, end - i - 1) is >= 0 and var closing:
                    i = closing;
                    break;
                case '\'':
                    fault = Error(
                        i,
                        "This constant has no closing apostrophe.",
                        "Write two apostrophes for one inside a constant. "
                            + "To continue a constant, fill the card to column 71 and mark column 72."
                    );
                    break;
                case '(' when open.Count == MaxNesting:
                    fault = new Diagnostic(
                        MessageId.LimitExceeded,
                        $"Parentheses are nested more than {MaxNesting} deep.",
                        statement.Locate(i)
                    );
                    break;
                case '(':
                    open.Push(i);
                    break;
                case ')' when !open.TryPop(out _):
                    fault = Error(i, "This parenthesis closes nothing.", null);
                    break;
                case ',' or ';' when open.Count == 0:
                    operands.Add(start..i);
                    start = i + 1;
                    break;
            }
        }

        fault ??= open.TryPeek(out var unclosed)
            ? Error(
                unclosed,
                "This parenthesis is never closed.",
                "A blank ends the operands, and so does column 71. To go on to the next card, end this one with a comma."
            )
            : null;
        return fault is null ? [.. operands, start..end] : null;

        Diagnostic Error(int offset, string message, string? hint) => new(MessageId.Syntax, message, statement.Locate(offset), hint);
    }
}
