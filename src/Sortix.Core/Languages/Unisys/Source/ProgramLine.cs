using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Source;

/// <summary>One record of a program: text in columns 1-72, a sequence number in 73-80 and a version mark in 81-90.</summary>
internal sealed partial class ProgramLine
{
    public const int TextColumns = 72;

    private const int SequenceColumns = 8;
    private const int AllColumns = 90;

    private readonly SourceText _source;
    private readonly int _number;

    public ProgramLine(SourceText source, int number, bool isStrict)
    {
        _source = source;
        _number = number;
        var padded = Typed.PadRight(AllColumns);
        var sequence = padded.AsSpan(TextColumns, SequenceColumns);
        var isCard = source.HasColumns && (isStrict || (padded.AsSpan(AllColumns).IsWhiteSpace() && SequenceField().IsMatch(sequence)));
        Text = isCard && Typed.Length > TextColumns ? Typed[..TextColumns] : Typed;
        Sequence = isCard && long.TryParse(sequence, out var value) ? value : null;
    }

    public string Typed => _source.Lines[_number - 1];

    /// <summary>Columns 1-72, or the whole of a line that is plainly not a card image.</summary>
    public string Text { get; }

    public long? Sequence { get; }

    public static IEnumerable<ProgramLine> AllOf(SourceText source, bool isStrict)
    {
        SourceLimits.CheckCards(source, line => line);
        return Enumerable.Range(1, source.Lines.Length).Select(number => new ProgramLine(source, number, isStrict));
    }

    public SourceLocation At(int column) => new(_source, _number, column);

    [GeneratedRegex("^ *([A-Za-z]*[0-9]+)?$")]
    private static partial Regex SequenceField();
}
