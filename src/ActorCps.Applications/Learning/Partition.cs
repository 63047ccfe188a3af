using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Gives each training sample to one device. "even" deals them out in turn. "paper" does too, but first sends a share of
/// the rare classes to the first few devices. "dirichlet" splits each class by proportions drawn from Dirichlet(α)
/// (Hsu et al. 2019). "shards" sorts them by label, cuts them into equal runs, and gives each device two (McMahan et al. 2017).
/// A device's samples come in random order, so ties in a ranking favour no class.
/// A device that the draw leaves without samples takes one from the device that has most.
/// </summary>
public static class Partition
{
    private static readonly Setting<string> Kind = Setting.Choice(
        "partition.kind", "How the training samples are spread over the devices.", "paper", "even", "dirichlet", "shards");

    private static readonly Setting<int[]> RareLabels =
        Setting.Integers("partition.rare_labels", [6, 9],
            "The labels that the paper's partition gives mostly to a few devices.", 0, int.MaxValue);

    private static readonly Setting<double> RareShare =
        Setting.Number("partition.rare_share", 0.9, "The share of the rare samples that goes to those devices.", 0, 1);

    private static readonly Setting<int> RareDevices =
        Setting.Integer("partition.rare_devices", 2, "How many devices, from device 0, hold the rare samples.", 1, 5_000_000);

    private static readonly Setting<double> Alpha =
        Setting.Number(
            "partition.alpha", 0.5, "The Dirichlet partition's concentration: small gives each device few classes.", 1e-6, 1e9);

    /// <summary>The keys to add to <see cref="Application.Settings"/>.</summary>
    public static IReadOnlyList<Setting> Settings { get; } = [Kind, RareLabels, RareShare, RareDevices, Alpha];

    /// <summary>For each device, its rows of <see cref="LabelledData.Train"/>. Data that names its devices keeps them.</summary>
    /// <exception cref="InputException">There are more devices than samples, or a rare label is unknown.</exception>
    public static int[][] Split(RunContext context, LabelledData data)
    {
        WarnOfIdleKeys(context, data);
        if (data.Owners is { } owners)
        {
            return ByOwner(context, owners);
        }

        var labels = data.Train.Labels;
        if (context.Devices > labels.Count)
        {
            throw context.Error(GeneralKeys.Devices, $"{Wording.Number(context.Devices)} devices cannot share "
                + $"{Wording.Number(labels.Count)} training samples: some would be left without. Lower devices, or use more data.");
        }

        var random = context.Random.For("partition").At(0, 0);
        int[] order = [.. Enumerable.Range(0, labels.Count)];
        random.Shuffle(order.AsSpan());
        Func<int, int> ByLabel(Func<int, int> nextOwner) => sample => nextOwner(labels[sample]);
        var ownerOf = context.Get(Kind) switch
        {
            "paper" => ByLabel(Dealer(context, RareClasses(context, data))),
            "even" => ByLabel(Dealer(context, new bool[data.Format.Classes])),
            "shards" => ByShards(context, labels),
            _ => ByLabel(ByDirichlet(context, data)),
        };

        List<int>[] shards = [.. Enumerable.Range(0, context.Devices).Select(_ => new List<int>())];
        foreach (var sample in order)
        {
            shards[ownerOf(sample)].Add(sample);
        }

        FillEmpty(shards);
        return Array.ConvertAll(shards, shard => shard.ToArray());
    }

    internal static bool IsChosen(RunContext context) => context.IsGiven(Kind);

    private static void WarnOfIdleKeys(RunContext context, LabelledData data)
    {
        var kind = data.Owners is null ? context.Get(Kind) : null;
        context.WarnOfIdle(kind is null, "with data.device_column", Kind);
        context.WarnOfIdle(kind != "dirichlet", "unless the partition is \"dirichlet\"", Alpha);
        context.WarnOfIdle(kind != "paper", "unless the partition is \"paper\"", RareLabels, RareShare, RareDevices);
    }

    /// <summary>Drawing again would take for ever with a small α, and would favour even draws. Ties go to the lower device.</summary>
    private static void FillEmpty(List<int>[] shards)
    {
        var donors = new PriorityQueue<int, (int, int)>(shards.Index().Select(shard => (shard.Index, (-shard.Item.Count, shard.Index))));
        foreach (var empty in Array.FindAll(shards, shard => shard.Count == 0))
        {
            var donor = donors.Dequeue();
            empty.Add(shards[donor][^1]);
            shards[donor].RemoveAt(shards[donor].Count - 1);
            donors.Enqueue(donor, (-shards[donor].Count, donor));
        }
    }

