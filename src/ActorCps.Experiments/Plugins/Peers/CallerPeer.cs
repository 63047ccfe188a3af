using System.Collections.Concurrent;

namespace ActorCps.Experiments;

/// <summary>The program that started this one, such as the Python package. It answers on a pair of streams.</summary>
public sealed class CallerPeer : Peer, IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly BufferedStream output;
    private readonly BlockingCollection<IncomingFrame> received = [];
    private readonly TaskCompletionSource gone = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock asking = new();
    private string whyGone = "the calling program has ended.";

    /// <summary>Starts to listen at once, so that the caller's end is noticed even while nothing is asked of it.</summary>
    /// <param name="input">What the caller writes.</param>
    /// <param name="output">What it reads.</param>
    public CallerPeer(Stream input, Stream output)
    {
        this.output = new BufferedStream(output, BufferBytes);
        new Thread(() => Listen(new BufferedStream(input, BufferBytes))) { IsBackground = true, Name = "actorcps-caller" }.Start();
    }

    /// <summary>Completes when the caller has closed its end.</summary>
    public Task Gone => gone.Task;

    /// <summary>Tells the caller how the work has ended.</summary>
    /// <param name="exitCode">The tool's: 0, or 1 for a failure, 2 for bad input and 130 for an interruption.</param>
    /// <param name="texts">Such as the error's "message", or the results as "text" and as "json".</param>
    public void SayEnded(int exitCode, IReadOnlyDictionary<string, string> texts)
    {
        using var frame = new OutgoingFrame("ended");
        frame.Fields.WriteNumber("exit_code", exitCode);
        foreach (var (name, text) in texts)
        {
            frame.Fields.WriteString(name, text);
        }

        Send(frame);
    }

    /// <summary>Closes the stream that the caller reads.</summary>
    public void Dispose()
    {
        lock (output)
        {
            IgnoreBrokenPipe(output.Dispose);
        }
    }

    internal override IncomingFrame Ask(OutgoingFrame request, string answerKind, int lane = 0)
    {
        WaitFor(asking);
        try
        {
            Send(request);
            return Receive().Expect(answerKind);
        }
        finally
        {
            asking.Exit();
        }
    }

    internal void Send(OutgoingFrame frame)
    {
        lock (output)
        {
            IgnoreBrokenPipe(() => frame.WriteTo(output));
        }
    }

    /// <exception cref="InvalidOperationException">The caller is gone, or broke the protocol.</exception>
    internal IncomingFrame Receive() =>
        received.TryTake(out var frame, Timeout.Infinite) ? frame : throw new InvalidOperationException(whyGone);

    /// <summary>A caller that no longer reads has ended, which the listener finds out.</summary>
    private static void IgnoreBrokenPipe(Action write)
    {
        try
        {
            write();
        }
        catch (IOException)
        {
        }
    }

    private void Listen(Stream input)
    {
        try
        {
            while (IncomingFrame.Read(input) is { } frame)
            {
                received.Add(frame);
            }
        }
        catch (InvalidOperationException breach)
        {
            // Whoever waits for an answer fails with this, and the caller is still there to hear it.
            whyGone = breach.Message;
            received.CompleteAdding();
            IgnoreBrokenPipe(() => input.CopyTo(Stream.Null));
        }

        gone.SetResult();
        received.CompleteAdding();
    }
}
