using System.Text;
using System.Text.Unicode;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.Tools.Visual.Saving;

/// <summary>A deck, symbols or a job as it lies in its file. Unchanged lines keep their bytes, and new ones take after them.</summary>
internal sealed class SourceFile
{
    private readonly SourceForm _form;
    private readonly int _codePage;

    public SourceFile(DataSet dataSet, int codePage)
    {
        _codePage = codePage;
        Path = dataSet.Medium.Name;
        var lines = SourceReader.Read(dataSet, codePage, out _form).Lines;
        Lines = _form.CardLength > 0 ? [.. lines.Select(line => line.TrimEnd(' '))] : lines;
    }

    public string Path { get; }

    /// <summary>Card images come without the blanks that fill them.</summary>
    public ImmutableArray<string> Lines { get; }

    public byte[] Bytes => _form.Bytes;

    public DataSetAttributes Attributes => _form.Attributes;

    private Encoding Encoding => field ??= _form.Encoding ?? (Utf8.IsValid(Bytes) ? TextEncoding.Utf8 : TextEncoding.Windows1252).Encoding;

    /// <summary>A file that is not there yet.</summary>
    public static SourceFile New(string path, int codePage) =>
        new(new DataSet(new MemoryMedium(path, []), DataSetAttributes.None), codePage);

    /// <summary>The bytes of the file with other lines. They are read back, so no character is ever lost or replaced.</summary>
    public byte[] With(IReadOnlyList<string> lines)
    {
        if (lines.SequenceEqual(Lines))
        {
            return Bytes;
        }

        if (_form is { IsEnveloped: true } or { Records.Prefix: not (Prefix.Rdw or Prefix.Record) })
        {
            throw Refusal("the builder reads files of its kind, but does not write them", "Copy it to plain text, and open that.");
        }

        var bytes = _form.Records is not null || _form.CardLength > 0 ? AsRecords(lines) : AsText(lines);
        var read = SourceReader.Read([new DataSet(new MemoryMedium(Path, bytes), _form.Attributes)], _codePage).Lines;
        return read.Select(line => line.TrimEnd(' ')).SequenceEqual(lines.Select(line => line.TrimEnd(' ')))
            ? bytes
            : throw Refusal("it would not be read back as it was typed", "Take unusual characters out of the lines that you changed.");
    }

    /// <summary>For each new line, the old one that it is; -1 if it is none.</summary>
    private int[] Match(IReadOnlyList<string> lines)
    {
        var start = lines.Zip(Lines).TakeWhile(pair => pair.First == pair.Second).Count();
        var end = lines.Skip(start).Reverse().Zip(Lines.Skip(start).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        var between = Enumerable.Range(start, Lines.Length - start - end).ToLookup(index => Lines[index]);
        var used = new Dictionary<string, int>();
        return [.. Enumerable.Range(0, start), .. lines.Take(start..^end).Select(NextUnused), .. Enumerable.Range(Lines.Length - end, end)];

        int NextUnused(string line)
        {
            var taken = used.GetValueOrDefault(line);
            used[line] = taken + 1;
            return between[line].Skip(taken).FirstOrDefault(-1);
        }
    }

    private byte[] AsRecords(IReadOnlyList<string> lines)
    {
        var old = _form.Records ?? Bytes.Chunk(_form.CardLength).ToList();
        var blank = Encode(" ")[0];
        var framing = Framing.ForWriting(_form.Records?.Prefix ?? Prefix.None, 0);
        var bytes = new List<byte>();
        var prefix = new byte[sizeof(int)];
        foreach (var (line, index) in lines.Zip(Match(lines)))
        {
            var text = _form.Records is null ? line.TrimEnd(' ') : line;
            var data = index >= 0 ? old[index] : Encode(text);
            if (_form.Records is null && data.Length > _form.CardLength)
            {
                throw Refusal($"its cards have {_form.CardLength} columns, and {Printing.Quoted(line)} is longer", "Shorten that line.");
            }

            framing.Write(data.Length, prefix);
            bytes.AddRange([.. prefix[..framing.Size], .. data, .. Enumerable.Repeat(blank, Math.Max(_form.CardLength - data.Length, 0))]);
        }

        return [.. bytes];
    }

    private byte[] AsText(IReadOnlyList<string> lines)
    {
        var old = new TextLines(Bytes, Encoding, Lines.Length);
        var bytes = new List<byte>(old.Mark);
        foreach (var (at, index) in Match(lines).Index())
        {
            bytes.AddRange(index >= 0 ? old.Content(index) : Encode(lines[at]));
            var staysOpen = at == lines.Count - 1 && old.LacksLastEnd && lines[at].Length > 0;
            if (!staysOpen)
            {
                bytes.AddRange(old.EndLike(index >= 0 ? index : at));
            }
        }

        return [.. bytes, .. old.Rest];
    }

    private byte[] Encode(string line)
    {
        try
        {
            return Encoding.GetBytes(line);
        }
        catch (EncoderFallbackException unknown)
        {
            throw Refusal($"its encoding has no {CharacterSet.Describe(unknown)}", "Take that character out.");
        }
    }

    private JobFailedException Refusal(string why, string hint) => new(MessageId.CannotSave, $"{Path} is not saved: {why}.", hint);
}
