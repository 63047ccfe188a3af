using System.CommandLine;
using ActorCps.Cli;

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
    NodeCommand.Create(),
    CertsCommand.Create(),
    ListCommand.Create(),
    InitCommand.Create(),
    ValidateCommand.Create(),
    DataCommand.Create(),
};
return await Shell.RunAsync(root, args);
