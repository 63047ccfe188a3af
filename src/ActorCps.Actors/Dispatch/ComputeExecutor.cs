using System.Collections.Concurrent;
using Akka.Configuration;
using Akka.Dispatch;

namespace ActorCps.Actors;

/// <summary>
/// A thread for each core, apart from the .NET thread pool. They are background threads, so user code that hangs on one
/// cannot keep the process alive.
/// </summary>
internal sealed class ComputeExecutor(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new Service(id);

    private sealed class Service : ExecutorService
    {
        private readonly BlockingCollection<IRunnable?> ready = [];
        private readonly int threads = Math.Max(2, Environment.ProcessorCount);

        public Service(string id)
            : base(id)
        {
            for (var i = 0; i < threads; i++)
            {
                new Thread(Work) { IsBackground = true, Name = "actorcps-compute" }.Start();
            }
        }

        public override void Execute(IRunnable run) => ready.Add(run);

        public override void Shutdown()
        {
            for (var i = 0; i < threads; i++)
            {
                ready.Add(null);
            }
        }

        private void Work()
        {
            TimeSlice.Lengthen();
            while (ready.Take() is { } run)
            {
                run.Run();
            }
        }
    }
}
