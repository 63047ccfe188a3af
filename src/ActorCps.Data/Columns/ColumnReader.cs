using System.Runtime.CompilerServices;
using System.Text;

namespace ActorCps.Data;

/// <summary>Gathers one column's cells, row by row, as values of one kind.</summary>
internal abstract class ColumnReader(int index, string header)
{
    protected int Index => index;

    protected string Header => header;

    /// <param name="kind">What to read the cells as.</param>
    /// <param name="table">The table.</param>
    /// <param name="index">The column.</param>
    /// <param name="capacity">About how many rows there are.</param>
    /// <param name="habits">Settles 1,234. Null takes its mark for the decimal one, which <see cref="HasMisread"/> then checks.</param>
    public static ColumnReader For(FieldKind kind, Table table, int index, int capacity, TableHabits? habits = null)
    {
        var header = table.HasHeader ? table.Header[index] : "";
        return kind switch
        {
            FieldKind.Time => new TimeColumnReader(index, header, capacity),
            FieldKind.Word => new WordReader(index, header, new(capacity)),
            _ => new NumberReader(index, header, new(capacity), habits),
        };
    }

    public abstract void Add(TableRow row);

    public abstract Column Finish();

    /// <summary>True if a mark was taken for the decimal one, and may not be. Most columns show theirs, and save a pass.</summary>
    public virtual bool HasMisread(TableHabits habits) => false;

    private sealed class NumberReader(int index, string header, ColumnValues values, TableHabits? habits) : ColumnReader(index, header)
    {
        private bool hasLeadingZeros;
        private (bool Point, bool Comma) shown;
        private (bool Point, bool Comma) taken;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(TableRow row)
        {
            var cell = row[Index];
            if (!NumberText.TryRead(cell, out var number))
            {
                values.Add(Fields.IsMissing(cell) ? double.NaN : Column.Unreadable);
                return;
            }

            hasLeadingZeros |= cell is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..];
            ref var marks = ref number.IsAmbiguous ? ref taken : ref shown;
            marks.Point |= number.Mark == '.';
            marks.Comma |= number.Mark == ',';
            var mark = number.IsAmbiguous ? habits?.DecimalMark(Index) ?? number.Mark : number.Mark;
            values.Add(mark == number.Mark ? number.Value : mark == 0 ? Column.Unreadable : number.Grouped);
        }

        public override bool HasMisread(TableHabits habits) => taken switch
        {
            (false, false) => false,
            (true, true) => true,
            _ => taken != shown && habits.DecimalMark(Index) != (taken.Point ? '.' : ','),
        };

        public override Column Finish() => new(Index, Header, FieldKind.Number, values) { HasLeadingZeros = hasLeadingZeros };
    }

    private sealed class WordReader(int index, string header, ColumnValues values) : ColumnReader(index, header)
    {
        private readonly Dictionary<string, double> bySpelling = [];
        private readonly OrderedDictionary<string, int> words = [];
        private readonly LastField last = new();
        private char[] letters = new char[64];
        private double place;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(TableRow row)
        {
            place = last.IsRepeatedBy(row[Index]) ? place : Find(row);
            values.Add(place);
        }

        public override Column Finish() => new(Index, Header, FieldKind.Word, values) { Words = [.. words.Keys] };

        /// <summary>Only a spelling that is new makes a string.</summary>
        private double Find(TableRow row)
        {
            var cell = row[Index];
            if (letters.Length < cell.Length)
            {
                letters = new char[2 * cell.Length];
            }

            var spelling = letters.AsSpan(0, Encoding.UTF8.GetChars(cell, letters));
            var known = bySpelling.GetAlternateLookup<ReadOnlySpan<char>>();
            if (!known.TryGetValue(spelling, out var found))
            {
                found = known[spelling] = PlaceOf(row);
            }

            return found;
        }

        /// <summary>Among words, "none" and "unknown" are two more.</summary>
        private double PlaceOf(TableRow row)
        {
            var word = row.UncheckedText(Index);
            if (row.IsMissing(Index) && word.ToUpperInvariant() is not ("NONE" or "UNKNOWN"))
            {
                return double.NaN;
            }

            words.TryAdd(word, words.Count);
            return words[word];
        }
    }
}
