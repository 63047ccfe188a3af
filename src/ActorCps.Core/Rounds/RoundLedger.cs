namespace ActorCps;

/// <summary>How far a run has been reported. Rounds that are done again after a rewind must lead to the same fingerprint.</summary>
/// <param name="lastRound">The last round that was reported before the run was resumed, or 0.</param>
/// <param name="suspects">The labels of the code to name if they do not.</param>
internal sealed class RoundLedger(int lastRound, IReadOnlyList<string> suspects)
{
    private UInt128? lastHash;

    public int LastRound { get; private set; } = lastRound;

    /// <summary>Returns true for a round that is new, and so is to be reported.</summary>
    /// <exception cref="RunFailedException">It is not new, and has come out differently.</exception>
    public bool Enter(RoundReport report)
    {
        if (report.Round > LastRound)
        {
            LastRound = report.Round;
            lastHash = report.Hash;
            return true;
        }

        if (report.Round == LastRound && report.Hash != lastHash)
        {
            throw new RunFailedException(
                $"Round {report.Round} came out differently when it was done again from a checkpoint. "
                + $"The {string.Join(" or the ", suspects)} keeps state that is not saved, or draws unseeded numbers.");
        }

        return false;
    }
}
