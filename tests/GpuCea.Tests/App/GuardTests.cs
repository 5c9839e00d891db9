using System.Net;
using System.Net.NetworkInformation;
using System.Net.WebSockets;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.App;

/// <summary>One app for all the guard's tests, with settings that would open an ordinary ASP.NET server to the network.</summary>
public sealed class GuardedApp : IDisposable
{
    public GuardedApp()
    {
        Directory.CreateDirectory(Folder.Path("home"));
        TrialAnalysis.WriteExample(Folder.Path("project"));
        App = new(
            Folder.Path("project"),
            new()
            {
                ["ASPNETCORE_URLS"] = "http://127.0.0.2:0",
                ["ASPNETCORE_PREFERHOSTINGURLS"] = "true",
                ["HOME"] = Folder.Path("home"),
            }
        );
    }

    internal Scratch Folder { get; } = new();

    internal ServedApp App { get; }

    public void Dispose()
    {
        App.Dispose();
        Folder.Dispose();
    }
}

public sealed class GuardTests(GuardedApp served) : IClassFixture<GuardedApp>, IDisposable
{
    private readonly HttpClient client = new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
    private readonly Uri address = served.App.Address;

    public static TheoryData<string, string> Requests =>
        new()
        {
            { "GET", "" },
            { "GET", "results" },
            { "GET", "app.css" },
            { "GET", "_framework/blazor.web.js" },
            { "GET", "report?run=run" },
            { "GET", "file?id=1" },
            { "GET", "no-such-page" },
            { "POST", "_blazor/negotiate?negotiateVersion=1" },
        };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => client.Dispose();

    [Theory]
    [MemberData(nameof(Requests))]
    public async Task Every_request_needs_the_token_and_its_own_host_and_origin(string method, string path)
    {
        var (site, token) = (address.GetLeftPart(UriPartial.Authority), address.AbsolutePath.Trim('/'));
        async Task<HttpStatusCode> Status(string root, string? header = null, string? value = null)
        {
            using var request = new HttpRequestMessage(new(method), root + path);
            _ = header is not null && request.Headers.TryAddWithoutValidation(header, value);
            using var response = await client.SendAsync(request, Token);
            return response.StatusCode;
        }

        HttpStatusCode[] refused =
        [
            await Status($"{site}/"),
            await Status($"{site}/", "Cookie", $"token={token}"),
            await Status($"{site}/{token[..^1]}/"),
            await Status($"{site}/{token}0/"),
            await Status($"{site}/{new string('0', token.Length)}/"),
            await Status($"{address}", "Host", $"example.org:{address.Port}"),
            await Status($"{address}", "Host", $"127.0.0.1.example.org:{address.Port}"),
            await Status($"{address}", "Host", "127.0.0.1:1"),
            await Status($"{address}", "Origin", "http://example.org"),
            await Status($"{address}", "Origin", "http://127.0.0.1:1"),
            await Status($"{address}", "Origin", "null"),
        ];

        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
        var isThere = !path.Contains('=') && path is not "no-such-page" || method is "POST";
        Assert.Equal(isThere ? HttpStatusCode.OK : HttpStatusCode.NotFound, await Status($"{address}", "Origin", site));
    }

    [Theory]
    [InlineData(true, null, HttpStatusCode.SwitchingProtocols)]
    [InlineData(false, null, HttpStatusCode.Forbidden)]
    [InlineData(true, "http://example.org", HttpStatusCode.Forbidden)]
    public async Task A_WebSocket_needs_them_too(bool hasToken, string? origin, HttpStatusCode expected)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin ?? $"http://{address.Authority}");

        await Record.ExceptionAsync(() =>
            socket.ConnectAsync(new($"ws://{address.Authority}{(hasToken ? address.AbsolutePath : "/")}_blazor"), Token)
        );

        Assert.Equal(expected, socket.HttpStatusCode);
    }

    [Fact]
    public async Task The_page_may_run_and_load_only_the_app_s_own_files_and_is_not_cached()
    {
        using var response = await client.GetAsync(address, Token);

        var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy")).Split("; ");
        Assert.Subset(
            policy.ToHashSet(),
            new HashSet<string>
            {
                "default-src 'none'",
                "script-src 'self'",
                "style-src 'self'",
                "frame-ancestors 'none'",
                "form-action 'none'",
            }
        );
        Assert.True(response.Headers.CacheControl!.NoStore);
        Assert.Empty(Directory.GetFileSystemEntries(served.Folder.Path("home")));
    }

    [Theory]
    [InlineData("trial.csv")]
    [InlineData("analysis.toml")]
    [InlineData("..%2Fproject%2Ftrial.csv")]
    [InlineData("report?run=../project")]
    [InlineData("file?id=../trial.csv")]
    public async Task No_file_is_served_by_its_path(string path)
    {
        using var response = await client.GetAsync(address + path, Token);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
    }

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(each => each.Port == address.Port);

        Assert.Equal([IPAddress.Loopback], listeners.Select(each => each.Address));
    }

    [Fact]
    public void A_second_start_leads_to_the_first_and_a_port_in_use_is_refused()
    {
        var again = Programs.GpuCea("app", served.Folder.Path("project"), "--no-browser");
        var clash = Programs.GpuCea("app", served.Folder.Path("other"), "--no-browser", "--port", $"{address.Port}");

        Assert.Equal(0, again.ExitCode);
        Assert.Contains($"{address}", again.Output);
        Assert.Equal(
            (
                2,
                $"error: Port {address.Port} is in use, or is not allowed. Choose another with --port, or leave that out."
            ),
            (clash.ExitCode, clash.Error.Trim())
        );
    }

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public async Task Each_launch_has_its_own_token_and_the_browser_a_ticket_that_works_once()
    {
        var (opened, browser) = (served.Folder.Path("opened"), served.Folder.Path("browser"));
        File.WriteAllText(
            browser,
            $"#!{Programs.Require("sh")}\necho \"$1\" >'{opened}.new' && mv '{opened}.new' '{opened}'\n"
        );
        File.SetUnixFileMode(browser, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        using var other = new ServedApp(served.Folder.Path("second"), new() { ["BROWSER"] = browser });
        await Eventually.True(() => File.Exists(opened));
        var ticket = File.ReadAllText(opened).Trim();

        using var first = await client.GetAsync(ticket, Token);
        using var second = await client.GetAsync(ticket, Token);

        Assert.NotEqual(address.AbsolutePath, other.Address.AbsolutePath);
        Assert.DoesNotContain(other.Address.AbsolutePath.Trim('/'), ticket);
        Assert.Equal(other.Address.AbsolutePath, first.Headers.Location?.OriginalString);
        Assert.Equal(HttpStatusCode.Forbidden, second.StatusCode);
    }

    [Fact]
    public void The_other_commands_start_without_ASP_NET() =>
        Assert.DoesNotContain(
            "AspNetCore",
            File.ReadAllText(Path.Combine(Path.GetDirectoryName(Programs.GpuCeaPath)!, "gpucea.runtimeconfig.json"))
        );
}
