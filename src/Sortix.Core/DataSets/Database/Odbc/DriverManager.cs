using System.Runtime.InteropServices;

namespace Sortix.DataSets.Database.Odbc;

/// <summary>
/// The functions of ODBC's driver manager that a query needs. Some drivers, Db2's among them, write only 32 bits of an
/// SQLLEN, so each is passed zeroed and read as an <see cref="int"/>.
/// </summary>
internal static unsafe partial class DriverManager
{
    public const short Success = 0,
        SuccessWithInfo = 1,
        NoData = 100;

    private const string Library = "libodbc.so.2";

    static DriverManager() =>
        NativeLibrary.SetDllImportResolver(typeof(DriverManager).Assembly, (name, assembly, path) =>
            name == Library && OtherName is { } other ? NativeLibrary.Load(other, assembly, path) : 0
        );

    private static string? OtherName
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return "odbc32.dll";
            }

            return OperatingSystem.IsMacOS() ? "libodbc.2.dylib" : null;
        }
    }

    [LibraryImport(Library)]
    public static partial short SQLAllocHandle(HandleKind kind, nint parent, out nint handle);

    [LibraryImport(Library)]
    public static partial short SQLFreeHandle(HandleKind kind, nint handle);

    [LibraryImport(Library)]
    public static partial short SQLGetDiagRec(
        HandleKind kind,
        nint handle,
        short number,
        byte* state,
        out int code,
        byte* text,
        short room,
        out short length
    );

    [LibraryImport(Library)]
    public static partial short SQLGetDiagRecW(
        HandleKind kind,
        nint handle,
        short number,
        byte* state,
        out int code,
        byte* text,
        short room,
        out short length
    );

    [LibraryImport(Library)]
    public static partial short SQLSetEnvAttr(nint environment, int attribute, nint value, int length);

    [LibraryImport(Library)]
    public static partial short SQLSetConnectAttrW(nint connection, int attribute, nint value, int length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial short SQLDriverConnect(
        nint connection,
        nint window,
        string text,
        short length,
        nint completed,
        short room,
        out short needed,
        ushort prompting
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    public static partial short SQLDriverConnectW(
        nint connection,
        nint window,
        string text,
        short length,
        nint completed,
        short room,
        out short needed,
        ushort prompting
    );

    [LibraryImport(Library)]
    public static partial short SQLGetInfoW(nint connection, ushort fact, void* value, short room, out short length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    public static partial short SQLNativeSqlW(nint connection, string text, int length, char* result, int room, out int needed);

    [LibraryImport(Library)]
    public static partial short SQLEndTran(HandleKind kind, nint handle, short completion);

    [LibraryImport(Library)]
    public static partial short SQLDisconnect(nint connection);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial short SQLPrepare(nint statement, string text, int length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    public static partial short SQLPrepareW(nint statement, string text, int length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial short SQLExecDirect(nint statement, string text, int length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    public static partial short SQLExecDirectW(nint statement, string text, int length);

    [LibraryImport(Library)]
    public static partial short SQLNumResultCols(nint statement, out short count);

    [LibraryImport(Library)]
    public static partial short SQLDescribeColW(
        nint statement,
        ushort column,
        char* name,
        short room,
        out short length,
        out SqlType type,
        ref nint size,
        out short scale,
        out short nulls
    );

    [LibraryImport(Library)]
    public static partial short SQLColAttribute(
        nint statement,
        ushort column,
        ushort fact,
        byte* text,
        short room,
        out short length,
        ref nint number
    );

    [LibraryImport(Library)]
    public static partial short SQLColAttributeW(
        nint statement,
        ushort column,
        ushort fact,
        byte* text,
        short room,
        out short length,
        ref nint number
    );

    [LibraryImport(Library)]
    public static partial short SQLFetch(nint statement);

    [LibraryImport(Library)]
    public static partial short SQLGetData(nint statement, ushort column, SqlType form, byte* value, nint room, ref nint length);

    [LibraryImport(Library)]
    public static partial short SQLCancel(nint statement);
}
