using System.Net;
using System.Xml.Linq;
using GpuCea.App.Projects;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MudBlazor.Services;

namespace GpuCea.App.Hosting;

/// <summary>Serves the app for one folder, to this computer alone.</summary>
public static class AppServer
{
    private const int LargestMessage = 4 << 20;

    /// <summary>Returns once it is cancelled; or at once, if the folder's app is running already.</summary>
    /// <param name="folder">The project, which is made if need be.</param>
    /// <param name="port">0 for any that is free.</param>
    /// <param name="opensBrowser">Whether to show the page.</param>
    /// <param name="say">Takes sentences for the user, one of which has the address.</param>
    /// <param name="cancellation">Stops it, and any run.</param>
    public static void Run(
        string folder,
        int port,
        bool opensBrowser,
        Action<string> say,
        CancellationToken cancellation
    )
    {
        var store = new Store(folder);
        using var claim = FolderClaim.Try(store);
        if (claim is null)
        {
            var running = FolderClaim.AddressOfOwner(store);
            say($"GpuCea is already open on this folder, at\n{running}");
            Show(running, opensBrowser, say);
            return;
        }

        var guard = new Guard();
        using var workspace = new Workspace(store);
        using var server = Build(workspace, guard, port);
        Start(server, port);
        var site = server.Urls.Single();
        claim.Publish($"{site}/{guard.Token}/");
        say($"GpuCea is working in {store.Root}, at\n{site}/{guard.Token}/");
        say("Keep this window open while you work. To stop, press Ctrl-C or close it: everything is saved.");
        Show($"{site}/{guard.Ticket}", opensBrowser, say);
        cancellation.WaitHandle.WaitOne();
        workspace.StopRun();
        server.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
    }

    private static void Show(string address, bool opensBrowser, Action<string> say)
    {
        if (opensBrowser && !Browser.TryOpen(address))
        {
            say("No browser could be started. Copy the address into one.");
        }
    }

    private static void Start(WebApplication server, int port)
    {
        try
        {
            server.Start();
        }
        catch (Exception failure) when (port > 0 && failure is IOException or System.Net.Sockets.SocketException)
        {
            throw new InputException(
                $"Port {port} is in use, or is not allowed. Choose another with --port, or leave that out."
            );
        }
    }

    // An empty builder reads no setting from the environment or the folder, so none can add an address to listen on.
    private static WebApplication Build(Workspace workspace, Guard guard, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Listen(IPAddress.Loopback, port);
            });
        builder
            .Logging.AddSimpleConsole()
            .AddFilter((category, level) => level >= LogLevel.Error && IsOfPage(category));
        var services = builder.Services.AddRouting().AddMudServices().AddSingleton(workspace).AddSingleton<Downloads>();
        services.AddSingleton<IHostLifetime, CallersLifetime>();
        services
            .AddDataProtection()
            .Services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessage);

        var server = builder.Build();
        server.Use(guard.Check);
        server.UseRouting().UseAntiforgery();
        Assets.Map(server);
        Files.Map(server);
        server
            .MapRazorComponents<Root>()
            .AddInteractiveServerRenderMode(mode =>
            {
                mode.ContentSecurityFrameAncestorsPolicy = null;
                mode.DisableWebSocketCompression = true;
            });
        return server;
    }

    private static bool IsOfPage(string? category) =>
        category?.StartsWith("Microsoft.AspNetCore.Components.Server.Circuits.RemoteRenderer", StringComparison.Ordinal)
            == true
        || category
            is "Microsoft.AspNetCore.Components.Server.Circuits.CircuitHost"
                or "Microsoft.AspNetCore.Server.Kestrel";

    // The command line handles Ctrl-C.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    // They would otherwise be written to the user's home folder.
    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentBag<XElement> keys = [];

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Add(element);
    }
}
