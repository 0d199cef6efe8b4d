using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>FINDREP.</summary>
/// <param name="input">The records as the statement gets them, before any clause.</param>
internal sealed class FindRepBinder(ItemScope scope, RecordLayout input)
{
    private static readonly MessageId Fault = MessageId.BadFindRep;

    private Lexicon Terms => scope.Context.Terms;

    public BoundAction? Bind(Operand operand)
    {
        var errors = scope.Context.Diagnostics.ErrorCount;
        if (operand.Nested(Fault, Fault) is not { } operands)
        {
            return null;
        }

        var pairs = Pairs(operands);
        var layout = scope.Layout;
        var start = Number("STARTPOS", 1, ByteRange.LastPosition) + Terms.Origin;
        var end = Number("ENDPOS", 1, ByteRange.LastPosition) + Terms.Origin;
        var most = Number("DO", 1, 1000);
        var stated = Number("MAXLEN", layout.DataOffset + 1 - scope.HiddenBytes, ByteRange.LastPosition) + scope.HiddenBytes;
        operands.TryTake("OVERRUN", Terms.Keyword("ERROR", "TRUNC"), out var overrun, Fault);
        operands.TryTake("SHIFT", Terms.Keyword("YES", "NO"), out var shift, Fault);
        operands.RejectRest();
        if (scope.Context.Diagnostics.ErrorCount > errors || pairs.Length == 0)
        {
            return null;
        }

        // Where the length is only a guess, the result gets all the room that it could need. A variable record that an
        // earlier clause has shortened may grow back to the input's LRECL.
        var growth = pairs.Max(pair =>
            Math.Min(most ?? int.MaxValue, layout.Length / pair.Find.Length) * (long)Math.Max(0, pair.Put.Length - pair.Find.Length)
        );
        var room =
            layout.CanWiden ? RecordLayout.MaxFixedLength
            : layout.IsVariable ? Math.Max(layout.Length, input.Length)
            : layout.Length;
        var length = stated ?? (int)Math.Min(layout.Length + (growth * pairs.Length), room);
        var action = new FindRepAction(pairs, layout.IsVariable ? 0 : layout.Length, scope.Charset.Blank, operand.Location)
        {
            Start = Math.Max((start ?? 1) - 1, layout.DataOffset),
            End = end ?? int.MaxValue,
            MostReplacements = most ?? int.MaxValue,
            MaxLength = length,
            Cuts = overrun == "TRUNC",
            Shifts = shift != "NO",
        };
        return new BoundAction(action, layout with { Length = length, CanWiden = layout.CanWiden && stated is null });

        int? Number(string name, int least, int greatest) => (int?)operands.Take(name)?.Count(least, greatest, Fault);
    }

    private (byte[] Find, byte[] Put)[] Pairs(OperandList operands)
    {
        if (operands.Require(Fault, "IN", "INOUT") is not { } find)
        {
            return [];
        }

        var isPaired = find.Name == "INOUT";
        var constants = Constants(find, index => isPaired && index % 2 == 1);
        var put = isPaired ? null : operands.Require(Fault, "OUT");
        var results = put is null ? [] : Constants(put, _ => true);
        if (isPaired ? constants.Length % 2 != 0 : results.Length > 1)
        {
            scope.Context.Diagnostics.Add(
                Fault,
                (put ?? find).Location,
                isPaired ? "INOUT takes constants in pairs." : "OUT takes one constant."
            );
            return [];
        }

        return isPaired
            ? [.. constants.Chunk(2).Select(pair => (pair[0], pair[1]))]
            : [.. results.SelectMany(result => constants.Select(constant => (constant, result)))];
    }

    private byte[][] Constants(Operand operand, Func<int, bool> mayBeEmpty)
    {
        var rule = Terms.ListOf(
            Parser.Map(
                (count, constant) => (Count: count.GetValueOrDefault(1), Constant: constant),
                Terms.Integer.OrNothing(),
                Terms.Constant
            )
        );
        return operand.TryParse(rule, out var found, Fault)
            ? [.. found.Select((item, index) => Repeated(item.Constant, item.Count, mayBeEmpty(index)))]
            : [];
    }

    private byte[] Repeated(ConstantSyntax constant, int count, bool mayBeEmpty)
    {
        if (scope.Context.Encode(constant, Fault, mayBeEmpty) is not { } bytes)
        {
            return [];
        }

        if (count is < 1 or > 256 || count * bytes.Length > 256)
        {
            scope.Context.Diagnostics.Add(Fault, constant.Location, "A repeated constant holds 1 to 256 bytes.");
            return [];
        }

        return [.. Enumerable.Repeat(bytes, count).SelectMany(copy => copy)];
    }
}
