using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using Microsoft.Extensions.Logging;
using Sortix.Cli.Commands;
using Sortix.Cli.Help;
using Sortix.Cli.Reports;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>The command line as a whole. Its exit status is the return code, and 16 for a usage error.</summary>
internal static class SortixCommand
{
    public static string Version => typeof(SortixCommand).Assembly.GetName().Version!.ToString(3);

    /// <summary>The version, with the commit where the build knew it.</summary>
    public static string Build =>
        typeof(SortixCommand).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static RootCommand Create(Host host)
    {
        var root = new RootCommand("Sorts, merges and copies data sets as DFSORT and SyncSort do on z/OS.");
        SortCommand.Configure(root, host);
        root.Add(IcetoolCommand.Create(host));
        root.Add(IcegenerCommand.Create(host));
        root.Add(JclCommand.Create(host));
        root.Add(ReceiveCommand.Create(host));
        root.Add(UnisysCommand.Create(host));
        root.Add(ShowCommand.Create(host));
        root.Add(CompareCommand.Create(host));
        root.Add(ConvertCommand.Create(host));
        root.Add(SymbolsCommand.Create(host));
        root.Add(HistogrmCommand.Create(host));
        root.Add(SsortCommand.Create(host));
        root.Add(MfsortCommand.Create(host));

        root.Add(CheckCommand.Create(host));
        root.Add(ExplainCommand.Create(host));
        root.Add(VisualCommand.Create(host));
        root.Add(TaskCommand.Create(host));
        root.Add(DefaultsCommand.Create(host));
        root.Add(CompletionCommand.Create(root));
        root.Add(ManCommand.Create(root));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.OfType<VersionOption>().Single().Action = new ShowVersion();
        return root;
    }

    public static int Run(string[] arguments, Host host)
    {
        var log = new MessageLog(new TextWriterLogger(host.Error, LogLevel.Information), Dialect.Both);
        var status = arguments.Length == 0 ? ReturnCode.Failure : ReturnCode.Success;
        log.GuardAll(() => status = Math.Max(status, Run(arguments.Length == 0 ? ["--help"] : arguments, host, log)));
        (host.Error as Terminal)?.Erase();
        return Math.Max(status, log.ReturnCode);
    }

    /// <summary>A data set's name may start with @, so there are no response files.</summary>
    private static ParseResult Parse(Command root, string[] arguments) =>
        root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>Spares a sort the making of help and of the other commands, which is much of a small one's time.</summary>
    /// <returns>Null unless the arguments are a sort's, without a fault.</returns>
    private static ParseResult? ParseSort(string[] arguments, Host host)
    {
        if (!arguments[0].StartsWith('-') || Array.Exists(arguments, word => word.Split('=')[0] is "--help" or "-h" or "-?" or "--version"))
        {
            return null;
        }

        var sort = new Command("sortix");
        SortCommand.Configure(sort, host);
        return Parse(sort, arguments) is { Errors: [] } parsed ? parsed : null;
    }

    private static int Run(string[] arguments, Host host, MessageLog log)
    {
        var parsed = ParseSort(arguments, host) ?? Parse(Create(host), arguments);
        var (root, command) = (parsed.RootCommandResult.Command, parsed.CommandResult.Command);
        Arguments.RequireText(arguments);
        Arguments.RequireValues(arguments, command);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            MfsortCommand.PointOut(command == root ? parsed.UnmatchedTokens : []);
            UsageErrors.Of(parsed).ToList().ForEach(log.Report);
            return log.ReturnCode;
        }

        Arguments.RequireCommandFirst(parsed);
        var configuration = new InvocationConfiguration { Error = host.Error, EnableDefaultExceptionHandler = false };
        return host.Print(output =>
        {
            configuration.Output = output;
            return parsed.Invoke(configuration);
        });
    }
}
