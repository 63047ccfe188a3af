using System.Runtime.InteropServices;

namespace ActorCps.Data;

/// <summary>
/// Training and test samples, with the names of their classes. A model sees a value x as (x − low) / range.
/// If every value is a whole number from 0 to 255, low is 0 and range is the largest of all, which keeps an image's
/// proportions. Otherwise each feature has its own least value and range.
/// </summary>
public sealed class LabelledData
{
    /// <summary>Samples of your own, whose values are already as a model is to see them.</summary>
    /// <exception cref="ArgumentException">The two sets differ in their format, or the names in their number.</exception>
    public LabelledData(SampleSet train, SampleSet test, IReadOnlyList<string> classNames)
    {
        if (train.Format != test.Format || classNames.Count != train.Format.Classes)
        {
            throw new ArgumentException("Both sets need the same format, and each of its classes a name.");
        }

        Train = train;
        Test = test;
        ClassNames = classNames;
        Range = [Math.Max(1, train.Format.Peak)];
    }

    /// <summary>The samples to spread over the devices.</summary>
    public SampleSet Train { get; }

    /// <summary>The samples to score a model on.</summary>
    public SampleSet Test { get; }

    /// <summary>The label of each class, as the files spell it.</summary>
    public IReadOnlyList<string> ClassNames { get; }

    /// <summary>How the values of both sets are stored.</summary>
    public SampleFormat Format => Train.Format;

    /// <summary>The value in the files that became 0: one for each feature, or one for all.</summary>
    public IReadOnlyList<double> Low { get; private init; } = [0];

    /// <summary>How far above that lies the value that became 1.</summary>
    public IReadOnlyList<double> Range { get; private init; }

    /// <summary>The name of each feature; none for images.</summary>
    public IReadOnlyList<string> FeatureNames { get; init; } = [];

    /// <summary>For each training sample, a number for the device that the data gives it to; null if it names none.</summary>
    public IReadOnlyList<int>? Owners { get; init; }

    /// <summary>True if the test samples were set aside from the training file.</summary>
    internal bool IsHeldOut { get; private init; }

    internal static LabelledData Of(LabelledRows train, LabelledRows test)
    {
        if (train.Features != test.Features)
        {
            throw new InputException($"{test.Path}: a test sample has {test.Features} features, but a training sample in {train.Path} "
                + $"has {train.Features}. Use two files of one data set.");
        }

        var classes = ClassList.Of(train, test);
        var peak = train.Values.HoldsBytes && test.Values.HoldsBytes
            ? Math.Max(1, Math.Max(train.Values.LargestByte(), test.Values.LargestByte()))
            : 0;
        var (low, range) = peak > 0 ? ([0], [peak]) : Extents(train, test);
        var format = new SampleFormat(train.Features, classes.Length, peak);
        var places = classes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        SampleSet Samples(LabelledRows rows)
        {
            var classOf = Array.ConvertAll(rows.LabelNames, name => places[name]);
            return new(format, Array.ConvertAll(rows.Labels, label => classOf[label]), peak > 0
                ? row => rows.Values.Bytes.Slice(row * rows.Features, rows.Features)
                : row => Scaled(rows, row, low, range));
        }

        return new(Samples(train), Samples(test), classes)
        {
            Low = low,
            Range = range,
            FeatureNames = train.FeatureNames,
            Owners = train.Devices,
        };
    }

    /// <summary>Sets a share of the samples aside for testing. They are the same for every seed, as a test file would be.</summary>
    internal static LabelledData HoldOut(LabelledRows all, double testShare)
    {
        var whole = Of(all, all);
        int[] order = [.. Enumerable.Range(0, whole.Train.Count)];
        new RandomSource(0).For("hold-out").At(0, 0).Shuffle(order.AsSpan());
        var tested = Math.Clamp((int)Math.Round(testShare * order.Length), 1, order.Length - 1);
        return new(whole.Train.Subset(order[tested..]), whole.Train.Subset(order[..tested]), whole.ClassNames)
        {
            Low = whole.Low,
            Range = whole.Range,
            FeatureNames = whole.FeatureNames,
            IsHeldOut = true,
            Owners = all.Devices is { } owners ? Array.ConvertAll(order[tested..], row => owners[row]) : null,
        };
    }

    private static (double[] Low, double[] Range) Extents(params LabelledRows[] files)
    {
        double[] low = [.. Enumerable.Repeat(double.MaxValue, files[0].Features)], high = [.. low.Select(value => -value)];
        foreach (var rows in files.Distinct())
        {
            for (var start = 0; start < rows.Values.Length; start += low.Length)
            {
                for (var feature = 0; feature < low.Length; feature++)
                {
                    var value = rows.Values[start + feature];
                    low[feature] = Math.Min(low[feature], value);
                    high[feature] = Math.Max(high[feature], value);
                }
            }
        }

        return (low, [.. high.Zip(low, (most, least) => most > least ? most - least : 1)]);
    }

    private static byte[] Scaled(LabelledRows rows, int row, double[] low, double[] range)
    {
        var bytes = new byte[rows.Features * sizeof(float)];
        var values = MemoryMarshal.Cast<byte, float>(bytes.AsSpan());
        for (var feature = 0; feature < values.Length; feature++)
        {
            values[feature] = (float)((rows.Values[(row * rows.Features) + feature] - low[feature]) / range[feature]);
        }

        return bytes;
    }
}
