using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Languages.Mfsort;

/// <summary>Reads a file's name, and the RECORD, ORG and KEY that follow it in any order.</summary>
internal sealed class FileReader(WordScanner words, Instructions read)
{
    public static JobFailedException Unreadable(string what, SourceLocation location) =>
        new(
            new Diagnostic(
                MessageId.UnreadableOrganisation,
                $"{what} file, whose layout belongs to its COBOL system. Sortix cannot read or write it.",
                location,
                "Unload it to ORG SQ or ORG LS with that system's tools, or load it from such a file."
            )
        );

    public void ReadFile(string ddName, bool isInput)
    {
        var file = new FileClause(ddName, ReadName(isInList: false), isInput);
        while (NextClause() is { } keyword)
        {
            if (keyword.Upper == "KEY")
            {
                SkipKey(keyword);
            }
            else if (keyword.Upper == "ORG" ? file.Organisation is not null : file.Record is not null)
            {
                throw keyword.Wrong($"{file.Name.Text} has its {keyword.Upper} already.");
            }
            else
            {
                file =
                    keyword.Upper == "ORG" ? file with { Organisation = ReadOrganisation() } : file with { Record = ReadRecord(keyword) };
            }
        }

        read.Files.Add(file);
    }

    public Word ReadName(bool isInList)
    {
        words.Skip("=");
        var typed = words.Peek();
        var name = words.NextName(isInList);
        if (name.IsEnd || (name.Text == typed.Text && name.Upper is "USE" or "GIVE" or "RECORD" or "ORG"))
        {
            throw name.Wrong("A file's name is missing here.", "Is a variable unset?");
        }

        return name.Text.Contains('\0') ? throw name.Wrong("A file's name cannot hold X'00'.") : name;
    }

    public RecordClause ReadRecord(Word keyword)
    {
        words.Skip("=");
        var isEnclosed = words.Skip("(");
        var kind = words.Next();
        var first = NextLength();
        var second = kind.Upper == "V" ? NextLength() : null;
        if (kind.Upper is not ("F" or "V") || (kind.Upper == "F" ? first is null or 0 : second == 0 || first > second))
        {
            throw kind.Wrong(
                "RECORD takes F and a length, or V with the least and the greatest length.",
                "Write RECORD F,80 or RECORD V,1,80."
            );
        }

        if (isEnclosed && !words.Skip(")"))
        {
            throw words.Peek().Wrong("RECORD's parenthesis is not closed.");
        }

        return kind.Upper == "F" ? new(false, first!.Value, first, keyword.Location) : new(true, first ?? 0, second, keyword.Location);
    }

    private Word? NextClause()
    {
        var comma = words.Peek().Text == "," ? 1 : 0;
        var isClause = words.Peek(comma).Upper switch
        {
            "ORG" or "KEY" => true,
            "RECORD" => words.Peek(comma + 1).Upper is not ("TYPE" or "LENGTH"),
            _ => false,
        };
        if (!isClause)
        {
            return null;
        }

        words.Skip(",");
        return words.Next();
    }

    private int? NextLength()
    {
        if (!words.Peek(words.Peek().Text == "," ? 1 : 0).IsNumber)
        {
            return null;
        }

        words.Skip(",");
        var number = words.Next();
        return int.TryParse(number.Text, out var length) && length <= RecordLayout.MaxFixedLength
            ? length
            : throw number.Wrong($"A record has at most {RecordLayout.MaxFixedLength} bytes.");
    }

    private Organisation ReadOrganisation()
    {
        words.Skip("=");
        var word = words.Next();
        return word.Upper switch
        {
            "SQ" => Organisation.SQ,
            "LS" => Organisation.LS,
            "LSF" => Organisation.LSF,
            "IX" => throw Unreadable("ORG IX is an indexed", word.Location),
            "RL" => throw Unreadable("ORG RL is a relative", word.Location),
            _ => throw word.Wrong($"ORG cannot be '{word.Text}'.", "Give SQ for records, or LS for lines."),
        };
    }

    private void SkipKey(Word keyword)
    {
        words.Skip("=");
        if (!words.Skip("("))
        {
            throw keyword.Wrong("KEY takes a list in parentheses.");
        }

        while (!words.Skip(")"))
        {
            if (words.Next().IsEnd)
            {
                throw keyword.Wrong("KEY's parenthesis is not closed.");
            }
        }

        read.Findings.Add(MessageId.NotUsed, keyword.Location, "KEY is not used: only an indexed file has keys.");
    }
}
