using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class CertsCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "Where to put them", DefaultValueFactory = _ => "certs" };

    private static readonly Option<int> Days = new("--days")
    {
        HelpName = "N",
        Description = "How long they are valid",
        DefaultValueFactory = _ => 365,
    };

    private static readonly Option<bool> IfMissing = new("--if-missing")
    {
        Description = "Keep the certificates that the folder has, without an error",
    };

    public static Command Create() =>
        Commands.Create("certs", "Make the certificates for a cluster with mutual TLS", [Folder, Days, IfMissing], Run);

    private static void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Folder);
        var days = parsed.GetValue(Days);
        if (days is < 1 or > 36_500)
        {
            throw new InputException("--days must be from 1 to 36,500.");
        }

        if (!parsed.GetValue(IfMissing) || !ClusterCertificates.ExistIn(folder))
        {
            ClusterCertificates.Create(folder, TimeSpan.FromDays(days));
        }

        Console.WriteLine($"Copy {folder} to every node, and start each with --tls {folder}. Whoever has its node.key can join.");
    }
}
