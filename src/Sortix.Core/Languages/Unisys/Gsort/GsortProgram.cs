using Sortix.DataSets;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>A program in the fixed-column GSORT language, which rebuilds records as it sorts them, and can total them.</summary>
internal sealed class GsortProgram : UnisysProgram
{
    private static readonly string[] InputNames = ["INPUT", .. Enumerable.Range(1, 8).Select(number => $"INPUT{number}")];

    private readonly SpecificationReader _specifications;
    private readonly bool _isStrict;
    private readonly bool _isWhole;

    public GsortProgram(ProgramText text, JobContext job, DiagnosticBag findings)
    {
        _specifications = new SpecificationReader(text, job.Settings, findings);
        _isStrict = job.Settings.IsStrict;
        _isWhole = !findings.HasErrors;
        Inputs = [.. InputNames.Where(job.Dds.Contains).DefaultIfEmpty(InputNames[0]).Select(name => new ProgramFile(name))];
        CheckInputs(job.Dds, findings);
    }

    /// <summary>Those that the user has equated, lowest number first.</summary>
    public override ImmutableArray<ProgramFile> Inputs { get; }

    public override ProgramFile Output { get; } = new("OUTPUT");

    public override IEnumerable<string> FileNames => InputNames.Append(Output.Name);

    public override bool IsListed => _specifications.Header.IsListed;

    public override Recipe? Bind(FieldRules rules, DiagnosticBag findings)
    {
        if (!_isWhole)
        {
            return null;
        }

        var header = _specifications.Header;
        var sets = _specifications.Sets;
        var reach = FindReach();
        var collation = new Collation(rules, header, _specifications.AlternateSequence, _isStrict, findings);
        var tests = new TestBinder(collation);
        var tested = sets.Select(set => (set, tests.Bind(set))).ToList();
        var work = new WorkRecord(header, sets, collation, findings);
        return findings.HasErrors
            ? null
            : new Recipe([.. work.Stages(tested, reach.Length)], reach)
            {
                OutputLength = work.OutputLength,
                IsBinary = work.ShowsNumber,
                SkipsEmptyOutput = !header.WritesEmptyFile,
            };
    }

    private Reach FindReach()
    {
        var reach = new Reach();
        foreach (var set in _specifications.Sets)
        {
            foreach (var test in set.Tests)
            {
                reach.Add(test.Field, test.At(9));
                reach.Add(test.Other ?? default, test.At(20));
            }

            set.Fields.ForEach(line => reach.Add(line.Field ?? default, line.At(9)));
        }

        return reach;
    }

    private void CheckInputs(DdTable dds, DiagnosticBag findings)
    {
        if (dds.Contains("INPUT") && dds.Contains("INPUT1"))
        {
            findings.Add(
                MessageId.UnisysBadFiles,
                null,
                "BOTH INPUT AND INPUT1 FILE STATEMENTS PRESENT",
                "They are one file: name it once."
            );
        }
        else if (_specifications.Header.Job == GsortJob.Addresses && Inputs.Sum(input => dds.Find(input.Name).Length) > 1)
        {
            findings.Add(MessageId.UnisysBadFiles, null, "SORTA INVALID WITH MULTIPLE INPUT FILES", "Record numbers point into one file.");
        }
    }
}
