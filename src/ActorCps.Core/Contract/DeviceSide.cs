namespace ActorCps;

/// <summary>
/// The rules of one device. Its actor makes one call at a time. A round is: <see cref="Settle"/> for earlier uploads,
/// <see cref="Hear"/>, <see cref="Offers"/> on the reported flow, and <see cref="Upload"/> for each grant. Faults may
/// cut a round short anywhere, but a device with unsettled uploads is not asked for more.
/// </summary>
public abstract class DeviceSide
{
    /// <summary>Takes the operator's broadcast. On the expected flow only granted devices hear it. The bytes never change.</summary>
    public virtual void Hear(int round, ReadOnlyMemory<byte> broadcast)
    {
    }

    /// <summary>What the device could send this round, and its worth. Reported flow only.</summary>
    public virtual IEnumerable<Offer> Offers(int round) => [];

    /// <summary>With <see cref="Computation.OutlastsRounds"/>, just before <see cref="Hear"/>: the device is slow in this round.</summary>
    /// <param name="round">The round.</param>
    /// <param name="readyRound">The first round in which work that it begins now could be sent.</param>
    public virtual void Straggle(int round, int readyRound)
    {
    }

    /// <summary>
    /// With <see cref="Computation.OutlastsRounds"/>, at each grant: the first round in which it can upload. If that is a later one,
    /// the blocks go idle, <see cref="Upload"/> is not called, and the operator is told by <see cref="OperatorSide.Postpone"/>.
    /// </summary>
    public virtual int ReadyRound(int round) => round;

    /// <summary>The payload of a granted offer. Do not change the array afterwards.</summary>
    public abstract byte[] Upload(in UploadRequest request);

    /// <summary>Learns whether the operator took an upload. Every upload is settled once, in a later round.</summary>
    public virtual void Settle(int item, bool accepted)
    {
    }

    /// <summary>With <see cref="Workload.Actuation"/>: ends every round, once. It applies the command, and its world moves on.</summary>
    /// <param name="round">The round.</param>
    /// <param name="command">What <see cref="OperatorSide.Command"/> wrote; empty if it did not arrive in time.</param>
    public virtual Effect Act(int round, ReadOnlySpan<byte> command) => default;

    /// <summary>
    /// With <see cref="Workload.Actuation"/>: a fault has wiped the device's memory, but not its world. Any other device is made anew.
    /// </summary>
    public virtual void Forget()
    {
    }

    /// <summary>Measures what <see cref="OperatorSide.AskAssessments"/> returned, even while it is down. It must change nothing.</summary>
    public virtual double[] Assess(int round, ReadOnlySpan<byte> subject) => [];

    /// <summary>Writes all that the device remembers between rounds, unsettled uploads included.</summary>
    public virtual void Save(BinaryWriter writer)
    {
    }

    /// <summary>Reads what <see cref="Save"/> wrote into a new instance.</summary>
    public virtual void Load(BinaryReader reader)
    {
    }
}
