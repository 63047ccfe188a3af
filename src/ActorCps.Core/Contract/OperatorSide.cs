namespace ActorCps;

/// <summary>
/// The rules of the operator, which learns only from what is delivered. A round is: <see cref="Broadcast"/>,
/// <see cref="Offers"/> on the expected flow, <see cref="Accept"/> for each delivery in device order, and <see cref="Conclude"/>.
/// </summary>
public abstract class OperatorSide
{
    /// <summary>The state to send to the devices. Do not change the array afterwards.</summary>
    public virtual byte[] Broadcast(int round) => [];

    /// <summary>
    /// What each device could send, valued from history. Expected flow only. An array is passed on without a copy:
    /// return the same one while nothing changes, and a new one otherwise.
    /// </summary>
    public virtual IEnumerable<Offer> Offers(int round) => [];

    /// <summary>
    /// Values the offers jointly, once their cost in blocks is known; returns one utility for each, or null to keep them.
    /// Called on the expected flow or with <see cref="Workload.RevaluesReports"/>, for policies that are <see cref="Policy.IsAdaptive"/>.
    /// The round has the history, the randomness and the overflow rule that the policy will get, so a trial ranking foretells its grants.
    /// </summary>
    public virtual double[]? Revalue(SchedulingRound round) => null;

    /// <summary>
    /// The utility that an honest device would have reported for this delivery, or null if there is no telling.
    /// Called before <see cref="Accept"/> on the reported flow, when <c>defence.discount_liars</c> is on; it must change nothing.
    /// </summary>
    public virtual double? Appraise(in Delivery delivery) => null;

    /// <summary>Takes a delivery in, or returns false and changes nothing: for a value that is not finite, say.</summary>
    public abstract bool Accept(in Delivery delivery);

    /// <summary>A grant to this device has brought nothing, not even word that it is busy. Why, no operator could know.</summary>
    public virtual void Miss(int device)
    {
    }

    /// <summary>A granted device is still computing, and has named its <see cref="DeviceSide.ReadyRound"/>. It needs a new grant.</summary>
    public virtual void Postpone(int device, int readyRound)
    {
    }

    /// <summary>With <see cref="Workload.Actuation"/>: writes a command. It is called for each device, after the deliveries.</summary>
    public virtual void Command(int round, int device, Span<byte> command)
    {
    }

    /// <summary>
    /// With <see cref="Workload.Actuation"/>: each device's effect, just before the round is concluded. No operator could know
    /// these, so they may serve the goal and the measures, and no decision.
    /// </summary>
    public virtual void Observe(int round, ReadOnlySpan<Effect> effects)
    {
    }

    /// <summary>
    /// For a goal that only the devices can measure: returns what each is to <see cref="DeviceSide.Assess"/>, such as a new model.
    /// It is called just before the round is concluded. Null, the default, asks nothing of them.
    /// </summary>
    public virtual byte[]? AskAssessments(int round) => null;

    /// <summary>Each device's figures. They took no blocks and met no fault, so they may serve the goal, and no decision.</summary>
    public virtual void TakeAssessments(int round, IReadOnlyList<double[]> byDevice)
    {
    }

    /// <summary>Acts on what arrived, which may be nothing, and measures the goal.</summary>
    public abstract RoundResult Conclude(int round);

    /// <summary>
    /// Takes the place of <see cref="Conclude"/> where measuring takes long: it acts now, and returns what measures. The devices may
    /// then start on the next round meanwhile, so <see cref="Broadcast"/> and <see cref="Offers"/> can be called before the
    /// function is, even if its result ends the run. They must change nothing that it reads. Null, the default, calls Conclude.
    /// </summary>
    public virtual Func<RoundResult>? ConcludeLater(int round) => null;

    /// <summary>Files to keep when the run ends, such as a model.</summary>
    public virtual IEnumerable<(string Name, byte[] Content)> Artifacts() => [];

    /// <summary>Writes all that the operator remembers between rounds.</summary>
    public virtual void Save(BinaryWriter writer)
    {
    }

    /// <summary>Reads what <see cref="Save"/> wrote into a new instance.</summary>
    public virtual void Load(BinaryReader reader)
    {
    }
}
