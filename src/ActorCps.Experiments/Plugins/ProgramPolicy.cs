using System.Buffers;
using System.Diagnostics;
using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// A policy in any language: a child process that reads one JSON line for each round, and answers with one.
/// It starts when it is first needed, and serves all runs, one round at a time. docs/extending.md has the protocol.
/// </summary>
/// <param name="name">The policy's name.</param>
/// <param name="command">The program and its arguments. No shell is involved: it is split at spaces outside quotes.</param>
public sealed class ProgramPolicy(string name, string command) : Policy(name, $"The program {command}"), IProgramPart, IDisposable
{
    private readonly Lock gate = new();
    private Process? process;

    internal override bool IsTiedToItsNode => true;

    string IProgramPart.Origin => command;

    string[] IProgramPart.Arguments => ProgramCommand.Split(command);

    string IProgramPart.Option => $"--policy-command {ValueText.Format($"{Name}={command}")}";

    /// <inheritdoc/>
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        // Writing the round out, and waiting while the program serves other runs, are not time that it takes over this one.
        ReadOnlySpan<byte> request;
        using (MonitoredWork.OwnCode())
        {
            request = Describe(round);
            gate.Enter();
        }

        try
        {
            process ??= ProgramCommand.Start(command);
            return Ask(process, request);
        }
        catch (InvalidOperationException)
        {
            // Its next line might be the answer to this round, so a later run gets a new process.
            Dispose();
            process = null;
            throw;
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>Ends the process.</summary>
    public void Dispose() => ProgramCommand.End(process);

    private static int[] Ask(Process child, ReadOnlySpan<byte> request)
    {
        var answer = Exchange(child, request) ?? throw ProgramCommand.Gone(child);
        try
        {
            using var json = JsonDocument.Parse(answer);
            return [.. json.RootElement.GetProperty("grants").EnumerateArray().Select(position => position.GetInt32())];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new InvalidOperationException($"it wrote '{TableRow.Excerpt(answer)}' where a line such as "
                + "{\"grants\": [0, 2]} was due. Print anything else to standard error.");
        }
    }

    private static string? Exchange(Process child, ReadOnlySpan<byte> request)
    {
        try
        {
            child.StandardInput.BaseStream.Write(request);
            child.StandardInput.BaseStream.Flush();
            return child.StandardOutput.ReadLine();
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static ReadOnlySpan<byte> Describe(SchedulingRound round)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteNumber("round", round.Number);
            json.WriteNumber("budget", round.Budget);
            json.WriteNumber("cell", round.Cell);
            if (round.MaxGrants is { } maxGrants)
            {
                json.WriteNumber("max_grants", maxGrants);
            }

            json.WriteNumber("seed", round.Random.At(0, round.Number).Next(int.MaxValue));
            json.WriteStartArray("offers");
            foreach (var offer in round.OfferSpan)
            {
                json.WriteStartObject();
                json.WriteNumber("device", offer.Device);
                json.WriteNumber("item", offer.Item);
                json.WriteNumber("bits", offer.Bits);
                json.WriteNumber("utility", offer.Utility);
                json.WriteNumber("gain", offer.Gain);
                json.WriteNumber("blocks", offer.Blocks);
                json.WriteNumber("last_delivered", round.History.LastDelivered(offer.Device));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        line.Write("\n"u8);
        return line.WrittenSpan;
    }
}
