using Pidgin;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Cms;

/// <summary>A file of the SSORT command.</summary>
internal abstract record CmsFile;

/// <summary><c>name type mode</c>.</summary>
/// <param name="Disk">The mode's letter in upper case, or <c>*</c> for any disk.</param>
internal sealed record FileId(string Name, string Type, char Disk) : CmsFile
{
    public string FileName => $"{Name}.{Type}";

    public override string ToString() => $"{Name} {Type} {Disk}";
}

/// <summary><c>DDN ddname</c>.</summary>
internal sealed record Filedef(string DdName) : CmsFile;

/// <summary><c>SSORT input output [control]</c>.</summary>
/// <param name="Control">Null if the statements are typed.</param>
internal sealed record SsortOperands(ImmutableArray<CmsFile> Inputs, CmsFile Output, CmsFile? Control)
{
    /// <summary>CMS's own characters, of which none can lead out of a folder.</summary>
    private static readonly Parser<char, string> Word = Parser<char>
        .Token(character => char.IsAsciiLetterOrDigit(character) || "$#@+-_".Contains(character, StringComparison.Ordinal))
        .AtLeastOnceString()
        .Before(SkipWhitespaces);

    private static readonly Parser<char, char> Mode = Parser<char>
        .Token(char.IsAsciiLetter)
        .Before(Digit.OrNothing())
        .Or(Char('*'))
        .Before(Not(LetterOrDigit))
        .Before(SkipWhitespaces)
        .As(char.ToUpperInvariant);

    private static readonly Parser<char, CmsFile> File = Word.Bind(first =>
        first.Equals("DDN", StringComparison.OrdinalIgnoreCase)
            ? Word.As(CmsFile (ddName) => new Filedef(ddName))
            : Map((type, disk) => (CmsFile)new FileId(first, type, disk), Word, Mode)
    );

    private static readonly Parser<char, SsortOperands> Command = Map(
        (inputs, output, control) => new SsortOperands([.. inputs], output, control.GetValueOrDefault()),
        SkipWhitespaces.Then(
            File.AtLeastOnce().Between(Char('(').Then(SkipWhitespaces), Char(')').Then(SkipWhitespaces)).Or(File.Repeat(1))
        ),
        File,
        File.OrNothing().Before(Parser<char>.End)
    );

    public static SsortOperands Parse(string text)
    {
        var result = Command.Parse(text);
        var place = new SourceLocation(new SourceText("ssort", [text]), 1, 1 + (result.Success ? 0 : result.Error!.ErrorOffset));
        if (result is { Success: true, Value.Inputs.Length: <= CmsOutputs.MostFiles })
        {
            return result.Value;
        }

        throw new JobFailedException(
            new Diagnostic(
                MessageId.BadCmsCommand,
                result.Success
                    ? $"There can be at most {CmsOutputs.MostFiles} inputs."
                    : "An input, an output and perhaps a control file are expected.",
                place,
                "Each is NAME TYPE MODE, such as MYFILE DATA A, or DDN and a name that --dd defines. Several inputs go in parentheses."
            )
        );
    }
}
