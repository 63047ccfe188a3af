namespace ActorCps;

/// <summary>Carries to a group's devices what the link has let through. A message that arrives twice is two calls.</summary>
internal interface IDownlink
{
    /// <summary>Restarts a device that has lost its state.</summary>
    void Restart(int device);

    void Receipt(in ReceiptEntry receipt);

    /// <summary>The round's broadcast.</summary>
    void Broadcast(int device);

    /// <summary>A hint that a device will soon have a message.</summary>
    void Expect(int device);

    /// <param name="granted">The grant.</param>
    /// <param name="corruption">What a fault does to the values that the device will send.</param>
    void Grant(in GrantedOffer granted, Corruption? corruption);

    /// <summary>Has a device act: on its command, or on none if that is empty.</summary>
    void Command(int device, ReadOnlyMemory<byte> command);
}
