using Microsoft.Extensions.Logging;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort;

/// <summary>Sends a sort's messages where its options say, and opens them with the technique and the deck.</summary>
internal static class SortListing
{
    public static void Start(JobContext job, ParsedDeck deck, MessageLog log)
    {
        if (deck.Options.MessageDd is { } ddName && job.Dds.Contains(ddName))
        {
            log.Logger = job.MessageDd(ddName);
        }
        else
        {
            RequireMessageDd(job, deck.Options);
        }

        log.Threshold = deck.Options.MessageThreshold;
        log.Report(MessageId.Technique, $"SORTIX {$"{deck.Ordering.Technique}".ToUpperInvariant()} TECHNIQUE SELECTED");
        foreach (var file in job.Settings.Configuration.Files)
        {
            log.Report(MessageId.Configured, $"Some defaults come from {file}. sortix defaults lists them.");
        }

        if (!deck.Options.ListsDeck)
        {
            return;
        }

        foreach (var source in deck.Deck.Sources)
        {
            log.Report(MessageId.DeckListing, $"- CONTROL STATEMENTS FROM {source.Name} -");
            foreach (var line in source.Lines)
            {
                log.Echo($"          {line}".TrimEnd(), Prominence.Routine);
            }
        }
    }

    /// <summary>A command has standard error for its messages, and so has a step, unless the site or a strict run says otherwise.</summary>
    private static void RequireMessageDd(JobContext job, SortOptions options)
    {
        var isNeeded = job.IsStep && (options.Installed.NeedsMessageDd ?? job.Settings.IsStrictDfsort);
        var isSyncsorts = job.Dds.Contains("SORTMSG") && job.Settings.Dialect != Dialect.Dfsort;
        if (isNeeded && options.MessageThreshold != LogLevel.None && !job.Dds.Contains("SYSOUT") && !isSyncsorts)
        {
            var hint = $"Add //{options.MessageDd ?? "SYSOUT"} DD SYSOUT=* to the step, or set the default NOMSGDD to ALL.";
            throw new JobFailedException(
                new Diagnostic(MessageId.MessageDdMissing, "SYSOUT DD STATEMENT MISSING", Hint: hint) { ReturnCode = ReturnCode.NoMessages }
            );
        }
    }
}
