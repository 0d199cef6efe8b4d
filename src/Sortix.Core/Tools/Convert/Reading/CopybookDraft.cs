using System.Text;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Tools.Convert.Making;
using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show;

namespace Sortix.Tools.Convert.Reading;

/// <summary>Writes a copybook that fits every row of a CSV file. What is wrong with a row is left for the conversion to report.</summary>
internal static class CopybookDraft
{
    private const string RecordName = "CSV-RECORD";

    public static string Write(TextChunker text, CsvHeader header, NumberStyle style, CharacterSet charset, CancellationToken cancellation)
    {
        var surveys = header.Names.Select(_ => new ColumnSurvey(style, charset)).ToArray();
        var chunk = new ByteBuffer();
        var rows = new CsvRows(header.Dialect);
        var characters = new Column<char>();
        try
        {
            while (text.Claim(chunk, header.Dialect.LengthOfWholeRows))
            {
                cancellation.ThrowIfCancellationRequested();
                for (rows.Start(chunk); rows.HasMore; )
                {
                    var values = rows.Read();
                    for (var i = 0; i < Math.Min(values.Length, surveys.Length); i++)
                    {
                        var room = characters.Take(values[i].Length);
                        surveys[i].Add(FormulaGuard.TakeOff(room[..Encoding.UTF8.GetChars(values[i].Bytes, room)]).TrimEnd(' '));
                    }
                }
            }
        }
        catch (BadRecordException)
        {
            // The conversion comes to it with the row's number.
        }

        HashSet<string> taken = [RecordName];
        var entries =
            from column in header.Names.Index()
            where column.Item != "" || surveys[column.Index].HasValues
            let name = ColumnNames.Candidates(column.Item, column.Index + 1).FirstOrDefault(it => ColumnNames.IsUsable(it) && taken.Add(it))
            select $"           05  {name, -30} {surveys[column.Index].Picture}.\n";
        return $"       01  {RecordName}.\n{string.Concat(entries)}";
    }

    /// <summary>What the values of one column need.</summary>
    private sealed class ColumnSurvey(NumberStyle style, CharacterSet charset)
    {
        /// <summary>A number's field has room for the total of a million of the largest, so that SUM does not overflow.</summary>
        private const int DigitsForTotals = 6;
        private const int LeastDigits = 15;
        private const int LeastTelephoneDigits = 8;

        private int _length;
        private int _wholeDigits;
        private int _decimals;
        private bool _isText;

        // A value such as 1,250 has decimals only if another shows that its mark is the point. If none does, the conversion names it.
        private bool _hasDoubt;
        private bool _showsPoint;

        public bool HasValues => _length > 0;

        public string Picture
        {
            get
            {
                var decimals = Math.Max(_decimals, _hasDoubt && _showsPoint ? Numeral.GroupSize : 0);
                if (_isText || !HasValues || _wholeDigits + decimals >= Number.MaxDigits)
                {
                    return $"PIC X({Math.Max(_length, 1)})";
                }

                var digits = Math.Clamp((_wholeDigits + decimals + DigitsForTotals) | 1, LeastDigits, Number.MaxDigits);
                return $"PIC S9({digits - decimals}){(decimals > 0 ? $"V9({decimals})" : "")} COMP-3";
            }
        }

        public void Add(ReadOnlySpan<char> text)
        {
            _length = Math.Max(_length, LengthOf(text));
            text = text.Trim();
            if (_isText || text.IsEmpty)
            {
                return;
            }

            var fault = Numeral.Read(text, style, scale: 0, out var numeral);
            _isText = fault is NumeralFault.NoNumber or NumeralFault.TooLong || IsCode(text);
            _hasDoubt |= fault == NumeralFault.Ambiguous;
            _showsPoint |= numeral.Decimals > 0 && text.Contains(style.Point);
            _wholeDigits = Math.Max(_wholeDigits, numeral.WholeDigits);
            _decimals = Math.Max(_decimals, numeral.Decimals);
        }

        /// <summary>As a number, 007 would lose its zeros, +4930123456 its plus, and 192.168.100.200 and 12E3 their meaning.</summary>
        private bool IsCode(ReadOnlySpan<char> text) =>
            text is ['0', >= '0' and <= '9', ..]
            || (text is ['+', >= '1' and <= '9', ..] && text.Length > LeastTelephoneDigits && !text.ContainsAny('.', ','))
            || text.Count(style.Point) > 1
            || (text.IndexOfAny('E', 'e') is >= 0 and var letter && text[letter..] is not [_, '+' or '-', ..]);

        private int LengthOf(ReadOnlySpan<char> text)
        {
            try
            {
                return Ascii.IsValid(text) ? text.Length : charset.Encoding.GetByteCount(text);
            }
            catch (EncoderFallbackException)
            {
                return text.Length;
            }
        }
    }
}
