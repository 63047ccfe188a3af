using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Builds a run's plan on a node, off the actors' threads. It may first have to get the data from the operator.</summary>
internal static class RunPreparation
{
    /// <param name="node">This node.</param>
    /// <param name="order">The run.</param>
    /// <param name="orderer">Any actor on the operator's node.</param>
    public static Task<Prepared> StartAsync(ClusterNode node, RunOrder order, IActorRef orderer) => order.Plan is { } own
        ? Task.FromResult(new Prepared(own, Refusal: null))
        : Task.Factory.StartNew(() => Rebuild(node, order, orderer.Path.Address), TaskCreationOptions.LongRunning);

    private static Prepared Rebuild(ClusterNode node, RunOrder order, Address operatorNode)
    {
        try
        {
            return new(node.Setup.Runs.Rebuild(order, hash => Fetch(node, operatorNode, hash)), Refusal: null);
        }
        catch (Exception error)
        {
            return new(Plan: null, error.Message);
        }
    }

    private static byte[]? Fetch(ClusterNode node, Address operatorNode, string hash)
    {
        var answer = new TaskCompletionSource<FileSent>();
        var receiver = node.System.ActorOf(AkkaSettings.PropsOf(() => new FileReceiver(answer)));
        node.Transport.Send(node.System.UserActorOn(operatorNode, ClusterNode.ActorName), new FileWanted(hash), receiver);
        answer.Task.Wait(node.Disposal);
        return answer.Task.Result.Content;
    }

    private sealed class FileReceiver(TaskCompletionSource<FileSent> answer) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            answer.SetResult((FileSent)message);
            Context.Stop(Self);
        }
    }
}

/// <summary>The plan, or why this node cannot take part.</summary>
internal sealed record Prepared(RunPlan? Plan, string? Refusal);
