using System.Text.RegularExpressions;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Wfl;

/// <summary>Parts a WFL job into its statements and the programs that stand among them as data.</summary>
internal static partial class WflReader
{
    public static bool IsJob(SourceText source) =>
        source.Lines.FirstOrDefault(line => line.TrimStart() is [not '%', ..]) is { } first && Heading().IsMatch(first);

    /// <returns>Nothing after an error.</returns>
    public static ImmutableArray<WflStatement> Read(SourceText source, bool isStrict, DiagnosticBag findings)
    {
        List<ProgramLine> lines = [.. ProgramLine.AllOf(source, isStrict)];
        var lexemes = new List<Lexeme>();
        var programs = new Dictionary<int, SourceText>();
        for (var index = 0; index < lines.Count; index++)
        {
            lexemes.AddRange(Lexer.Read(lines[index], 0, isStrict));
            if (DataHeading().IsMatch(lines[index].Text))
            {
                // Only a question mark in column 1 ends the data.
                var count = lines.Skip(index + 1).TakeWhile(line => !line.Text.StartsWith('?')).Count();
                programs[index + 1] = new SourceText(source.Name, source.Lines.Slice(index + 1, count))
                {
                    LinesBefore = source.LinesBefore + index + 1,
                };
                index += count;
            }
        }

        var terms = new Terms([.. lexemes]);
        var start = 0;
        return terms.TryParse(new WflGrammar(terms, programs).Job, ref start, findings, out var statements) ? statements : [];
    }

    [GeneratedRegex(@"^[? \t]{0,60}BEGIN\s+JOB\b", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^([^%]*[;?])?\s*(SORT|COMPILER)\s+(DATA|EBCDIC)\b", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex DataHeading();
}
