using Microsoft.Extensions.Logging;

namespace Sortix.Messages;

/// <summary>Where an operation's messages go. It words them for the dialect and keeps the highest return code.</summary>
internal sealed class MessageLog(ILogger logger, Dialect dialect)
{
    private readonly Lock _gate = new();
    private readonly HashSet<MessageId> _reportedOnce = [];

    public Dialect Dialect { get; } = dialect;

    /// <summary>A deck can name another DD for its messages once they have begun (MSGDDN).</summary>
    public ILogger Logger { get; set; } = logger;

    /// <summary>Is given every message, whether or not it is printed.</summary>
    public Action<Diagnostic>? Listener { get; init; }

    public int ReturnCode { get; private set; }

    public MessageId? FirstError { get; private set; }

    /// <summary>Messages below this level count towards the return code but are not printed (MSGPRT).</summary>
    public LogLevel Threshold { get; set; } = LogLevel.Information;

    public void Report(MessageId id, string text) => Report(new Diagnostic(id, text));

    public void Report(MessageId id, string text, Prominence prominence) => Report(new Diagnostic(id, text) { Prominence = prominence });

    /// <summary>For a notice that several threads or stages may each come upon.</summary>
    public void ReportOnce(MessageId id, string text)
    {
        lock (_gate)
        {
            if (_reportedOnce.Add(id))
            {
                Report(id, text);
            }
        }
    }

    public void Report(DiagnosticBag diagnostics)
    {
        foreach (var diagnostic in diagnostics.Items)
        {
            Report(diagnostic);
        }
    }

    public void Report(Diagnostic diagnostic)
    {
        var level =
            diagnostic.Id.IsFatal ? LogLevel.Error
            : diagnostic.ReturnCode > 0 ? LogLevel.Warning
            : LogLevel.Information;
        lock (_gate)
        {
            ReturnCode = Math.Max(ReturnCode, diagnostic.ReturnCode);
            FirstError ??= diagnostic.Id.IsFatal ? diagnostic.Id : null;
            Listener?.Invoke(diagnostic);
            if (level >= Threshold && Logger.IsEnabled(level))
            {
                var eventId = new EventId(0, diagnostic.Id.CodeIn(Dialect));
                Logger.Log(level, eventId, diagnostic, null, (state, _) => DiagnosticFormatter.Format(state, Dialect));
            }
        }
    }

    /// <summary>Reports an event whose weight the deck chose; at RC16 it ends the operation.</summary>
    public void Report(Severity severity, MessageId notice, MessageId fatal, string text, string? hint = null) =>
        Report(Weigh(severity, notice, fatal, text, hint));

    /// <summary>The notice of such an event, for a caller that tells it later.</summary>
    /// <exception cref="JobFailedException">At RC16.</exception>
    public static Diagnostic Weigh(Severity severity, MessageId notice, MessageId fatal, string text, string? hint = null)
    {
        var wording = $"{text} - RC={(int)severity}";
        return severity == Severity.Rc16
            ? throw new JobFailedException(fatal, wording, hint)
            : new Diagnostic(notice, wording) { ReturnCode = (int)severity };
    }

    /// <summary>Prints a line that has no id, such as a card of the deck.</summary>
    public void Echo(string line) => Echo(line, Prominence.Shown);

    /// <inheritdoc cref="Echo(string)"/>
    public void Echo(string line, Prominence prominence)
    {
        lock (_gate)
        {
            if (Threshold <= LogLevel.Information && Logger.IsEnabled(LogLevel.Information))
            {
                var echoed = new EchoedLine(line, prominence);
                Logger.Log(LogLevel.Information, default, echoed, null, (state, _) => DiagnosticFormatter.Printable(state.Text));
            }
        }
    }

    /// <summary>Runs <paramref name="operation"/>, reports the failure that ends it if any, and gives the return code.</summary>
    public int Guard(Action operation)
    {
        try
        {
            operation();
        }
        catch (JobFailedException failure)
        {
            Report(failure.Diagnostic);
        }
        catch (FileException refusal)
        {
            Report(new Diagnostic(MessageId.InputOutputError, refusal.Message, Hint: refusal.Hint));
        }
        catch (OperationCanceledException)
        {
            Report(MessageId.Cancelled, "The job was interrupted. Its outputs are as they were.");
        }
        catch (OutOfMemoryException)
        {
            Report(new Diagnostic(MessageId.OutOfMemory, "The system refused more memory.", Hint: ResourceHints.TooMuchMemory));
        }

        return ReturnCode;
    }

    /// <summary>
    /// The last guard, around a whole command or step. It stays out of <see cref="Guard"/>, since a deck can reset the code of
    /// an operator, and a caller of the library wants the exceptions of its own code.
    /// </summary>
    public int GuardAll(Action operation)
    {
        try
        {
            return Guard(operation);
        }
        catch (Exception fault)
        {
            Report(Unforeseen.Describe(fault));
            return ReturnCode;
        }
    }
}
