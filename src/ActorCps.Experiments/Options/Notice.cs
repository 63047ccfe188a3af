namespace ActorCps.Experiments;

/// <summary>Something that the user should hear, although the work goes on.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Text">One or more sentences.</param>
public sealed record Notice(NoticeKind Kind, string Text);

/// <summary>What a <see cref="Notice"/> is about.</summary>
public enum NoticeKind
{
    /// <summary>How an input was read. It is also in <see cref="ExperimentSummary.Inputs"/>.</summary>
    Input,

    /// <summary>Why the results may mislead. It is also in <see cref="ExperimentSummary.Warnings"/>.</summary>
    Warning,

    /// <summary>Something that was sound, but may not be what was meant.</summary>
    Note,
}
