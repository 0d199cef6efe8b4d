using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Files.Linux;
using Sortix.Engine.Cobol;
using Sortix.Engine.Cobol.Sorting;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Native.Fastsrt;

/// <summary>The SORT and MERGE of a program that is linked with <c>-lsortix-fastsrt</c>. fastsrt.c is the program's half.</summary>
internal static unsafe class LinkedSort
{
    private const string OpenName = "cob_open";
    private const string StopName = "cob_stop_run";
    private const string MemoryVariable = "COB_SORT_MEMORY";

    /// <returns>The code to end the run with, or 0 to go on.</returns>
    [UnmanagedCallersOnly(EntryPoint = "managed_fastsrt")]
    private static int Start(nint libcob, delegate* unmanaged<byte*, void*, void> give)
    {
        var error = new StreamWriter(Descriptors.Open(2, "standard error", canRead: false));
        var console = new MessageLog(new TextWriterLogger(error, LogLevel.Information), Dialect.Both);
        var log = new MessageLog(NullLogger.Instance, Dialect.Both)
        {
            Listener = message => console.Report(message with { Hint = ResourceHints.ForLinkedProgram(message.Hint) }),
        };
        return log.GuardAll(() =>
        {
            if (!Libcob.IsKnown(libcob))
            {
                SortVerbs.Decline(log);
                return;
            }

            Libcob.Start(libcob, "The program");
            SortVerbs.Define(Define, ReadResources(), log);
            Define(OpenName, (delegate* unmanaged<CobFile*, int, int, CobField*, void>)&Open);
            Define(StopName, (delegate* unmanaged<int, void>)&Stop);
        });

        void Define(string name, void* function)
        {
            fixed (byte* text = Encoding.ASCII.GetBytes($"{name}\0"))
            {
                give(text, function);
            }
        }
    }

    /// <summary>A bound that was set for libcob's sort holds for ours.</summary>
    private static Resources ReadResources()
    {
        var environment = CallersVariables.Read();
        var given = ConfigurationFiles.Read(null, environment);
        if (environment.GetValueOrDefault(MemoryVariable) is { Length: > 0 } bound)
        {
            given = new Configuration([new("memory", bound, null) { Variable = MemoryVariable }]).Over(given);
        }

        return ConfiguredSettings.Read(given, environment).Resources;
    }

    /// <summary>libcob reads lines by the byte, and since we have brought threads the C library would lock for each.</summary>
    [UnmanagedCallersOnly]
    private static void Open(CobFile* file, int mode, int sharing, CobField* status)
    {
        ((delegate* unmanaged<CobFile*, int, int, CobField*, void>)Libcob.Export(OpenName))(file, mode, sharing, status);
        if (SortFile.StatusOf(file) == IoStatus.Success && SortFile.LineStreamOf(file) is not 0 and var stream)
        {
            CLibrary.StopLocking(stream);
        }
    }

    [UnmanagedCallersOnly]
    private static void Stop(int code) => ((delegate* unmanaged<int, void>)Libcob.Export(StopName))(SortVerbs.EndCode(code));
}
