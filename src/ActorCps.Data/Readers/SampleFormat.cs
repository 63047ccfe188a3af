namespace ActorCps.Data;

/// <summary>What both sides know of a sample before any is sent. A model sees each feature as a number from 0 to 1.</summary>
/// <param name="Features">How many values a sample has.</param>
/// <param name="Classes">How many labels there are, counted from 0.</param>
/// <param name="Peak">Values are bytes, and this one stands for 1. If it is 0, they are float32 and already scaled.</param>
public sealed record SampleFormat(int Features, int Classes, int Peak)
{
    /// <summary>True if each value is a byte.</summary>
    public bool HoldsBytes => Peak > 0;

    /// <summary>The size of one value.</summary>
    public int ValueBytes => HoldsBytes ? 1 : sizeof(float);

    /// <summary>The size of one sample.</summary>
    public int RowBytes => Features * ValueBytes;
}
