using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// One plant, with its sensor and its actuator. The sensor knows what the actuator applied, runs a Kalman filter, and uploads its
/// estimate. From its receipts it also keeps a copy of the operator's estimate, so that it can report the gap.
/// </summary>
internal sealed class LoopDevice : DeviceSide
{
    private readonly LoopFleet fleet;
    private readonly Plant plant;
    private readonly RandomSource noise;
    private readonly int device;

    /// <summary>The five vectors below, in one array so that a round touches little memory.</summary>
    private readonly double[] values;

    /// <summary>The plant starts at rest, one round before the first.</summary>
    public LoopDevice(LoopFleet fleet, int device, RandomSource noise)
    {
        this.fleet = fleet;
        this.device = device;
        this.noise = noise;
        plant = fleet.PlantOf(device);
        values = new double[(4 * plant.States) + plant.Inputs];
        MoveInto(round: 1);
    }

    /// <summary>The truth, which only the sensor's readings show.</summary>
    private Span<double> State => values.AsSpan(0, plant.States);

    private Span<double> Estimate => values.AsSpan(plant.States, plant.States);

    private Span<double> OperatorsEstimate => values.AsSpan(2 * plant.States, plant.States);

    /// <summary>What the operator's estimate is now if it took the last upload.</summary>
    private Span<double> EstimateIfTaken => values.AsSpan(3 * plant.States, plant.States);

    private Span<double> Input => values.AsSpan(4 * plant.States);

    /// <summary>False from a loss of memory until an upload is taken, while the copy is only a guess.</summary>
    private bool KnowsOperatorsEstimate { get; set; } = true;

    public override IEnumerable<Offer> Offers(int round)
    {
        Span<double> gap = stackalloc double[plant.States];
        for (var i = 0; i < gap.Length; i++)
        {
            gap[i] = Estimate[i] - OperatorsEstimate[i];
        }

        var weight = fleet.GapWeightOf(device);
        var worth = plant.HasFailed(State) ? 0 : Math.Max(0, weight.Quadratic(gap));
        return [new Offer(device, Item: 0, fleet.BitsOf(plant), worth)];
    }

    public override byte[] Upload(in UploadRequest request)
    {
        for (var i = 0; i < plant.States; i++)
        {
            EstimateIfTaken[i] = request.Distort(Estimate[i]);
        }

        return MemoryMarshal.AsBytes(EstimateIfTaken).ToArray();
    }

    public override void Settle(int item, bool accepted)
    {
        if (accepted)
        {
            EstimateIfTaken.CopyTo(OperatorsEstimate);
            KnowsOperatorsEstimate = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Effect Act(int round, ReadOnlySpan<byte> command)
    {
        var state = State;
        var level = state[plant.ShownState];
        if (plant.HasFailed(state))
        {
            MoveCopies(stackalloc double[plant.States]);
            state.CopyTo(Estimate);
            return new(plant.FailedCost, level) { HasFailed = true };
        }

        var input = Input;
        var commanded = MemoryMarshal.Cast<byte, double>(command);
        for (var i = 0; i < input.Length; i++)
        {
            var withoutCommand = fleet.HoldsCommand ? input[i] : 0;
            input[i] = command.IsEmpty ? withoutCommand : commanded[i];
        }

        var cost = plant.Q.Quadratic(state) + plant.R.Quadratic(input);
        var regret = Regret();
        MoveInto(round + 1);
        return new(cost, level) { CostOfAge = regret };
    }

    public override void Forget()
    {
        values.AsSpan(plant.States).Clear();
        KnowsOperatorsEstimate = false;
    }

    /// <summary>The copy must be the operator's estimate to the bit, or the reported gap would be another than the real one.</summary>
    public string? Audit(Controller controller) =>
        KnowsOperatorsEstimate && !OperatorsEstimate.SequenceEqual(controller.EstimateOf(device))
            ? "its copy of the operator's estimate is not what the operator holds"
            : null;

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray(values);
        writer.Write(KnowsOperatorsEstimate);
    }

    public override void Load(BinaryReader reader)
    {
        reader.ReadInto(values.AsSpan());
        KnowsOperatorsEstimate = reader.ReadBoolean();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Normals(Span<double> draws, ref RandomStream stream)
    {
        foreach (ref var draw in draws)
        {
            draw = stream.Normal();
        }

        return draws;
    }

    /// <summary>What the input costs beyond the one that the sensor's estimate calls for. If the command came, this is eᵀGe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Regret()
    {
        Span<double> miss = stackalloc double[plant.Inputs];
        plant.Feedback.Multiply(Estimate, miss);
        for (var i = 0; i < miss.Length; i++)
        {
            miss[i] -= Input[i];
        }

        return plant.InputWeight.Quadratic(miss);
    }

    /// <summary>The plant moves under its input and its noise, and the sensor reads it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveInto(int round)
    {
        var stream = noise.At(device, round);
        var state = State;
        var estimate = Estimate;
        Span<double> scratch = stackalloc double[Math.Max(plant.States, plant.Outputs)];
        Span<double> next = stackalloc double[plant.States];
        Span<double> surprise = stackalloc double[plant.Outputs];

        plant.Move(state, Input, next);
        plant.ProcessNoise.AddProduct(Normals(scratch[..plant.States], ref stream), next);
        plant.A.Transform(estimate, scratch);
        plant.B.AddProduct(Input, estimate);

        // The reading less its prediction is C·(x − x̂) + v.
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = next[i];
            next[i] -= estimate[i];
        }

        plant.C.Multiply(next, surprise);
        plant.SensorNoise?.AddProduct(Normals(scratch[..plant.Outputs], ref stream), surprise);
        plant.FilterGain.AddProduct(surprise, estimate);
        MoveCopies(scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveCopies(Span<double> scratch)
    {
        plant.Closed.Transform(OperatorsEstimate, scratch);
        plant.Closed.Transform(EstimateIfTaken, scratch);
    }
}
