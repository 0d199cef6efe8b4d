using System.Runtime.InteropServices;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>The parts of Regina's SAA interface that exits need.</summary>
internal sealed unsafe class Regina
{
    private const byte SetVariable = 0,
        FetchVariable = 1,
        NeverSet = 1;

    private const int CommandExit = 3;

    private static readonly string[] LibraryNames = ["libregina.so.3", "regina"];

    private readonly nint _start;
    private readonly delegate* unmanaged<Variable*, CULong> _variablePool;
    private readonly delegate* unmanaged<byte*, CULong> _free;
    private readonly byte* _environment;

    private Regina(nint library, string environment, delegate* unmanaged<CLong, CLong, Command*, CLong> onCommand)
    {
        _start = NativeLibrary.GetExport(library, "RexxStart");
        _variablePool = (delegate* unmanaged<Variable*, CULong>)NativeLibrary.GetExport(library, "RexxVariablePool");
        _free = (delegate* unmanaged<byte*, CULong>)NativeLibrary.GetExport(library, "RexxFreeMemory");
        _environment = (byte*)Marshal.StringToCoTaskMemUTF8(environment);
        var register = (delegate* unmanaged<byte*, void*, byte*, CULong>)NativeLibrary.GetExport(library, "RexxRegisterExitExe");
        register(_environment, onCommand, null);
    }

    /// <summary>Null if Regina is not installed.</summary>
    /// <param name="environment">The environment that commands go to at first.</param>
    /// <param name="onCommand">The RXCMD exit, which gets the commands for every environment but Regina's own.</param>
    public static Regina? TryLoad(string environment, delegate* unmanaged<CLong, CLong, Command*, CLong> onCommand)
    {
        foreach (var name in LibraryNames)
        {
            if (NativeLibrary.TryLoad(name, typeof(Regina).Assembly, DllImportSearchPath.SafeDirectories, out var library))
            {
                return new Regina(library, environment, onCommand);
            }
        }

        return null;
    }

    /// <summary>
    /// Sets the variables of a process that will run Regina, which would otherwise give an unknown function to the shell, and
    /// go on after an error in an external routine.
    /// </summary>
    public static void Configure(IDictionary<string, string?> variables)
    {
        const string Options = "REGINA_OPTIONS";
        variables.TryGetValue(Options, out var own);
        variables[Options] = $"{own} NOEXT_COMMANDS_AS_FUNCS HALT_ON_EXT_CALL_FAIL".TrimStart();
    }

    /// <returns>0, or the number of the REXX error that stopped the exec.</returns>
    public long Run(Exec exec)
    {
        var start = (delegate* unmanaged<CLong, Text*, byte*, Text*, byte*, CLong, void*, short*, Text*, CLong>)_start;
        short code = 0;
        var result = default(Text);
        var exits = stackalloc SystemExit[]
        {
            new() { Name = _environment, Code = new CLong(CommandExit) },
            default,
        };
        var status = start(default, null, exec.Name, exec.Forms, _environment, default, exits, &code, &result);
        Free(result);
        return Math.Abs((long)status.Value);
    }

    /// <summary>Sets a variable of the running exec.</summary>
    public void Set(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        // An empty value still needs an address.
        fixed (
            byte* nameBytes = name,
                valueBytes = value.IsEmpty ? name : value
        )
        {
            var variable = new Variable
            {
                Name = new(nameBytes, name.Length),
                Value = new(valueBytes, value.Length),
                Request = SetVariable,
            };
            _variablePool(&variable);
        }
    }

    /// <returns>False if the running exec has not set the variable.</returns>
    public bool TryFetch(ReadOnlySpan<byte> name, ByteBuffer value)
    {
        fixed (byte* nameBytes = name)
        {
            var variable = new Variable { Name = new(nameBytes, name.Length), Request = FetchVariable };
            _variablePool(&variable);
            value.Set(variable.Value.Span);
            Free(variable.Value);
            return (variable.Result & NeverSet) == 0;
        }
    }

    private void Free(Text text)
    {
        if (text.Bytes is not null)
        {
            _free(text.Bytes);
        }
    }

    /// <summary>RXSTRING.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Text(byte* bytes, int length)
    {
        public CULong Length = new((uint)length);
        public byte* Bytes = bytes;

        public readonly ReadOnlySpan<byte> Span => Bytes is null ? [] : new(Bytes, (int)Length.Value);
    }

    /// <summary>RXCMDHST_PARM.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Command
    {
        public uint Flags;
        public byte* Address;
        public ushort AddressLength;
        public byte* Library;
        public ushort LibraryLength;
        public Text Words;
        public Text ReturnCode;

        public readonly ReadOnlySpan<byte> Environment => new(Address, AddressLength);
    }

    /// <summary>An exec in memory, which is kept until the process ends.</summary>
    internal sealed class Exec
    {
        public Exec(string name, ReadOnlySpan<byte> source)
        {
            Name = (byte*)Marshal.StringToCoTaskMemUTF8(name);
            Forms[0] = new Text((byte*)NativeMemory.AllocZeroed((nuint)source.Length + 1), source.Length);
            source.CopyTo(new Span<byte>(Forms[0].Bytes, source.Length));
        }

        public byte* Name { get; }

        /// <summary>The source, and the parsed form that the first run leaves for the later ones.</summary>
        public Text* Forms { get; } = (Text*)NativeMemory.AllocZeroed(2, (nuint)sizeof(Text));
    }

    /// <summary>RXSYSEXIT.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct SystemExit
    {
        public byte* Name;
        public CLong Code;
    }

    /// <summary>SHVBLOCK.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Variable
    {
        public Variable* Next;
        public Text Name;
        public Text Value;
        public CULong NameRoom;
        public CULong ValueRoom;
        public byte Request;
        public byte Result;
    }
}
