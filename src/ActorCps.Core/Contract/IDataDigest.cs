namespace ActorCps;

/// <summary>Names the content of all the files read so far, whatever their paths and order.</summary>
internal interface IDataDigest
{
    string Digest { get; }
}
