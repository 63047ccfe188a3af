using System.Runtime.CompilerServices;
using ActorCps.Experiments;

// Programs that were compiled against release 0.1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(ExperimentSummary))]
[assembly: TypeForwardedTo(typeof(RunReport))]
[assembly: TypeForwardedTo(typeof(RunSummary))]
[assembly: TypeForwardedTo(typeof(SweepCell))]
