using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace ActorCps.Applications;

/// <summary>
/// Keeps a copy of each device's θⱼ and λⱼ, and broadcasts θ₀ = mean(θⱼ + λⱼ/ρ). The run has converged when every device
/// has been heard, and its last step moved θⱼ and λⱼ by less than the tolerances that are set (Feng et al. 2024, Algorithm 4).
/// </summary>
internal sealed class AdmmOperator(RunContext context, Identification problem) : OperatorSide
{
    private readonly Iterate[] copies = [.. Enumerable.Repeat(Iterate.Zero(problem.Length), context.Devices)];
    private readonly Change?[] changes = new Change?[context.Devices];
    private readonly AdmmScore score = new(problem, context.Devices);
    private readonly float[] consensus = new float[problem.Length];
    private readonly float[] scratch = new float[problem.Length];

    public Iterate CopyOf(int device) => copies[device];

    public override byte[] Broadcast(int round)
    {
        Array.Clear(consensus);
        foreach (var copy in copies)
        {
            copy.Vote(problem.Penalty, scratch);
            Entrywise.Add(consensus, 1f / copies.Length, scratch, consensus);
        }

        return MemoryMarshal.AsBytes(consensus.AsSpan()).ToArray();
    }

    public override double? Appraise(in Delivery delivery) =>
        AdmmEncoding.All[delivery.Encoding].ShowsUtility && Read(delivery) is var (from, to) ? Distance(to.Theta, from.Theta) : null;

    public override bool Accept(in Delivery delivery)
    {
        if (Read(delivery) is not var (_, next))
        {
            return false;
        }

        var last = copies[delivery.Device];
        changes[delivery.Device] = new(Math.Sqrt(Distance(next.Theta, last.Theta)), Math.Sqrt(Distance(next.Lambda, last.Lambda)));
        copies[delivery.Device] = next;
        return true;
    }

    public override RoundResult Conclude(int round)
    {
        var theta = 0.0;
        var lambda = 0.0;
        var allHeard = true;
        foreach (var change in changes)
        {
            theta = Math.Max(theta, change?.Theta ?? 0);
            lambda = Math.Max(lambda, change?.Lambda ?? 0);
            allHeard &= change is not null;
        }

        var primal = context.Get(AdmmKeys.ThetaTolerance);
        var dual = context.Get(AdmmKeys.LambdaTolerance);
        return new(score.Gap(consensus))
        {
            Measures = [score.Lagrangian(consensus, copies), theta, lambda],
            Converged = allHeard && (primal ?? dual) is not null && (primal is null || theta < primal) && (dual is null || lambda < dual),
        };
    }

    /// <summary>The last θ₀, a row of the matrix on each line.</summary>
    public override IEnumerable<(string Name, byte[] Content)> Artifacts()
    {
        var text = new StringBuilder();
        for (var row = 0; row < problem.Size; row++)
        {
            for (var column = 0; column < problem.Size; column++)
            {
                text.Append(consensus[(column * problem.Size) + row].ToString(CultureInfo.InvariantCulture));
                text.Append(column + 1 < problem.Size ? ',' : '\n');
            }
        }

        return [("estimate.csv", Encoding.UTF8.GetBytes(text.ToString()))];
    }

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(consensus);
        for (var device = 0; device < copies.Length; device++)
        {
            writer.Write(changes[device] is not null);
            if (changes[device] is { } change)
            {
                writer.Write(change.Theta);
                writer.Write(change.Lambda);
                copies[device].Save(writer);
            }
        }
    }

    public override void Load(BinaryReader reader)
    {
        reader.ReadInto<float>(consensus);
        for (var device = 0; device < copies.Length; device++)
        {
            if (reader.ReadBoolean())
            {
                changes[device] = new(reader.ReadDouble(), reader.ReadDouble());
                copies[device] = Iterate.Load(reader, problem.Length);
            }
        }
    }

    /// <summary>The step in a delivery, or null if it would bring a value that is not finite into the consensus.</summary>
    private (Iterate From, Iterate To)? Read(in Delivery delivery)
    {
        var encoding = AdmmEncoding.All[delivery.Encoding];
        if (delivery.Payload.Length != encoding.Bytes(problem.Length))
        {
            return null;
        }

        var step = encoding.Decode(delivery.Payload.Span, copies[delivery.Device], consensus, problem.Penalty);
        step.To.Vote(problem.Penalty, scratch);
        return Magnitudes.AreFinite(scratch) ? step : null;
    }

    private double Distance(float[] a, float[] b)
    {
        Entrywise.Add(a, -1, b, scratch);
        return Magnitudes.Energy(scratch);
    }

    /// <summary>The norms of a device's last accepted step.</summary>
    private sealed record Change(double Theta, double Lambda);
}
