namespace ActorCps;

/// <summary>One answer from each of several senders, kept in their order whatever the order of arrival.</summary>
internal sealed class Gathering<T>(int senders)
    where T : class
{
    private int missing = senders;

    public T[] Answers { get; } = new T[senders];

    public bool IsComplete => missing == 0;

    public bool Awaits(int sender) => Answers[sender] is null;

    /// <summary>Keeps the first answer of a sender, and returns true if it was the last one missing.</summary>
    public bool Add(int sender, T answer)
    {
        if (!Awaits(sender))
        {
            return false;
        }

        Answers[sender] = answer;
        return --missing == 0;
    }

    /// <summary>One part of each answer, one after another.</summary>
    public TPart[] Join<TPart>(Func<T, TPart[]> partOf)
    {
        var joined = new TPart[Answers.Sum(answer => partOf(answer).Length)];
        var filled = 0;
        foreach (var part in Answers.Select(partOf))
        {
            part.CopyTo(joined, filled);
            filled += part.Length;
        }

        return joined;
    }
}
