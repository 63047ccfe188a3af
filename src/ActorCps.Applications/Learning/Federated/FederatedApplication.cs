using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// <c>fedavg</c> with a <see cref="Classifier"/> of your own. It has that preset, and all its data, partitions, encodings, policies,
/// faults and defences.
/// </summary>
/// <param name="name">The name in scenarios, in lower case with hyphens.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
public abstract class FederatedApplication(string name, string summary) : Application(name, summary, LearningProblem.Goal)
{
    /// <summary>The keys of <c>fedavg</c>, but for <c>model.hidden</c>. Add your own to them.</summary>
    public override IReadOnlyList<Setting> Settings => [.. FederatedKeys.All.Where(key => key != LearningKeys.Hidden)];

    /// <inheritdoc/>
    public override IReadOnlyList<(string Key, object Value)> Preset => Federation.AveragingPreset;

    /// <inheritdoc/>
    public override IReadOnlyList<(string Key, object Value)> Miniature => Federation.AveragingMiniature;

    /// <inheritdoc/>
    public sealed override IReadOnlyList<string> Encodings => Federation.Encodings;

    /// <inheritdoc/>
    public sealed override IReadOnlyList<string> Measures => Federation.AllMeasures;

    /// <inheritdoc/>
    public sealed override Workload Prepare(RunContext context) =>
        Federation.OnOurData(context, hasAllMeasures: true, format => CreateClassifier(context, format));

    /// <summary>Makes the model for one run.</summary>
    /// <param name="context">The run, with the values of your keys.</param>
    /// <param name="format">How many features and classes its data has.</param>
    protected abstract Classifier CreateClassifier(RunContext context, SampleFormat format);
}
