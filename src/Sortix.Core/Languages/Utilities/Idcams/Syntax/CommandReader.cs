using System.Text;
using System.Text.RegularExpressions;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Syntax;

/// <summary>Reads IDCAMS's SYSIN a sentence at a time, so that a mistake further down holds up nothing before it.</summary>
internal sealed partial class CommandReader(SourceText source, bool isStrict)
{
    private const int LastColumn = 72;

    private readonly CommandGrammar _grammar = new(isStrict);
    private int _next;
    private bool _inComment;

    /// <summary>A hyphen at the end of a card continues the command, and a plus sign continues the word too.</summary>
    /// <returns>Null after the last card.</returns>
    public Sentence? Read()
    {
        if (_next == 0)
        {
            SourceLimits.CheckCards(source, line => line);
        }

        var first = _next;
        var text = new StringBuilder();
        List<(int Offset, SourceLocation Location)> pieces = [];
        List<Diagnostic> notices = [];
        var goesOn = true;
        var joinsWord = false;
        while (goesOn && _next < source.Lines.Length)
        {
            var line = ReadCard(notices);
            var start = joinsWord ? line.Length - line.TrimStart().Length : 0;
            var isContinued = line.EndsWith('+') || line.EndsWith('-');
            joinsWord = line.EndsWith('+');
            if (line.Length > 0)
            {
                pieces.Add((text.Length, new SourceLocation(source, _next, start + 1)));
                text.Append(line[start..^(isContinued ? 1 : 0)]).Append(!joinsWord && (isContinued || _inComment) ? " " : "");
            }

            goesOn = isContinued || _inComment || text.Length == 0;
        }

        var end = new SourceLocation(source, Math.Max(_next, 1), 1);

        // A last sentence of only /* is a delimiter that has slipped from column 1, and hides nothing.
        var clauses =
            _inComment && string.Concat(source.Lines[first.._next]).Trim() != "/*"
                ?
                [
                    new FaultyClause(
                        new Diagnostic(MessageId.BadIdcamsCommand, "A comment is not closed.", end, "End it with */."),
                        Governs: true
                    ),
                ]
                : _grammar.Parse(new Statement("IDCAMS", end) { Operands = text.ToString(), Pieces = [.. pieces] }, notices);
        return _next == first ? null : new Sentence(source.Lines[first.._next], [.. notices], clauses);
    }

    [GeneratedRegex(@"^.{71}(?=[ -].{0,8}$|.\w{5}\d{3}$).")]
    private static partial Regex CardImage();

    [GeneratedRegex(@"^ *\w*\d$")]
    private static partial Regex SequenceField();

    /// <summary>Puts blanks in place of comments, so that columns stay as typed.</summary>
    private static string WithoutComments(string line, ref bool inComment)
    {
        var text = line.ToCharArray();
        for (var (i, inQuotes) = (0, false); i < text.Length; i++)
        {
            inQuotes ^= !inComment && text[i] == '\'';
            if (!inQuotes && line.AsSpan(i).StartsWith(inComment ? "*/" : "/*"))
            {
                inComment = !inComment;
                text[i] = text[++i] = ' ';
            }
            else if (inComment)
            {
                text[i] = ' ';
            }
        }

        return new string(text).TrimEnd();
    }

    private string ReadCard(List<Diagnostic> notices)
    {
        var card = source.Lines[_next++].TrimEnd();
        var isCut = card.Length > LastColumn && (isStrict || CardImage().IsMatch(card));
        var line = WithoutComments(isCut ? card[..LastColumn] : card, ref _inComment);
        if (isCut && !_inComment && !SequenceField().IsMatch(card.AsSpan(LastColumn)))
        {
            var margin = new SourceLocation(source, _next, LastColumn + 1);
            var hint = "End the card with a hyphen by column 72, and go on with the next.";
            notices.Add(new Diagnostic(MessageId.PastLastColumn, "The text past column 72 is lost, here as on z/OS.", margin, hint));
        }

        return line;
    }
}
