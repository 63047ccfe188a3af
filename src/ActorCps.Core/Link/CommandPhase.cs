using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>One group's commands in one round. Every device acts, whether or not its command gets through, and tells the effect.</summary>
/// <param name="link">The round's link.</param>
/// <param name="commands">The devices' commands, all of one size, one after another.</param>
internal sealed class CommandPhase(GroupLink link, byte[] commands)
{
    private readonly bool[] hasActed = new bool[link.Devices];
    private int missing = link.Devices;

    /// <summary>In the order of the devices.</summary>
    public Effect[] Effects { get; } = new Effect[link.Devices];

    public bool IsComplete => missing == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(IDownlink downlink)
    {
        var size = commands.Length / link.Devices;
        for (var i = 0; i < link.Devices; i++)
        {
            var device = link.FirstDevice + i;
            var copies = link.SendBeside(MessageKind.Command, device).Copies();
            if (copies == 0)
            {
                downlink.Command(device, default);
            }

            for (var copy = 0; copy < copies; copy++)
            {
                downlink.Command(device, commands.AsMemory(i * size, size));
            }
        }
    }

    /// <summary>Returns true if this was the last effect missing. A repeat changes nothing.</summary>
    public bool Take(int device, in Effect effect)
    {
        var place = device - link.FirstDevice;
        if (hasActed[place])
        {
            return false;
        }

        hasActed[place] = true;
        Effects[place] = effect;
        missing--;
        return IsComplete;
    }
}
