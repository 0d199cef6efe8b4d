using System.Text.RegularExpressions;
using Sortix.DataSets.Database.Odbc;
using Sortix.Messages;

namespace Sortix.DataSets.Database;

/// <summary>The way to a subsystem. It may hold a password, so it is in no message, not even in one that a driver words.</summary>
internal sealed partial class ConnectionString
{
    public const string Hidden = "(hidden)";

    private const string SecretKey = "(PWD|PASS|SECRET|TOKEN|KEY)";

    /// <summary>A driver manager may cut a longer one.</summary>
    private const int MaxLength = 1024;

    private readonly string _text;
    private readonly (string Key, string Value)[] _keywords;

    public ConnectionString(string subsystem, string text)
    {
        Subsystem = subsystem;
        _text = text;
        if (text.Length > MaxLength)
        {
            throw new JobFailedException(
                MessageId.DatabaseFailed,
                "The connection string is too long for ODBC.",
                "Move its keywords to a DSN."
            );
        }

        if (Keywords().Match(text) is not { Success: true, Groups: var parts })
        {
            throw new JobFailedException(
                MessageId.DatabaseFailed,
                $"The connection string for {subsystem} is not KEY=VALUE;KEY=VALUE.",
                "Put a value that holds a semicolon in braces."
            );
        }

        _keywords = [.. parts["key"].Captures.Zip(parts["value"].Captures, (key, value) => (key.Value.Trim(), value.Value.Trim()))];
    }

    public string Subsystem { get; }

    public bool Has(string keyword) => _keywords.Any(pair => pair.Key.Equals(keyword, StringComparison.OrdinalIgnoreCase));

    /// <param name="switchOn">A keyword to add, with the value 1.</param>
    public OdbcConnection Open(string? switchOn, CancellationToken cancellation)
    {
        try
        {
            return new OdbcConnection(switchOn is null ? _text : $"{_text.TrimEnd(';', ' ')};{switchOn}=1", cancellation);
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            throw new JobFailedException(
                MessageId.DatabaseFailed,
                "No ODBC driver manager is installed.",
                "On Debian and Ubuntu, install unixodbc and the database's driver."
            );
        }
    }

    /// <summary>What the driver said, on one line.</summary>
    public string Explain(OdbcException error)
    {
        var secrets = _keywords
            .SelectMany(pair => SecretsIn(pair.Key, pair.Value))
            .SelectMany(secret => (string[])[secret, secret.Replace("}}", "}", StringComparison.Ordinal), Uri.UnescapeDataString(secret)])
            .Append(_text)
            .Where(secret => secret.Length > 0)
            .OrderByDescending(secret => secret.Length);
        var said = secrets.Aggregate(error.Message, (text, secret) => text.Replace(secret, Hidden, StringComparison.Ordinal));
        return string.Join(' ', said.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<string> SecretsIn(string key, string value) =>
        SecretName().IsMatch(key) ? [value] : InnerSecret().Matches(value).Select(match => match.Groups["secret"].Value);

    [GeneratedRegex(@"^[;\s]*(?>(?<key>[^=;]+)=\s*(\{(?<value>(?>([^}]|\}\})*))\}\s*|(?!\s*\{)(?<value>[^;]*))(;[;\s]*|\z))*\z")]
    private static partial Regex Keywords();

    [GeneratedRegex(SecretKey, RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    /// <summary>A password within another keyword's value: in a URL, or among options that the driver passes on.</summary>
    [GeneratedRegex(
        SecretKey + @"\w*\s*=\s*('(?<secret>[^']*)'|(?<secret>[^\s&;]+))|://[^:/@]*:(?<secret>[^@]+)@",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InnerSecret();
}
