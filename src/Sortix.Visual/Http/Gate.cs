using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;

namespace Sortix.Visual.Http;

/// <summary>
/// Lets in only our own page. The token keeps out the machine's other users, Origin keeps out other sites, and Host keeps out a
/// site that has pointed its own name at this machine. The token is in the path, as a cookie would be sent to every port.
/// </summary>
internal sealed class Gate
{
    // 122 bits from the system's secure source. RandomNumberGenerator would make the native binary need OpenSSL.
    private readonly string _root = $"/{Guid.NewGuid():N}/";

    public string AddressAt(int port) => $"http://{HostAt(port)}{_root}";

    /// <returns>The path after the token; null for a request that is refused.</returns>
    public string? Admit(IHttpRequestFeature request, int port)
    {
        var host = HostAt(port);
        var path = request.Path;
        var headers = request.Headers;
        var isOurs = headers.Host == host && (headers.Origin.Count == 0 || headers.Origin == $"http://{host}");
        var hasToken = path.Length >= _root.Length && CryptographicOperations.FixedTimeEquals(Start(path), Start(_root));
        return isOurs && hasToken ? path[_root.Length..] : null;
    }

    /// <summary>As a browser writes it, which leaves out the default port.</summary>
    private static string HostAt(int port) => port == 80 ? "127.0.0.1" : $"127.0.0.1:{port}";

    private ReadOnlySpan<byte> Start(string path) => MemoryMarshal.AsBytes(path.AsSpan(0, _root.Length));
}
