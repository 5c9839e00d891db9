using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Invocation
{
    /// <summary>Where this process says what it has to say.</summary>
    public static Output Output { get; private set; } = new TextOutput();

    public static int Run(RootCommand root, string[] args)
    {
        if (!OperatingSystem.IsWindows())
        {
            return RunCommand(root, args);
        }

        WindowsConsole.WriteUnicode();
        return DoubleClick.Project(args) is { } project ? RunApp(root, project) : RunCommand(root, args);
    }

    // The window closes with the process, and would take an error with it.
    private static int RunApp(RootCommand root, string project)
    {
        var code = RunCommand(root, ["app", project]);
        if (code != ExitCode.Done && !Interrupt.Token.IsCancellationRequested)
        {
            Console.Error.WriteLine("Press Enter to close this window.");
            Console.ReadLine();
        }

        return code;
    }

    private static int RunCommand(RootCommand root, string[] args)
    {
        var json = new Option<bool>("--json")
        {
            Description = "Answer with one JSON object, for another program to read.",
            Recursive = true,
        };
        root.Options.Insert(0, json);
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        root.Options.OfType<VersionOption>().Single().Action = new PlainVersion();

        // A file's name may start with @.
        var arguments = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        var isHelp = arguments.Action is HelpWithExamples or PlainVersion;
        if (
            !isHelp
            && arguments.GetResult(json) is { Implicit: false } given
            && given.Tokens is not [{ Value: "false" or "False" }]
        )
        {
            Output = new JsonOutput((arguments.CommandResult.Command as Subcommand)?.Name);
        }

        using var interrupt = Interrupt.On(PosixSignal.SIGINT);
        using var terminate = Interrupt.On(PosixSignal.SIGTERM);
        using var hangUp = Interrupt.On(PosixSignal.SIGHUP);
        try
        {
            var code =
                arguments.Action is ParseErrorAction
                    ? throw new InputException(Usage(root, arguments, args[0]))
                    : arguments.Invoke(
                        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
                    );
            return Output.End(args.Length == 0 ? ExitCode.BadInput : code);
        }
        catch (Exception failure)
        {
            return Output.End(Explain(failure));
        }
    }

    private static int Explain(Exception failure)
    {
        var errors = Product.Explain(failure);
        if (errors[0].Code == "interrupted")
        {
            return Interrupt.Announce();
        }

        Output.Fail(errors);
        return failure is InputException || errors[0].Code == "no-permission" ? ExitCode.BadInput : ExitCode.Failed;
    }

    // A slip of the fingers leaves the same letters, but for one or two.
    private static string Suggest(string typed, IEnumerable<string> names)
    {
        int Distance(string name) =>
            typed
                .ToLowerInvariant()
                .Union(name)
                .Sum(letter => Math.Abs(typed.ToLowerInvariant().Count(letter) - name.Count(letter)));
        var nearest = names.MinBy(name => name.StartsWith(typed, StringComparison.Ordinal) ? 0 : Distance(name))!;
        var isNear =
            Distance(nearest) <= 2
            || (typed.TrimStart('-').Length >= 3 && nearest.StartsWith(typed, StringComparison.Ordinal));
        return isNear ? $"Did you mean {nearest}?" : $"Choose from: {string.Join(", ", names)}.";
    }

    private static string Usage(RootCommand root, ParseResult arguments, string first)
    {
        if (arguments.CommandResult.Command is not Subcommand command)
        {
            return $"{first} is not a command. {Suggest(first, root.Subcommands.Select(known => known.Name))}";
        }

        var fault = string.Join(' ', arguments.Errors.Select(error => error.Message).Distinct());
        if (arguments.UnmatchedTokens is [['-', ..] unknown, ..])
        {
            fault =
                $"{command.Name} has no option '{unknown}'. "
                + $"{Suggest(unknown, command.Options.Select(known => known.Name).Append("--json"))}";
        }
        else if (
            command.Arguments is [{ Arity.MinimumNumberOfValues: > 0 } wanted]
            && arguments.GetResult(wanted) is not { Tokens.Count: > 0 }
        )
        {
            fault = $"{command.Name} needs {wanted.Name}, as in: {command.Examples[0]}.";
        }

        return $"{fault} See gpucea {command.Name} --help.";
    }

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
