namespace ActorCps;

/// <summary>The receipts that a group's devices have yet to hear. Each is tried once a round, until it gets through.</summary>
internal sealed class ReceiptQueue
{
    private readonly List<ReceiptEntry> unheard = [];

    public IReadOnlyList<ReceiptEntry> Unheard => unheard;

    public void Clear() => unheard.Clear();

    /// <summary>Takes the new receipts that belong to the link's devices, and tries all that are waiting.</summary>
    public void Send(ReceiptEntry[] fresh, GroupLink link, IDownlink downlink)
    {
        unheard.AddRange(fresh.Where(receipt => link.Serves(receipt.Device)));
        var kept = 0;
        var device = -1;
        var fate = Fate.Lost;
        for (var i = 0; i < unheard.Count; i++)
        {
            // A device has receipts from one round only, so they lie together; they travel as one message.
            var receipt = unheard[i];
            if (receipt.Device != device)
            {
                device = receipt.Device;
                fate = link.SendBeside(MessageKind.Ack, device);
            }

            for (var copy = 0; copy < fate.Copies(); copy++)
            {
                downlink.Receipt(receipt);
            }

            // A device that has lost its state waits for nothing.
            if (fate.Copies() == 0 && !link.ConditionOf(device).Forgets)
            {
                unheard[kept] = receipt;
                kept++;
            }
        }

        unheard.RemoveRange(kept, unheard.Count - kept);
    }
}
