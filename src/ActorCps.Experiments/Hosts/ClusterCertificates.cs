using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Makes the folder that <see cref="NodeOptions.Tls"/> names. Every node gets a copy.</summary>
public static class ClusterCertificates
{
    /// <summary>True if the folder holds any of the files.</summary>
    public static bool ExistIn(string folder) => Certificates.ExistIn(folder);

    /// <summary>Makes an authority and one certificate for all nodes. The authority's key is not kept.</summary>
    /// <exception cref="InputException">The folder holds certificates already.</exception>
    public static void Create(string folder, TimeSpan lifetime)
    {
        if (ExistIn(folder))
        {
            throw new InputException($"{folder} already holds certificates. Choose another folder, or delete them.");
        }

        Certificates.Create(folder, lifetime);
    }
}
