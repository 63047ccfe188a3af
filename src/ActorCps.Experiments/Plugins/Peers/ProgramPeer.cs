using System.Diagnostics;

namespace ActorCps.Experiments;

/// <summary>A child process that answers frames on its standard input and output. It starts when it is first asked.</summary>
/// <param name="command">The program and its arguments. No shell is involved: it is split at spaces outside quotes.</param>
/// <param name="processes">How many copies may run. Each device keeps to one of them, and a policy uses the first.</param>
public sealed class ProgramPeer(string command, int processes = 1) : Peer, IDisposable
{
    private readonly Copy[] copies = processes >= 1
        ? [.. Enumerable.Range(0, processes).Select(_ => new Copy())]
        : throw new ArgumentOutOfRangeException(nameof(processes), "There must be at least one.");

    private volatile bool isDisposed;

    internal string Command => command;

    internal override string Origin => command;

    /// <summary>Ends the processes.</summary>
    public void Dispose()
    {
        isDisposed = true;
        Array.ForEach(copies, copy => ProgramCommand.End(copy.Process));
    }

    internal override string[] Arguments(string version) => ProgramCommand.Split(command);

    internal override IncomingFrame Ask(OutgoingFrame request, string answerKind, int lane = 0)
    {
        var copy = copies[lane % copies.Length];
        WaitFor(copy.Gate);
        try
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            copy.Process ??= ProgramCommand.Start(command);
            return Exchange(copy.Process, request).Expect(answerKind);
        }
        catch (InvalidOperationException)
        {
            // Its next frame might be the answer to this request, so a later run gets a new process.
            ProgramCommand.End(copy.Process);
            copy.Process = null;
            throw;
        }
        finally
        {
            copy.Gate.Exit();
        }
    }

    private static IncomingFrame Exchange(Process process, OutgoingFrame request)
    {
        try
        {
            request.WriteTo(process.StandardInput.BaseStream);
        }
        catch (IOException)
        {
            // It may have said why it ended.
        }

        return IncomingFrame.Read(process.StandardOutput.BaseStream) ?? throw ProgramCommand.Gone(process);
    }

    private sealed class Copy
    {
        public Lock Gate { get; } = new();

        public Process? Process { get; set; }
    }
}
