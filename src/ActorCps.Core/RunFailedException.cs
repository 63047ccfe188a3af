namespace ActorCps;

/// <summary>A run could not go on: an invariant broke, user code threw, or the cluster was lost. The tool exits with 1.</summary>
/// <param name="message">What failed, and in which round.</param>
/// <param name="cause">The exception behind it, if any.</param>
public sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>True if the runs after this one would fail too: a thread is stuck in user code, or the cluster is gone.</summary>
    internal bool SpoilsLaterRuns { get; init; }

    /// <summary>True if it failed for want of nodes, which says nothing of its scenario or its code.</summary>
    internal bool IsClusterLost { get; init; }

    /// <summary>Names the part that threw, unless the error names one already.</summary>
    internal static RunFailedException Blame(string part, int round, Exception error) => error as RunFailedException
        ?? new($"The {part} failed {(round > 0 ? $"in round {round}" : "at the start")}: {error.Message}", error);

    /// <summary>Makes a part ready for a run. What it finds wrong with the input stays an error of the input.</summary>
    internal static T BlameOnFailure<T>(string part, Func<T> prepare)
    {
        try
        {
            return prepare();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw Blame(part, 0, error);
        }
    }
}
