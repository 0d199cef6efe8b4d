using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Data;

/// <summary>Answers for the records of a draft's inputs.</summary>
internal sealed class DataView(OpenDraft draft, Pager pager)
{
    private const int RecordsToJudgeBy = 200;

    public static string Describe(DataSetFormat format, CharacterSet charset) =>
        format.Text is { } text ? $"Lines of text, {text.Encoding.Name}" : $"{format.Recfm}: {format.Layout}, {charset.Name}";

    public DataPage Page(DataRequest request)
    {
        var input = Find(request.Dd);
        if (input.Input is not { } open)
        {
            return new DataPage(input.Dd, "", 0, false, false, [], [], input.Fault is null ? [] : Lengths(input.Dd), Report(input.Fault));
        }

        var page = Read(open, request.First, request.Count);
        var rows = new Rows(input.Fields.Shown, open.Layout, draft.Rules);

        // Records with no line ends between them pass for one long line.
        var isDoubtful = page.Fault is { Id.IsFatal: true } || (open.Format.LreclIsGuessed && page.Total == 1);
        var surplus = new Diagnostic(
            MessageId.ViewLimited,
            $"Only the first {FieldSet.MostOffered:N0} fields are listed. The deck can name any."
        );
        return new DataPage(
            input.Dd,
            Describe(open.Format, open.Charset),
            page.Total,
            page.IsTotalEstimated,
            page.IsFirstEstimated,
            rows.Fields,
            [.. page.Records.Select((record, index) => rows.Of(page.First + index, record))],
            isDoubtful && page.First == 1 ? Lengths(input.Dd) : [],
            [.. Report(page.Fault), .. Report(input.Fields.All.Length > FieldSet.MostOffered ? surplus : null)]
        );
    }

    public RangeGuess Guess(RangeRequest request)
    {
        var input = Find(request.Dd);
        var range = new FieldSyntax(request.Position, request.Length, default);
        if (input.Input is not { } open || !range.IsInRange || request.Decimals is < 0 or >= Number.MaxDigits)
        {
            throw Problems.Refusal("There are no such columns to look at.");
        }

        var names = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"FIELD{number}");
        return new RangeGuess(
            names.First(name => !input.Fields.Terms.Symbols.ContainsKey(name)),
            Guesses.Formats(Read(open, request.First, RecordsToJudgeBy).Records, range.Range, request.Decimals, draft.Rules)
        );
    }

    private static Problem[] Report(Diagnostic? message) => message is null ? [] : [Problems.Of(message)];

    private Page Read(Input input, long first, int count)
    {
        var page = pager.Read(input, Math.Clamp(first, 1, long.MaxValue / 2), Math.Clamp(count, 1, Rows.Most));
        return page with { Records = [.. Rows.Fitting(page.Records)] };
    }

    private DraftInput Find(string? ddName) =>
        Array.Find(draft.Inputs, input => ddName is null || input.Dd == ddName)
        ?? throw Problems.Refusal($"The deck does not read {Printing.Quoted(ddName)}.");

    private Choice[] Lengths(string ddName)
    {
        Choice[] lengths = [];
        Problems.Catch(() => lengths = Guesses.Lengths(draft.Setup.ToLook("").Dds.Find(ddName)[0]));
        return lengths;
    }
}
