using System.Runtime.InteropServices;
using System.Text;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>
/// Exits in REXX. An exec runs once for each call, and trades variables through GIVE and TAKE of the SYNCREXX environment.
/// </summary>
internal sealed unsafe class RexxExits
{
    private const string Environment = "SYNCREXX";
    private const string ActionHint = "Set SYACTION to ACCEPT, DELETE, CLOSE, INSERT, ABEND or REPLACE, then ADDRESS SYNCREXX 'TAKE'.";

    private static readonly (string Word, ExitAction Action)[] Actions =
    [
        .. Enum.GetValues<ExitAction>().Select(action => ($"{action}", action)),
    ];

    /// <summary>Regina's callback has no room for an object, and a host process has only one.</summary>
    private static RexxExits? _instance;

    private readonly Regina _regina;
    private readonly Global[] _globals =
    [
        .. Enumerable.Range(1, 8).Select(number => new Global($"SYGBLN{number}", 15)),
        new("SYGBLSTR", 1024),
    ];
    private readonly ByteBuffer _action = new();
    private readonly ByteBuffer _record = new();
    private ExitCall _call = new();
    private ExitPoint _point;
    private bool _hasAction;
    private bool _hasRecord;

    /// <summary>What went wrong in a command. An exception cannot pass through the interpreter.</summary>
    private string? _fault;

    public RexxExits(ExitModule first)
    {
        _regina = Regina.TryLoad(Environment, &OnCommand)
            ?? throw first.Failure("Regina, the REXX interpreter, is not installed.", "On Debian and Ubuntu, install libregina3.");
        _instance = this;
    }

    public ExitRoutine Load(ExitModule module)
    {
        var exec = new Regina.Exec(module.Path, SourceOf(module));
        return call => Run(module, exec, call);
    }

    /// <summary>The exec's literals are put in the same characters as the records that it sees.</summary>
    private static byte[] SourceOf(ExitModule module)
    {
        var page = module.Site.TranslatedPage ?? CharacterSet.DefaultCodePage;
        var lines = SourceReader.Read([new DataSet(new FileMedium(module.Path), DataSetAttributes.None)], page).Lines;
        var text = RexxSource.ForRegina(string.Join('\n', lines) + '\n');
        if (module.Site.TranslatedPage is null)
        {
            return Encoding.UTF8.GetBytes(text);
        }

        var charset = CharacterSet.Ebcdic(page);
        var source = charset.TryEncode(text, out var missing) ?? throw module.Failure($"it holds {missing}, which {charset.Name} lacks.");
        Translation.Apply(ExitCaller.TableFor(page), source, source);
        return source;
    }

    [UnmanagedCallersOnly]
    private static CLong OnCommand(CLong exit, CLong subfunction, Regina.Command* command)
    {
        const int Handled = 0,
            RaiseError = -1;
        _instance!.Obey(command->Environment, command->Words.Span.Trim((byte)' '));
        command->ReturnCode.Bytes[0] = (byte)'0';
        command->ReturnCode.Length = new CULong(1);
        return new CLong(_instance._fault is null ? Handled : RaiseError);
    }

    private ExitAction Run(ExitModule module, Regina.Exec exec, ExitCall call)
    {
        _call = call;
        _point = module.Site.Point;
        _hasAction = false;
        var error = _regina.Run(exec);
        if (_fault is not null || error != 0)
        {
            throw module.Failure(_fault ?? $"it stopped with REXX error {error}.");
        }

        if (!_hasAction)
        {
            throw module.Failure("it handed back no SYACTION.", ActionHint);
        }

        foreach (var (word, action) in Actions)
        {
            if (Ascii.EqualsIgnoreCase(_action.Span.Trim((byte)' '), word))
            {
                return action switch
                {
                    not (ExitAction.Insert or ExitAction.Replace) => action,
                    _ when _hasRecord => call.Return(_record.Span, action),
                    _ => throw module.Failure("it handed back no SYRECORD."),
                };
            }
        }

        throw module.Failure($"it set SYACTION to '{Encoding.Latin1.GetString(_action.Span)}'.", ActionHint);
    }

    private void Obey(ReadOnlySpan<byte> environment, ReadOnlySpan<byte> command)
    {
        if (!Ascii.EqualsIgnoreCase(environment, Environment))
        {
            _fault ??=
                $"it gave the command '{Encoding.Latin1.GetString(command)}' to {Encoding.Latin1.GetString(environment)}, "
                + "an environment that is not here.";
        }
        else if (Ascii.EqualsIgnoreCase(command, "GIVE"u8))
        {
            Give();
        }
        else if (Ascii.EqualsIgnoreCase(command, "TAKE"u8))
        {
            Take();
        }
        else if (!command.IsEmpty)
        {
            _fault ??= $"it gave the command '{Encoding.Latin1.GetString(command)}', and SYNCREXX has only GIVE and TAKE.";
        }
    }

    private void Give()
    {
        _regina.Set("SYRECORD"u8, _call.Record);
        _regina.Set("SYEXITYP"u8, _point == ExitPoint.E15 ? "E15"u8 : "E35"u8);
        foreach (var global in _globals)
        {
            if (global.IsSet)
            {
                _regina.Set(global.Name, global.Value.Span);
            }
        }
    }

    private void Take()
    {
        _hasAction = _regina.TryFetch("SYACTION"u8, _action);
        _hasRecord = _regina.TryFetch("SYRECORD"u8, _record);
        foreach (var global in _globals)
        {
            global.IsSet = _regina.TryFetch(global.Name, global.Value);
            if (global.Value.Length > global.Room)
            {
                _fault ??=
                    $"it put {global.Value.Length} characters in {Encoding.ASCII.GetString(global.Name)}, which holds {global.Room}.";
            }
        }
    }

    /// <summary>A variable that is kept between calls.</summary>
    private sealed class Global(string name, int room)
    {
        public byte[] Name { get; } = Encoding.ASCII.GetBytes(name);

        public int Room { get; } = room;

        public ByteBuffer Value { get; } = new();

        public bool IsSet { get; set; }
    }
}
