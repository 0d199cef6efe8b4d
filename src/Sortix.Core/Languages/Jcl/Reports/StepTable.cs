using Sortix.Languages.Jcl.Model;

namespace Sortix.Languages.Jcl.Reports;

/// <summary>The table that closes a run.</summary>
internal static class StepTable
{
    /// <summary>The columns from this one on are numbers.</summary>
    private const int FirstNumber = 4;

    public static IEnumerable<string> Lines(IEnumerable<StepResult> results)
    {
        List<string[]> rows =
        [
            ["JOB", "STEP", "PROGRAM", "RESULT", "IN", "OUT", "SECONDS"],
            .. results.Select(Row),
        ];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        return rows.Select(row =>
            string.Join(
                    "  ",
                    row.Select((cell, column) => column < FirstNumber ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))
                )
                .TrimEnd()
        );
    }

    private static string[] Row(StepResult result) =>
        [
            result.Job,
            result.Step,
            result.Program,
            result.Status,
            $"{result.Records?.In}",
            $"{result.Records?.Out}",
            result.Time == default ? "" : $"{result.Time.TotalSeconds:0.000}",
        ];
}
