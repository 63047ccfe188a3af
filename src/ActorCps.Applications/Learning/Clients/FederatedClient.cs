namespace ActorCps.Applications;

/// <summary>
/// A device's trainer that holds its own model and data, in the manner of Flower's <c>NumPyClient</c>. All weights are flat.
/// An answer must depend on nothing but the arguments and the <see cref="ClientIdentity"/>: a client may be made anew at any time,
/// and asked the same twice.
/// </summary>
public abstract class FederatedClient
{
    /// <summary>The model before round 1. The run starts from that of device 0, which the operator's node makes too.</summary>
    public abstract ClientParameters GetParameters(ClientConfig config);

    /// <summary>Trains from the weights, and writes the outcome to <paramref name="trained"/>.</summary>
    public abstract ClientFit Fit(ReadOnlySpan<float> weights, ClientConfig config, Span<float> trained);

    /// <summary>Tests the weights on the device's own test samples.</summary>
    public abstract ClientEvaluation Evaluate(ReadOnlySpan<float> weights, ClientConfig config);
}

/// <summary>Which client to make.</summary>
/// <param name="Device">Its device, from 0.</param>
/// <param name="Devices">How many there are.</param>
/// <param name="Seed">For what is drawn while it is made. It follows from the run's seed and the device.</param>
/// <param name="SharedSeed">For what all clients of a run must draw alike, such as how to deal out a data set.</param>
public sealed record ClientIdentity(int Device, int Devices, int Seed, int SharedSeed);

/// <summary>The terms of one call. A client is free to ignore the scenario's training keys.</summary>
public sealed record ClientConfig
{
    /// <summary>The round; 0 before the first.</summary>
    public int Round { get; init; }

    /// <summary>For all that is drawn in this call. It follows from the run's seed, the device and the round.</summary>
    public int Seed { get; init; }

    /// <summary><c>training.local_epochs</c>.</summary>
    public int LocalEpochs { get; init; }

    /// <summary><c>training.local_batch</c>.</summary>
    public int LocalBatch { get; init; }

    /// <summary><c>training.local_rate</c>.</summary>
    public double LocalRate { get; init; }

    /// <summary><c>training.proximal</c>.</summary>
    public double Proximal { get; init; }
}

/// <summary>A model's weights.</summary>
/// <param name="Weights">All its arrays, one after another, each in row-major order.</param>
/// <param name="Shapes">The shape of each.</param>
public sealed record ClientParameters(ReadOnlyMemory<float> Weights, IReadOnlyList<IReadOnlyList<int>> Shapes);

/// <summary>What training came to.</summary>
/// <param name="Examples">How many samples it used: the upload's weight in the mean.</param>
/// <param name="Loss">The training loss, for policies that rank by one. Null has it evaluated when it is needed.</param>
public readonly record struct ClientFit(int Examples, double? Loss = null);

/// <summary>What a test came to.</summary>
/// <param name="Loss">The mean loss.</param>
/// <param name="Examples">How many samples it used: the device's weight in the goal.</param>
/// <param name="Accuracy">Null if the model has none; the loss is then the goal.</param>
public readonly record struct ClientEvaluation(double Loss, int Examples, double? Accuracy = null);