    /// <summary>The data's own partition. Devices count in the order in which the file first names them.</summary>
    private static int[][] ByOwner(RunContext context, IReadOnlyList<int> owners)
    {
        int[] order = [.. Enumerable.Range(0, owners.Count)];
        context.Random.For("partition").At(0, 0).Shuffle(order.AsSpan());
        int[][] shards = [.. order.GroupBy(sample => owners[sample]).OrderBy(shard => shard.Key).Select(shard => shard.ToArray())];
        if (context.Derive(GeneralKeys.Devices, shards.Length) > shards.Length)
        {
            throw context.Error(GeneralKeys.Devices, $"devices is {context.Devices}, but data.device_column gives the training "
                + $"samples to {shards.Length}. Lower it, or leave it out.");
        }

        return shards[..context.Devices];
    }

    private static bool[] RareClasses(RunContext context, LabelledData data)
    {
        var rare = Array.ConvertAll(context.Get(RareLabels), label => $"{label}");

        // The paper's own labels may be absent from other data, and come back in a resolved scenario.
        var unknown = rare.Except(data.ClassNames).FirstOrDefault();
        if (unknown is not null && !context.Get(RareLabels).SequenceEqual(RareLabels.Default))
        {
            throw context.Error(RareLabels, $"no sample has the label {unknown}. Remove it from partition.rare_labels.");
        }

        return [.. data.ClassNames.Select(name => rare.Contains(name))];
    }

    private static Func<int, int> Dealer(RunContext context, bool[] isRare)
    {
        var devices = context.Devices;
        var share = context.Get(RareShare);
        var holders = Math.Min(devices, context.Get(RareDevices));
        var random = context.Random.For("rare").At(0, 0);
        var rare = 0;
        var common = 0;
        return label =>
        {
            var goesToHolder = isRare[label] && random.NextDouble() < share;
            ref var dealt = ref goesToHolder ? ref rare : ref common;
            var device = dealt % (goesToHolder ? holders : devices);
            dealt++;
            return device;
        };
    }

    /// <summary>Within a label the file's order stands. Neighbours there are often alike, so a shuffle would ease the task.</summary>
    private static Func<int, int> ByShards(RunContext context, IReadOnlyList<int> labels)
    {
        const int ShardsADevice = 2;
        int[] owners = [.. Enumerable.Range(0, ShardsADevice * context.Devices).Select(shard => shard / ShardsADevice)];
        context.Random.For("shards").At(0, 0).Shuffle(owners.AsSpan());

        var ownerOf = new int[labels.Count];
        foreach (var (place, sample) in Enumerable.Range(0, labels.Count).OrderBy(sample => labels[sample]).Index())
        {
            ownerOf[sample] = owners[(long)place * owners.Length / labels.Count];
        }

        return sample => ownerOf[sample];
    }

    private static Func<int, int> ByDirichlet(RunContext context, LabelledData data)
    {
        var random = context.Random.For("dirichlet");
        var alpha = context.Get(Alpha);
        var owners = new Queue<int>[data.Format.Classes];
        var sums = new double[context.Devices];
        foreach (var (label, count) in data.Train.Labels.CountBy(label => label))
        {
            // Gamma variates are kept as logarithms, because with a small α they underflow.
            var stream = random.At(label, 0);
            for (var device = 0; device < sums.Length; device++)
            {
                sums[device] = LogGammaVariate(alpha, ref stream);
            }

            var largest = sums.Max();
            var total = 0.0;
            for (var device = 0; device < sums.Length; device++)
            {
                sums[device] = total += PortableMath.Exp(sums[device] - largest);
            }

            var offset = stream.NextDouble();
            var owner = 0;
            var chosen = new int[count];
            for (var i = 0; i < count; i++)
            {
                while (sums[owner] < (i + offset) / count * total)
                {
                    owner++;
                }

                chosen[i] = owner;
            }

            stream.Shuffle(chosen.AsSpan());
            owners[label] = new(chosen);
        }

        return label => owners[label].Dequeue();
    }

    /// <summary>Marsaglia and Tsang (2000): a Gamma(α + 1) variate by rejection, times U^(1/α).</summary>
    private static double LogGammaVariate(double alpha, ref RandomStream random)
    {
        var d = alpha + (2.0 / 3);
        while (true)
        {
            var normal = random.Normal();
            var root = 1 + (normal / Math.Sqrt(9 * d));
            var v = root * root * root;
            if (v > 0 && -random.Exponential() < (normal * normal / 2) + (d * (1 - v + PortableMath.Log(v))))
            {
                return PortableMath.Log(d * v) - (random.Exponential() / alpha);
            }
        }
    }
}
