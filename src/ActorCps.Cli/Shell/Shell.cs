using System.CommandLine;
using System.Runtime.InteropServices;

namespace ActorCps.Cli;

/// <summary>Turns the command line into a call, signals into cancellation, and errors into messages and exit codes.</summary>
internal static class Shell
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary>Of the 5 s that a stop may take, this leaves the system time to free a large heap.</summary>
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(3.5);

    private static readonly CancellationTokenSource Interrupter = new();

    /// <summary>What to tell the user after a failure or an interruption, such as how to resume.</summary>
    public static Func<string?>? Advice { get; set; }

    /// <summary>True in a worker that another actorcps started, and will end: Ctrl-C reaches it too, but is meant for its parent.</summary>
    public static bool IgnoresCtrlC { get; set; }

    /// <summary>True in a node that hands its groups over when it is interrupted, which may take longer than other commands get.</summary>
    public static bool HandsOver { get; set; }

    /// <summary>Cancelled by Ctrl-C, SIGTERM or the end of the calling program.</summary>
    public static CancellationToken Interruption => Interrupter.Token;

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // Even an error in the command line goes to the caller.
        var asksForHelp = args.Any(word => word is "--help" or "-h" or "-?");
        var caller = !asksForHelp && (args is ["env", ..] || args.Contains(Caller.Option.Name)) ? Caller.Connect() : null;
        var exitCode = await InvokeAsync(root, args, caller?.Gone);
        Caller.SayEnded(exitCode);
        return exitCode;
    }

    private static async Task<int> InvokeAsync(RootCommand root, string[] args, Task? callerGone)
    {
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail(BadInput, Explain(parsed));
        }

        _ = callerGone?.ContinueWith(_ => Stop(), TaskScheduler.Default);
        void Interrupt(PosixSignalContext signal)
        {
            // The first signal asks for a clean stop; the second is left to end the process.
            var isIgnored = IgnoresCtrlC && signal.Signal == PosixSignal.SIGINT;
            signal.Cancel = isIgnored || !Interruption.IsCancellationRequested;
            if (!isIgnored)
            {
                Stop();
            }
        }

        using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, Interruption);
        }
        catch (InputException error)
        {
            return Fail(BadInput, error.Message);
        }
        catch (Exception error) when (error is OperationCanceledException || Interruption.IsCancellationRequested)
        {
            // Ctrl-C also ends a policy's own process, and so fails the round that was under way.
            if (error is not OperationCanceledException && Caller.Peer is null)
            {
                Console.Error.WriteLine(error.Message);
            }

            SayInterrupted();
            return Interrupted;
        }
        catch (Exception error)
        {
            var isExpected = error is RunFailedException or IOException or UnauthorizedAccessException;
            var wantsTrace = !isExpected || Environment.GetEnvironmentVariable("ACTORCPS_DEBUG") == "1";
            return Fail(Failed, $"{(wantsTrace ? error.ToString() : error.Message)}\n{Advice?.Invoke()}".TrimEnd());
        }
    }

    private static void Stop()
    {
        _ = Interrupter.CancelAsync();
        if (!HandsOver)
        {
            new Thread(ExitAtStopLimit) { IsBackground = true }.Start();
        }
    }

    /// <summary>Ends a command that is in work which cannot be cancelled. A folder survives that, as it does a kill.</summary>
    private static void ExitAtStopLimit()
    {
        Thread.Sleep(StopLimit);
        SayInterrupted();
        Environment.Exit(Interrupted);
    }

    private static void SayInterrupted()
    {
        if (Caller.Peer is not null)
        {
            return;
        }

        var advice = Advice is null ? "" : Advice() ?? "No run had begun, so there is nothing to resume.";
        ProgressLine.Note($"Interrupted. {advice}".TrimEnd());
    }

    private static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(sub => sub.Name));
        var problem = parsed.UnmatchedTokens is [var unknown, ..]
            ? $"'{unknown}' is not a command or an option here.{Wording.DidYouMean(unknown, names)}"
            : parsed.Errors[0].Message;
        var path = parsed.CommandResult.Parent is System.CommandLine.Parsing.CommandResult { Command: not RootCommand } parent
            ? parent.Command.Name + " "
            : "";
        return $"{problem} See `actorcps {(command is RootCommand ? "" : path + command.Name + " ")}--help`.";
    }

    private static int Fail(int code, string message)
    {
        if (Caller.Peer is null)
        {
            Console.Error.WriteLine($"error: {message}");
        }
        else
        {
            Caller.Keep("message", message);
        }

        return code;
    }
}
