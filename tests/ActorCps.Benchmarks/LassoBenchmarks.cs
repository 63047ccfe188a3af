using System.Runtime.Intrinsics;
using ActorCps.Applications;
using ActorCps.Data;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>One ADMM device's step at the preset's size, from a cold start, at each vector width.</summary>
public class LassoBenchmarks
{
    private readonly Identification problem = new(new RunContext(SettingValues.Empty, [], seed: 1, new DataFiles()));
    private readonly float[] dual = new float[100 * 30];
    private readonly float[] theta = new float[100 * 100];

    [Benchmark(Baseline = true)]
    public void Solve512() => Solve<Vector512<float>, Lanes512>();

    [Benchmark]
    public void Solve256() => Solve<Vector256<float>, Lanes256>();

    [Benchmark]
    public void Solve128() => Solve<Vector128<float>, Lanes128>();

    private void Solve<TVector, TLanes>()
        where TVector : unmanaged
        where TLanes : ILanes<TVector>
    {
        Array.Clear(dual);
        LassoKernel<TVector, TLanes>.Solve(problem.LassoOf(0).Plan, problem.Truth, dual, theta);
    }
}
