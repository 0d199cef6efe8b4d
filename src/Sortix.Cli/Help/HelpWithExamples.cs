using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sortix.Cli.Help;

/// <summary><c>--help</c>: the usual page, and then commands to copy.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = usual.Invoke(parseResult);
        if (ExamplesOf(parseResult.CommandResult.Command) is { } examples)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n  {examples.ReplaceLineEndings("\n  ")}");
        }

        return status;
    }

    public static string? ExamplesOf(Command command) =>
        (command is RootCommand ? "" : command.Name) switch
        {
            "" => """
                sortix -e 'SORT FIELDS=(1,8,CH,A)' --sortin names.txt --sortout -
                sortix --sysin sales.ctl --sortin sales.dat,RECFM=FB,LRECL=350 --sortout sorted.dat
                sortix -e 'MERGE FIELDS=(1,8,CH,A)' --sortin a.txt --sortin b.txt --sortout all.txt
                sortix --sysin join.ctl --dd SORTJNF1=orders.txt --dd SORTJNF2=customers.txt --sortout -
                """,
            "icetool" => """
                sortix icetool --toolin report.tool --dd IN=sales.dat,RECFM=FB,LRECL=350 --dd RPT=report.txt
                sortix icetool --toolin split.tool --dd CTL1CNTL=split.ctl --dd IN=sales.txt --dd OUT=west.txt
                """,
            "task" => """
                sortix task /shared/sortix-3f9c2a417be05d68/sort-1c0ffee5/manifest.json map 0
                """,
            "icegener" => """
                sortix icegener --dd SYSUT1=in.dat,RECFM=FB,LRECL=80 --dd SYSUT2=out.txt,FILEDATA=TEXT
                """,
            "jcl" => """
                sortix jcl NIGHTLY.jcl --catalog data --dry-run
                sortix jcl NIGHTLY.jcl --catalog data --program PRICE=./price --skip IKJEFT01 --junit steps.xml
                """,
            "receive" => """
                sortix receive jobs.xmi --catalog data
                sortix receive sales.xmi --catalog data --name SHOP.SALES
                """,
            "check" => """
                sortix check sales.ctl --symnames sales.sym --recfm FB --lrecl 350
                sortix check jobs/ --format sarif
                """,
            "explain" => """
                sortix explain --sysin sales.ctl --recfm FB --lrecl 350
                sortix explain --sysin sales.ctl --sortin sales.txt --trace 12
                sortix explain ICE027A
                """,
            "visual" => """
                sortix visual --sortin sales.dat --copybook sales.cpy
                sortix visual sales.ctl --sortin sales.dat,RECFM=FB,LRECL=350
                """,
            "unisys" => """
                sortix unisys late.srt
                sortix unisys late.srt --dd IN=loans.dat,RECFM=FB,LRECL=180 --dd OUT=late.dat
                sortix unisys totals.srt --dd INPUT=sales.txt --dd OUTPUT=-
                """,
            "show" => """
                sortix show sales.dat,RECFM=FB,LRECL=350 --records 1-5 --hex
                sortix show sales.dat,RECFM=FB,LRECL=350 --copybook sales.cpy --format csv
                """,
            "compare" => """
                sortix compare zos.dat,RECFM=FB,LRECL=350 ours.txt
                sortix compare zos.dat ours.dat --lrecl 350 --keys 1,16,CH,A --ignore 279,26
                """,
            "convert" => """
                sortix convert sales.dat sales.csv --copybook sales.cpy
                sortix convert sales.csv sales.dat --copybook sales.cpy
                sortix convert all.dat all.parquet --copybook all.cpy --layout SALE=KIND,EQ,1 --layout REFUND
                sortix convert prices.csv prices.dat --write-copybook prices.cpy
                """,
            "symbols" => """
                sortix symbols sales.cpy > sales.sym
                sortix symbols events.cpy --rdw
                """,
            "histogrm" => """
                sortix histogrm smf.dat,RECFM=VBS
                sortix histogrm names.txt --bucket 20
                """,
            "ssort" => """
                sortix ssort NAMES DATA A SORTED DATA A BYNAME SORT A
                sortix ssort '(DDN JAN DDN FEB)' BOTH DATA T --dd JAN=jan.txt --dd FEB=feb.txt --disk T=/tmp
                """,
            "mfsort" => """
                sortix mfsort 'SORT FIELDS=(1,8,CH,A)' USE names.txt RECORD F,80 ORG LS GIVE sorted.txt
                sortix mfsort take nightly.prm --dd SALES=sales.dat
                """,
            "defaults" => """
                sortix defaults
                sortix defaults --config site.conf
                """,
            "completion" => """
                source <(sortix completion bash)
                sortix completion fish > ~/.config/fish/completions/sortix.fish
                """,
            "man" => """
                man -l <(sortix man)
                sortix man > sortix.1
                """,
            _ => null,
        };
}
