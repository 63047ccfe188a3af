using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// The layout of the operator's broadcast: the flat weights in float32, and then the marks, one bit for each sample of
/// each device in turn, set if the operator holds it.
/// </summary>
internal sealed class EdgeBroadcast
{
    private readonly int[] firstMark;

    public EdgeBroadcast(LearningProblem problem)
    {
        firstMark = new int[problem.Devices + 1];
        for (var device = 0; device < problem.Devices; device++)
        {
            firstMark[device + 1] = firstMark[device] + problem.SampleCount(device);
        }
    }

    public int MarkBytes => (firstMark[^1] + 7) / 8;

    public ReadOnlySpan<float> Weights(ReadOnlySpan<byte> broadcast) => MemoryMarshal.Cast<byte, float>(broadcast[..^MarkBytes]);

    public ReadOnlySpan<byte> Marks(ReadOnlySpan<byte> broadcast) => broadcast[^MarkBytes..];

    public bool IsMarked(ReadOnlySpan<byte> marks, int device, int item) =>
        (marks[(firstMark[device] + item) >> 3] >> ((firstMark[device] + item) & 7) & 1) == 1;

    public void Mark(Span<byte> marks, int device, int item) =>
        marks[(firstMark[device] + item) >> 3] |= (byte)(1 << ((firstMark[device] + item) & 7));

    /// <summary>The items of a device that the operator lacks, ascending.</summary>
    public int[] Unmarked(ReadOnlySpan<byte> marks, int device)
    {
        var items = new int[firstMark[device + 1] - firstMark[device]];
        var count = 0;
        for (var item = 0; item < items.Length; item++)
        {
            items[count] = item;
            count += IsMarked(marks, device, item) ? 0 : 1;
        }

        return items[..count];
    }
}
