namespace ActorCps.Experiments;

/// <summary>
/// A claim beside what was measured: an entry of <c>claims</c> in reproduction.json. Leads are shares of the rival's value.
/// </summary>
internal sealed record ClaimResult
{
    public required string Application { get; init; }

    public required string Claim { get; init; }

    /// <summary>Null where the paper gives only the order.</summary>
    public double? Claimed { get; init; }

    public int Seeds { get; init; }

    /// <summary>Null if a run never reached the target, or diverged.</summary>
    public double? Measured { get; init; }

    public double? Low { get; init; }

    public double? High { get; init; }

    public required string Verdict { get; init; }

    /// <summary>The two policies' own values, in words.</summary>
    public required string Values { get; init; }
}
