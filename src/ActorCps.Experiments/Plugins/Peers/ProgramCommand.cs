using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ActorCps.Experiments;

/// <summary>A program with its arguments, as one line. No shell is involved: it is split at spaces outside quotes.</summary>
internal static partial class ProgramCommand
{
    public static string[] Split(string command) => [.. Words().Matches(command).Select(match => match.Groups["word"].Value)];

    /// <summary>Starts it with pipes for its input and output. Its standard error is ours.</summary>
    /// <exception cref="InvalidOperationException">It cannot be started.</exception>
    public static Process Start(string command)
    {
        var words = Split(command);
        if (words.Length == 0)
        {
            throw new InvalidOperationException("its command is empty.");
        }

        try
        {
            return Process.Start(
                new ProcessStartInfo(words[0], words.Skip(1)) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException($"'{words[0]}' cannot be started: {new Win32Exception(error.NativeErrorCode).Message}.");
        }
    }

    /// <summary>The error for a process from which no answer can come any more.</summary>
    public static InvalidOperationException Gone(Process process) => new(
        process.WaitForExit(1000) ? $"its process ended with exit code {process.ExitCode}." : "its process closed its output.");

    public static void End(Process? process)
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
    }

    [GeneratedRegex("\"(?<word>[^\"]*)\"|'(?<word>[^']*)'|(?<word>\\S+)")]
    private static partial Regex Words();
}
