using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using System.Text;
using GpuCea.Input;
using GpuCea.Storage;

namespace GpuCea.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Invocation
{
    public static int Run(RootCommand root, string[] args)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        root.Options.OfType<VersionOption>().Single().Action = new PlainVersion();

        // A file's name may start with @.
        var arguments = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (arguments.Action is ParseErrorAction)
        {
            Terminal.Error(Usage(root, arguments, args[0]));
            return ExitCode.BadInput;
        }

        using var interrupt = Interrupt.On(PosixSignal.SIGINT);
        using var terminate = Interrupt.On(PosixSignal.SIGTERM);
        using var hangUp = Interrupt.On(PosixSignal.SIGHUP);
        try
        {
            var code = arguments.Invoke(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
            return args.Length == 0 ? ExitCode.BadInput : code;
        }
        catch (Exception e)
        {
            var cause = e is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : e;
            if (cause is OperationCanceledException)
            {
                Interrupt.Announce();
                return ExitCode.Failed;
            }

            Terminal.Error(Explain(cause));
            return cause is InputException || DiskErrors.IsReadOnly(cause) ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private static string Usage(RootCommand root, ParseResult arguments, string first)
    {
        if (arguments.CommandResult.Command is not Subcommand command)
        {
            return $"{first} is not a command. {Spelling.Suggest(first, [.. root.Subcommands.Select(known => known.Name)])}";
        }

        var fault =
            arguments.UnmatchedTokens is [['-', ..] unknown, ..]
                ? $"{command.Name} has no option '{unknown}'. {Spelling.Suggest(unknown, [.. command.Options.Select(known => known.Name)])}"
            : command.Arguments is [var wanted] && arguments.GetResult(wanted) is not { Tokens.Count: > 0 }
                ? $"{command.Name} needs {wanted.Name}, as in: {command.Examples[0]}."
            : string.Join(' ', arguments.Errors.Select(error => error.Message).Distinct());
        return $"{fault} See gpucea {command.Name} --help.";
    }

    private static string Explain(Exception e) =>
        e switch
        {
            InputException => e.Message,
            IOException full when DiskErrors.IsFull(full) =>
                $"The disk is full. Free some space, or choose another place with --out; any earlier run is unchanged. ({e.Message})",
            _ when DiskErrors.IsReadOnly(e) =>
                $"A file or folder is read-only, or you lack the permission. ({e.Message})",
            IOException => e.Message,
            OutOfMemoryException =>
                "There is not enough memory. Keep fewer draws, with a smaller --ess, --draws or --chains.",
            _ => $"GpuCea {Product.Version} has a fault. Please report it with these details.\n{e}",
        };

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction { MaxWidth = Terminal.Width }.Invoke(parseResult);
            var examples = (parseResult.CommandResult.Command as Subcommand)?.Examples
                ?? ["gpucea demo", "gpucea fit --help"];
            Console.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
            foreach (var example in examples)
            {
                Console.WriteLine("  " + example);
            }

            return ExitCode.Done;
        }
    }

    private sealed class PlainVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Console.WriteLine(Product.Version);
            return ExitCode.Done;
        }
    }
}
