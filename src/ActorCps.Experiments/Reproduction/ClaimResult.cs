namespace ActorCps.Experiments;

/// <summary>
/// A claim beside what was measured: an entry of <c>claims</c> in reproduction.json. Leads are shares of the rival's value.
/// </summary>
public sealed record ClaimResult
{
    /// <summary>The experiment.</summary>
    public required string Application { get; init; }

    /// <summary>What the paper says.</summary>
    public required string Claim { get; init; }

    /// <summary>The lead that the paper states; null where it gives only the order.</summary>
    public double? Claimed { get; init; }

    /// <summary>How many seeds were run.</summary>
    public int Seeds { get; init; }

    /// <summary>The lead; null if a run never reached the target, or diverged.</summary>
    public double? Measured { get; init; }

    /// <summary>The lower end of the lead's 95% interval.</summary>
    public double? Low { get; init; }

    /// <summary>Its upper end.</summary>
    public double? High { get; init; }

    /// <summary>Such as "reproduced"; docs/experiments.md lists them.</summary>
    public required string Verdict { get; init; }

    /// <summary>The two policies' own values, in words.</summary>
    public required string Values { get; init; }
}
