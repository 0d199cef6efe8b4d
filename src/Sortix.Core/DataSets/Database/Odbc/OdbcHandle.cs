using System.Text;
using static Sortix.DataSets.Database.Odbc.DriverManager;

namespace Sortix.DataSets.Database.Odbc;

internal enum HandleKind : short
{
    Environment = 1,
    Connection = 2,
    Statement = 3,
}

/// <summary>A call has failed. The message is the driver's, and may hold a password.</summary>
internal sealed class OdbcException(string message) : Exception(message);

/// <summary>An object of the driver manager's, and its diagnostics.</summary>
internal sealed unsafe class OdbcHandle : IDisposable
{
    /// <summary>In place of a string's length: it ends with a NUL.</summary>
    public const short Terminated = -3;

    private readonly HandleKind _kind;

    public OdbcHandle(HandleKind kind, OdbcHandle? parent)
    {
        if (SQLAllocHandle(kind, parent?.Value ?? 0, out var value) is not (Success or SuccessWithInfo))
        {
            throw new OdbcException(parent?.Diagnostics() ?? "The ODBC driver manager cannot start.");
        }

        _kind = kind;
        Value = value;
        IsWide = parent?.IsWide ?? true;
    }

    public nint Value { get; private set; }

    /// <summary>Whether text goes as UTF-16. Otherwise it goes as UTF-8, which the driver manager passes on untouched.</summary>
    public bool IsWide { get; set; }

    public void Check(short result)
    {
        if (result is not (Success or SuccessWithInfo))
        {
            throw new OdbcException(Diagnostics());
        }
    }

    /// <summary>The text before the first NUL.</summary>
    public string Decode(ReadOnlySpan<byte> text) => (IsWide ? Encoding.Unicode : Encoding.UTF8).GetString(text).Split('\0', 2)[0];

    /// <summary>What the last call had to say.</summary>
    public string Diagnostics()
    {
        // A message that was cut could end in a part of a password, which would not be known for one.
        const short Room = 16_000;
        const int MostRecords = 20;
        var records = new List<string>();
        for (short number = 1; number <= MostRecords; number++)
        {
            var state = new byte[6 * sizeof(char)];
            var text = new byte[Room * sizeof(char)];
            fixed (
                byte* stateBytes = state,
                    textBytes = text
            )
            {
                var result = IsWide
                    ? SQLGetDiagRecW(_kind, Value, number, stateBytes, out _, textBytes, Room, out _)
                    : SQLGetDiagRec(_kind, Value, number, stateBytes, out _, textBytes, Room, out _);
                if (result is not (Success or SuccessWithInfo))
                {
                    break;
                }
            }

            records.Add($"[{Decode(state)}] {Decode(text)}");
        }

        return records.Count > 0 ? string.Join(' ', records.Distinct()) : "The driver gives no reason.";
    }

    public void Dispose()
    {
        if (Value != 0)
        {
            _ = SQLFreeHandle(_kind, Value);
            Value = 0;
        }
    }
}
