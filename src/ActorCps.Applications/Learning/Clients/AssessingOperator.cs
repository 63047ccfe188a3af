namespace ActorCps.Applications;

/// <summary>An operator with no samples. The goal is what the clients find when they evaluate each new model, weighted by count.</summary>
internal sealed class AssessingOperator(FederatedPlan plan, ISharedWeights model, bool goalIsAccuracy) : FederatedOperator(plan, model)
{
    private (double Norm, int LateUploads) step;
    private (int Device, ClientEvaluation Found)[] tested = [];

    public override byte[] AskAssessments(int round)
    {
        step = Step();
        return Broadcast(round);
    }

    public override void TakeAssessments(int round, IReadOnlyList<double[]> byDevice) =>
        tested = [.. byDevice.Select(ClientTrainer.Read).Index().Where(client => client.Item.Examples > 0)];

    public override RoundResult Conclude(int round)
    {
        if (tested.Length == 0)
        {
            throw new InvalidOperationException("evaluate returned 0 examples on every device, so there is no goal.");
        }

        if (goalIsAccuracy && FirstDevice(found => found.Accuracy is null) is { } lacking)
        {
            throw new InvalidOperationException(
                $"evaluate of device {lacking} returned no accuracy. Return one on every device, or set client.goal = \"loss\".");
        }

        var loss = Mean(found => found.Loss);
        var goal = goalIsAccuracy ? Mean(found => found.Accuracy!.Value) : loss;
        var broken = FirstDevice(found => !double.IsFinite(found.Loss) || (goalIsAccuracy && !double.IsFinite(found.Accuracy!.Value)));
        return new(broken is null ? goal : double.NaN)
        {
            Measures = [loss, step.Norm, step.LateUploads, .. AccuracySpread.Of(tested.Select(one => one.Found.Accuracy ?? double.NaN))],
            Cause = broken is null
                ? null
                : $"evaluate of device {broken} returned NaN or an infinity in round {round}, which ends the run.",
        };
    }

    private int? FirstDevice(Func<ClientEvaluation, bool> isSought) =>
        tested.Where(client => isSought(client.Found)).Select(client => (int?)client.Device).FirstOrDefault();

    private double Mean(Func<ClientEvaluation, double> figure) =>
        tested.Sum(client => client.Found.Examples * figure(client.Found)) / tested.Sum(client => (double)client.Found.Examples);
}
