using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Sortix.DataSets.Database.Odbc;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Database.Drivers;

/// <summary>
/// Runs one query and reads its values, through a driver that is taken at its word. Subclasses make good what particular drivers
/// get wrong. Values come as text, since a driver rounds or cuts in silence on the way to most other forms.
/// </summary>
internal class Driver(OdbcConnection connection) : IDisposable
{
    /// <summary>A character may take four bytes, and each of those two hexadecimal digits.</summary>
    private const int BytesPerCharacter = 8;
    private const int SpareBytes = 1024;
    private const int MostBytes = (BytesPerCharacter * RecordLayout.MaxFixedLength) + SpareBytes;

    private readonly byte[] _bytes = new byte[MostBytes];
    private readonly char[] _characters = new char[MostBytes];

    /// <summary>Whether the driver gives UTF-16; null until it has been asked for some.</summary>
    private bool? _givesWide = connection.IsWide ? null : false;

    protected static Encoding StrictUtf8 { get; } = new UTF8Encoding(false, true);

    protected OdbcConnection Connection => connection;

    protected OdbcStatement Rows { get; } = connection.NewStatement();

    /// <summary>Starts the query, in a way that cannot change the database.</summary>
    public virtual ImmutableArray<Column> Start(string select)
    {
        if (string.Concat(select.Where(character => !char.IsAscii(character))) is { Length: > 0 } others && !connection.Carries(others))
        {
            throw new JobFailedException(
                MessageId.BadQuery,
                "The query has characters beyond ASCII, which would be altered on their way to this driver.",
                "Use the database's Unicode driver."
            );
        }

        connection.BeginTransaction();
        Rows.Execute(select);
        return ColumnTypes.Choose(Rows.Describe());
    }

    /// <returns>False after the last row.</returns>
    public bool NextRow() => Rows.Fetch();

    /// <param name="bytes">Valid until the next value is read.</param>
    /// <returns>False for a null.</returns>
    public virtual bool TryReadBytes(int index, Column column, out ReadOnlySpan<byte> bytes)
    {
        var isThere = TryRead(index, column, SqlType.Binary, out var value);
        bytes = value;
        return isThere;
    }

    /// <param name="text">Valid until the next value is read.</param>
    /// <returns>False for a null.</returns>
    public virtual bool TryReadText(int index, Column column, out ReadOnlySpan<char> text)
    {
        if (column.Kind != ColumnKind.Float)
        {
            return TryReadCharacters(index, column, out text);
        }

        // Many drivers print only 15 of a double's digits.
        var isThere = TryRead(index, column, SqlType.Double, out _);
        text = isThere ? Format(MemoryMarshal.Read<double>(_bytes), "R") : [];
        return isThere;
    }

    public void Dispose() => Rows.Dispose();

    protected bool TryReadCharacters(int index, Column column, out ReadOnlySpan<char> text)
    {
        if (_givesWide != false)
        {
            try
            {
                var isWideThere = TryRead(index, column, SqlType.WideChar, out var wide);
                if (isWideThere)
                {
                    _givesWide = true;
                }

                text = MemoryMarshal.Cast<byte, char>(wide);
                return isWideThere;
            }
            catch (OdbcException) when (_givesWide is null)
            {
                // If the cause is not that it is an ANSI driver, it will fail again.
                _givesWide = false;
            }
        }

        var isThere = TryRead(index, column, SqlType.Char, out var bytes);
        text = Decode(column, bytes, StrictUtf8);
        return isThere;
    }

    protected bool TryRead(int index, Column column, SqlType form, out Span<byte> value)
    {
        // Some drivers clear all the room that they are given.
        var room = _bytes.AsSpan(0, Math.Min((BytesPerCharacter * column.Size) + SpareBytes, MostBytes));
        var fetched = Rows.Read(index, form, room, out value);
        return fetched == Fetched.TooLong ? throw column.Misfit("has a value that is far too long for it") : fetched == Fetched.Whole;
    }

    protected ReadOnlySpan<char> Decode(Column column, ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        try
        {
            return _characters.AsSpan(0, encoding.GetChars(bytes, _characters));
        }
        catch (DecoderFallbackException error)
        {
            throw column.Misfit(
                $"holds X'{Convert.ToHexString(error.BytesUnknown ?? [])}', which is not {encoding.WebName.ToUpperInvariant()}",
                "Have the driver send UTF-8, or select the column as a binary type."
            );
        }
    }

    protected ReadOnlySpan<char> Format(double number, string format)
    {
        number.TryFormat(_characters, out var length, format, CultureInfo.InvariantCulture);
        return _characters.AsSpan(0, length);
    }
}
