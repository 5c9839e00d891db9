using System.CommandLine;
using System.Runtime.CompilerServices;
using GpuCea.App.Hosting;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class AppCommand : Subcommand
{
    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "The project's folder, which is made if need be.",
        DefaultValueFactory = _ => ".",
    };

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the page's address." };
    private readonly Option<string> port = Typed.Text(
        "--port",
        "N",
        "The port to listen on (default: any that is free)."
    );

    public AppCommand()
        : base("app", "Work in a browser, from the trial's files to the chapter.", "gpucea app my-trial")
    {
        Add(folder);
        Add(noBrowser, port);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var given = arguments.GetRequiredValue(folder);
        if (output is JsonOutput || given is ['-', '-', ..])
        {
            throw new InputException(
                $"app has no option '{(output is JsonOutput ? "--json" : given)}'. See gpucea app --help."
            );
        }

        var number = Typed.Count(arguments, port, 0, ushort.MaxValue) ?? 0;
        WebFramework.Reach();
        Serve(given, number, !arguments.GetValue(noBrowser), output, cancellation);
        return ExitCode.Done;
    }

    // Compiling this loads ASP.NET Core.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Serve(
        string folder,
        int port,
        bool opensBrowser,
        Output output,
        CancellationToken cancellation
    ) => AppServer.Run(folder, port, opensBrowser, output.Say, cancellation);
}
