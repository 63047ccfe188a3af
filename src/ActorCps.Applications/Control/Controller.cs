using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// The operator of all loops. It holds each loop's last estimate that arrived, predicts it forward as if every command had been
/// applied, and commands u = −Lx̂ in the round of the reading.
/// </summary>
internal sealed class Controller : OperatorSide
{
    private readonly LoopFleet fleet;
    private readonly LoopScore score;
    private readonly int stride;
    private readonly double[] estimates;
    private readonly int[] heardAt;
    private readonly bool[] hasFailed;
    private readonly WaitingCost[] waitingCosts;
    private readonly LookAhead? lookAhead;

    /// <summary>A round's offers are done with before the next but one, so two arrays can take turns.</summary>
    private readonly Offer[][] offers;

    private RoundResult measured = new(0);

    public Controller(LoopFleet fleet, bool isAdaptive, LoopScore score)
    {
        this.fleet = fleet;
        this.score = score;
        stride = fleet.Plants.Max(plant => plant.States);
        estimates = new double[(long)stride * fleet.Devices];
        heardAt = new int[fleet.Devices];
        hasFailed = new bool[fleet.Devices];
        waitingCosts = Array.ConvertAll(fleet.Plants, plant => new WaitingCost(plant));
        lookAhead = isAdaptive ? new LookAhead(fleet, waitingCosts) : null;
        offers = fleet.IsReported ? [] : [new Offer[fleet.Devices], new Offer[fleet.Devices]];
    }

    public Span<double> EstimateOf(int device) => estimates.AsSpan(device * stride, fleet.PlantOf(device).States);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override IEnumerable<Offer> Offers(int round)
    {
        var made = offers[round % 2];
        for (var device = 0; device < made.Length; device++)
        {
            var kind = fleet.KindOf(device);
            var worth = hasFailed[device] ? 0 : waitingCosts[kind].At(round - heardAt[device]);
            made[device] = new(device, Item: 0, fleet.BitsOf(fleet.Plants[kind]), worth);
        }

        return made;
    }

    public override double[]? Revalue(SchedulingRound round) => lookAhead?.Value(round);

    public override double? Appraise(in Delivery delivery)
    {
        var gap = Read(delivery).ToArray();
        for (var i = 0; i < gap.Length; i++)
        {
            gap[i] -= EstimateOf(delivery.Device)[i];
        }

        var weight = fleet.GapWeightOf(delivery.Device);
        return weight.Quadratic(gap);
    }

    public override bool Accept(in Delivery delivery)
    {
        var reading = Read(delivery);
        foreach (var value in reading)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        reading.CopyTo(EstimateOf(delivery.Device));
        heardAt[delivery.Device] = delivery.Round;
        hasFailed[delivery.Device] = fleet.PlantOf(delivery.Device).HasFailed(reading);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Command(int round, int device, Span<byte> command)
    {
        var plant = fleet.PlantOf(device);
        var estimate = estimates.AsSpan(device * stride, plant.States);
        plant.Feedback.Multiply(estimate, MemoryMarshal.Cast<byte, double>(command)[..plant.Inputs]);
        plant.Closed.Transform(estimate, stackalloc double[plant.States]);
    }

    public override void Observe(int round, ReadOnlySpan<Effect> effects) => measured = score(round, effects);

    public override RoundResult Conclude(int round) => measured;

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray(estimates);
        writer.WriteArray(heardAt);
        writer.WriteArray(hasFailed);
        lookAhead?.Save(writer);
    }

    public override void Load(BinaryReader reader)
    {
        reader.ReadInto(estimates.AsSpan());
        reader.ReadInto(heardAt.AsSpan());
        reader.ReadInto(hasFailed.AsSpan());
        lookAhead?.Load(reader);
    }

    private static ReadOnlySpan<double> Read(in Delivery delivery) => MemoryMarshal.Cast<byte, double>(delivery.Payload.Span);
}
