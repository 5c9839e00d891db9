using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace GpuCea.App.Hosting;

/// <summary>
/// The one layer that every request passes, WebSockets too. The token is the first part of the path, and not a cookie,
/// which a browser would send to every other port of this computer.
/// </summary>
internal sealed class Guard
{
    /// <summary>For a report, which has a style sheet of its own and may do nothing else.</summary>
    public const string ReportPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; sandbox";

    private const string Refusal = "This page needs the whole address that GpuCea printed when it started.\n";

    private string? ticket = Secret();

    public string Token { get; } = Secret();

    /// <summary>
    /// A path that leads to the token's, once. A browser is started with it, since other users can read a program's
    /// arguments.
    /// </summary>
    public string? Ticket => ticket;

    public Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        Protect(context.Response.Headers, context.Connection.LocalPort);
        var first = request.Path.Value?.Split('/').ElementAtOrDefault(1) ?? "";
        var isOwn = IsOwn(request, context.Connection.LocalPort);
        if (isOwn && Same(first, Token) && request.Path.StartsWithSegments("/" + Token, out var rest) && rest.HasValue)
        {
            (request.PathBase, request.Path) = ("/" + Token, rest);
            return next(context);
        }

        if (
            isOwn && (Same(first, Token) || (Same(first, ticket) && Interlocked.Exchange(ref ticket, null) is not null))
        )
        {
            context.Response.Redirect($"/{Token}/");
            return Task.CompletedTask;
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(Refusal);
    }

    private static string Secret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    private static bool Same(string given, string? secret) =>
        secret is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

    // Another site can point a name of its own at this computer, and its scripts can open sockets to any address.
    private static bool IsOwn(HttpRequest request, int port) =>
        request.Host.Host is "127.0.0.1" or "localhost"
        && (request.Host.Port ?? 80) == port
        && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}");

    // The components and the figures set sizes in style attributes, which can load nothing from elsewhere.
    private static void Protect(IHeaderDictionary headers, int port)
    {
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; img-src 'self'; "
            + $"connect-src 'self' ws://127.0.0.1:{port} ws://localhost:{port}; "
            + "base-uri 'self'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
    }
}
