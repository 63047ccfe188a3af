using Akka.Configuration;
using Akka.Dispatch;

namespace ActorCps.Actors;

/// <summary>Runs a mailbox on the thread that made it ready. The mailbox still admits one thread at a time.</summary>
internal sealed class InlineExecutor(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new Service(id);

    private sealed class Service(string id) : ExecutorService(id)
    {
        public override void Execute(IRunnable run) => run.Run();

        public override void Shutdown()
        {
        }
    }
}
