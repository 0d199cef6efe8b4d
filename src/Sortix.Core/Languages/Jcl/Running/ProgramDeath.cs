using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>
/// Tells a program that died from one that gave a return code. A run-time library that catches a fault prints it and exits with a
/// status that the program could have chosen itself, so it takes both the words and the status to tell.
/// </summary>
internal sealed partial class ProgramDeath
{
    /// <summary>A process that a signal ends has this plus the signal's number as its status, and so has a shell that ran it.</summary>
    private const int Signalled = 128;
    private const int LastSignal = 64;

    /// <summary>Language Environment's abend for a condition that nothing handled.</summary>
    public const string Unhandled = "U4038";

    private static readonly Dictionary<string, int> Signals = new()
    {
        ["HUP"] = 1,
        ["INT"] = 2,
        ["QUIT"] = 3,
        ["ILL"] = 4,
        ["ABRT"] = 6,
        ["BUS"] = 7,
        ["FPE"] = 8,
        ["SEGV"] = 11,
        ["PIPE"] = 13,
        ["TERM"] = 15,
    };

    private volatile Complaint? _last;

    /// <summary>Takes a line that the program printed. A wrapper may have sent it to either stream.</summary>
    public void Hear(string line) => _last = Recognize(line) ?? _last;

    /// <returns>The abend that the same fault gives on z/OS, and the cause; null if the status is a return code.</returns>
    public (string Code, string Cause)? Explain(int status)
    {
        // A wrapper may change the status, but one up to 4 then says that it has dealt with the fault.
        if (_last is { } said && status != 0 && (status == said.Status || status > ReturnCode.Warning || said.Status is null))
        {
            return (said.AbendCode, $"a run-time error: {said.Line.Trim().TrimEnd('.')}");
        }

        return status switch
        {
            > Signalled and <= Signalled + LastSignal => (AbendCodeFor(status - Signalled), $"signal {status - Signalled}"),
            < 0 => (AbendCodeFor(0), $"code {status}"),
            _ => null,
        };
    }

    private static string AbendCodeFor(int signal) =>
        signal switch
        {
            4 => "S0C1",
            6 => Unhandled,
            8 => "S0C9",
            7 or 11 => "S0C4",
            _ => "S222",
        };

    private Complaint? Recognize(string line)
    {
        if (CaughtSignal().Match(line) is { Success: true } caught)
        {
            var signal = Signals.GetValueOrDefault(caught.Groups[1].Value);
            return new Complaint(line, AbendCodeFor(signal), signal);
        }

        return line switch
        {
            _ when CobolError().IsMatch(line) => new(line, CobolAbendCode(line), 1),
            _ when FortranError().IsMatch(line) => new(line, Unhandled, null),
            "Error termination. Backtrace:" when _last is null => new("error termination in Fortran", Unhandled, null),
            _ when LoaderError().IsMatch(line) => new(line, "S806", 127),
            "Traceback (most recent call last):" => new("an exception in Python", Unhandled, 1),
            _ when NodeEnding().IsMatch(line) => new("an exception in Node.js", Unhandled, 1),
            _ when JavaOrPythonError().IsMatch(line) => new(line, Unhandled, 1),
            _ when ShellSyntaxError().IsMatch(line) => new(line, Unhandled, 2),
            _ when RexxError().IsMatch(line) => new(line, Unhandled, null),
            _ when line.StartsWith("Error: Could not find or load main class ", StringComparison.Ordinal) => new(line, "S806", 1),
            _ when MissingPythonScript().IsMatch(line) => new(line, "S806", 2),
            _ => null,
        };
    }

    private static string CobolAbendCode(string line) =>
        line switch
        {
            _ when line.Contains(" not numeric: ", StringComparison.Ordinal) => "S0C7",
            _ when line.Contains("error: module '", StringComparison.Ordinal) => "S806",
            _ => Unhandled,
        };

    [GeneratedRegex(@"(?:unallocated memory|caught signal|arithmetic error|bus error) \(signal SIG([A-Z0-9]+)\)")]
    private static partial Regex CaughtSignal();

    [GeneratedRegex(@"libcob: (?:[^:]*:[0-9]+: )?error: |^configuration error:$")]
    private static partial Regex CobolError();

    [GeneratedRegex("Fortran runtime error: |^Operating system error: ")]
    private static partial Regex FortranError();

    [GeneratedRegex(": (?:error while loading shared libraries|symbol lookup error): ")]
    private static partial Regex LoaderError();

    [GeneratedRegex(@"^Node\.js v[0-9.]+$")]
    private static partial Regex NodeEnding();

    /// <summary>Python prints no traceback for a script that it cannot compile.</summary>
    [GeneratedRegex("""^(?:Exception in thread "main" |(?:Syntax|Indentation|Tab)Error: )""")]
    private static partial Regex JavaOrPythonError();

    /// <summary>A shell meets it only after it has run the lines before.</summary>
    [GeneratedRegex(": line [0-9]+: (?:syntax error(?: near|:) unexpected|unexpected EOF)|: [0-9]+: Syntax error: ")]
    private static partial Regex ShellSyntaxError();

    [GeneratedRegex("^Error [0-9]+ running \"")]
    private static partial Regex RexxError();

    [GeneratedRegex("python[0-9.]*: can't open file '")]
    private static partial Regex MissingPythonScript();

    /// <param name="Status">The exit status that goes with it; null if that can be any.</param>
    private sealed record Complaint(string Line, string AbendCode, int? Status);
}
