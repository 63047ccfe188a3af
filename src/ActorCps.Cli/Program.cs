using System.CommandLine;
using ActorCps.Cli;

// Akka takes a few tenths of a second to start. The commonest command lets it do so while the command line is read.
if (args is ["run", ..] && !args.Any(word => word is "--nodes" or "--listen" or "--join" or "--roles" or "--workers" or "--akka-config"))
{
    _ = CommandContext.PlainHost.Value;
}

var root = new RootCommand("Emulate goal-oriented uplink scheduling. A scenario and a seed fix the result, bit for bit.")
{
    RunCommand.Create(),
    SweepCommand.Create(),
    ResumeCommand.Create(),
    ReportCommand.Create(),
    ReproduceCommand.Create(),
    ReplayCommand.Create(),
    AllocateCommand.Create(),
    ChaosCommand.Create(),
    EnvCommand.Create(),
    NodeCommand.Create(),
    CertsCommand.Create(),
    ListCommand.Create(),
    InitCommand.Create(),
    ValidateCommand.Create(),
    DataCommand.Create(),
};
return await Shell.RunAsync(root, args);
