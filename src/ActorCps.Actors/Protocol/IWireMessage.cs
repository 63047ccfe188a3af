using MemoryPack;

namespace ActorCps.Actors;

/// <summary>The schema of all that crosses the network. A message is named by its tag here, never by a type name.</summary>
[MemoryPackable]
[MemoryPackUnion(0, typeof(Dismiss))] // Nodes of any two builds must understand this one.
[MemoryPackUnion(1, typeof(OpenRound))]
[MemoryPackUnion(2, typeof(Valuation))]
[MemoryPackUnion(3, typeof(TakeSnapshot))]
[MemoryPackUnion(4, typeof(RestoreGroup))]
[MemoryPackUnion(5, typeof(RoundOpened))]
[MemoryPackUnion(6, typeof(Grants))]
[MemoryPackUnion(7, typeof(Reports))]
[MemoryPackUnion(8, typeof(Uploads))]
[MemoryPackUnion(9, typeof(GroupSnapshot))]
[MemoryPackUnion(10, typeof(Quote))]
[MemoryPackUnion(11, typeof(RoundClosed))]
[MemoryPackUnion(12, typeof(Snapshot))]
[MemoryPackUnion(13, typeof(Failed))]
[MemoryPackUnion(14, typeof(Configure))]
[MemoryPackUnion(15, typeof(Enlist))]
[MemoryPackUnion(16, typeof(Enlisted))]
[MemoryPackUnion(17, typeof(HostGroups))]
[MemoryPackUnion(18, typeof(GroupsHosted))]
[MemoryPackUnion(19, typeof(Frame))]
[MemoryPackUnion(20, typeof(FramesReceived))]
[MemoryPackUnion(21, typeof(UserCodeHung))]
[MemoryPackUnion(22, typeof(FileWanted))]
[MemoryPackUnion(23, typeof(FileSent))]
[MemoryPackUnion(24, typeof(RunWhole))]
[MemoryPackUnion(25, typeof(RoundsTaken))]
[MemoryPackUnion(26, typeof(StopRun))]
[MemoryPackUnion(27, typeof(RunTaken))]
[MemoryPackUnion(28, typeof(RoundsEnded))]
[MemoryPackUnion(29, typeof(CheckpointTaken))]
[MemoryPackUnion(30, typeof(RunFinished))]
[MemoryPackUnion(31, typeof(RunStopped))]
internal partial interface IWireMessage;
