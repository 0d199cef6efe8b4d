using Microsoft.Extensions.Logging;
using Sortix.Messages;

namespace Sortix.Cli.Reports;

/// <summary>Passes on what a person at a terminal needs of a listing, under the step and the cards that it belongs to.</summary>
internal sealed class BriefLogger(ILogger screen) : ILogger
{
    private readonly Lock _gate = new();
    private readonly List<string> _cards = [];
    private string? _step;
    private Prominence _last;

    /// <summary>For what is about the whole run, and belongs under no heading.</summary>
    public ILogger Screen => screen;

    /// <summary>False for as long as all messages have gone to files.</summary>
    public bool IsUsed { get; private set; }

    /// <summary>The statements that ICETOOL has found sound and has not run.</summary>
    public int StatementsScanned { get; private set; }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => screen.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var message = state as Diagnostic;
        var own = message?.Prominence ?? (state as EchoedLine)?.Prominence ?? Prominence.Shown;
        var prominence = logLevel > LogLevel.Information ? Prominence.Shown : own;
        lock (_gate)
        {
            IsUsed = true;
            StatementsScanned += message?.Id == MessageId.StatementIsSound ? 1 : 0;
            Take(prominence, formatter(state, exception), message?.Location);
            _last = prominence;
        }
    }

    private void Take(Prominence prominence, string text, SourceLocation? location)
    {
        switch (prominence)
        {
            case Prominence.Step:
                _step = text;
                _cards.Clear();
                break;
            case Prominence.Card when _last == Prominence.Card:
                _cards.Add(text);
                break;
            case Prominence.Card:
                _cards.Clear();
                _cards.Add(text);
                break;
            case Prominence.Shown:
                PrintHeadings(location);
                Print(text);
                break;
        }
    }

    /// <param name="quoted">The place whose card the message shows by itself.</param>
    private void PrintHeadings(SourceLocation? quoted)
    {
        if (_step is not null)
        {
            Print(_step);
            _step = null;
        }

        if (!_cards.Exists(card => card.Trim() == quoted?.LineText.Trim()))
        {
            _cards.ForEach(card => Print(card.Trim()));
            _cards.Clear();
        }
    }

    private void Print(string text) => screen.Log(LogLevel.Information, default, text, null, (line, _) => line);
}
