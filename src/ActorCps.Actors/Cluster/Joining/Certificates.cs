using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ActorCps.Actors;

/// <summary>Writes and reads the folder that <c>--tls</c> names.</summary>
internal static class Certificates
{
    private const string Authority = "ca.pem";
    private const string Certificate = "node.pem";
    private const string Key = "node.key";
    private const string ServerUse = "1.3.6.1.5.5.7.3.1";
    private const string ClientUse = "1.3.6.1.5.5.7.3.2";

    public static bool ExistIn(string folder) => new[] { Authority, Certificate, Key }.Any(name => File.Exists(Path.Combine(folder, name)));

    /// <summary>Makes an authority and one certificate for all nodes. The authority's key is not kept, so it signs nothing else.</summary>
    public static void Create(string folder, TimeSpan lifetime)
    {
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow + lifetime);
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(
            $"CN=ActorCps authority {RandomNumberGenerator.GetHexString(8)}", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using var authority = request.CreateSelfSigned(from, until);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        request = new CertificateRequest("CN=actorcps-node", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new(ServerUse), new(ClientUse)], critical: false));
        using var node = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(16));

        Directory.CreateDirectory(folder);
        var secret = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            secret.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using (var writer = new StreamWriter(Path.Combine(folder, Key), secret))
        {
            writer.WriteLine(key.ExportPkcs8PrivateKeyPem());
        }

        File.WriteAllText(Path.Combine(folder, Certificate), node.ExportCertificatePem() + "\n");
        File.WriteAllText(Path.Combine(folder, Authority), authority.ExportCertificatePem() + "\n");
    }

    public static NodeCertificates Load(string folder)
    {
        try
        {
            var authority = X509Certificate2.CreateFromPem(File.ReadAllText(Path.Combine(folder, Authority)));
            using var fromPem = X509Certificate2.CreateFromPemFile(Path.Combine(folder, Certificate), Path.Combine(folder, Key));

            // Windows serves TLS only with a key that came from PKCS #12.
            var own = X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), password: null);
            var certificates = new NodeCertificates(own, authority);
            if (!certificates.Trusts(own))
            {
                throw new InputException(
                    $"--tls {folder}: {Certificate} has expired, or {Authority} did not sign it. Make new ones with `actorcps certs`.");
            }

            return certificates;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"--tls {folder}: {error.Message} The folder needs {Authority}, {Certificate} and {Key}, as `actorcps certs` makes them.");
        }
    }
}
