using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

/// <summary>
/// DISPLAY. The threads make the records' lines side by side, and take turns to put them on the pages. The stage gets the first record
/// of each section, and any batch with a value that is bad or does not fit.
/// </summary>
internal sealed unsafe class ListKernel(ListPlan plan, RecordLayout layout, BatchStage next, Turn turn, EngineContext context)
    : SharedStageKernel<ListStage>(plan, layout, next, turn, context)
{
    private readonly Relay<StrongBox<long>> _numbered = turn.RelayFor(plan.Row, () => new StrongBox<long>());
    private readonly Figure[] _figures = [.. plan.Row.Cells.OfType<NumberCell>().Select(cell => new Figure(cell))];
    private readonly RowKeys? _keys = plan.Sections is null ? null : new(plan.Sections.Key, layout);
    private readonly Column<int> _sections = new();
    private readonly Scratch _template = new(plan.Row.Template);
    private readonly byte[] _hexDigits = ListStage.HexDigitsOf(plan);
    private readonly ByteBuffer _lines = new();
    private nint[] _targets = [];
    private long _before;
    private int _sectionCount;
    private bool _isRendered;

    /// <summary>A batch's lines are all held at once, so they may not be vastly longer than its records.</summary>
    public static bool Suits(ListPlan plan, RecordLayout layout) =>
        plan.Row.Template.Length <= 32 * layout.Length && plan.Row.Cells.All(cell => cell is not NumberCell { Editor.Floating: not [] });

    public override void Run(Parcel parcel)
    {
        var numbered = _numbered.Take(Turn);
        _before = numbered.Value;
        numbered.Value += parcel.Count;
        _numbered.Pass(parcel.Ending.EndsClaim);
        base.Run(parcel);
    }

    protected override void Prepare(Rows rows)
    {
        RenderText(rows);
        _isRendered = true;
        foreach (var figure in _figures)
        {
            _isRendered = _isRendered && figure.TryRender(rows, _before, _targets);
        }

        _sectionCount = _keys is null ? Math.Min(1, rows.Count) : _keys.FindRuns(rows, _sections).Length - 1;
    }

    protected override void Apply(Rows rows)
    {
        if (!_isRendered)
        {
            WritePlainly(rows, 0, rows.Count);
            return;
        }

        ReadOnlySpan<int> starts = _keys is null ? [0, rows.Count] : _sections.Take(_sectionCount + 1);
        for (var section = 0; section < _sectionCount; section++)
        {
            var (start, end) = (starts[section] + 1, starts[section + 1]);
            WritePlainly(rows, start - 1, start);
            for (var row = start; row < end; row++)
            {
                Stage.WriteLine(new ReadOnlySpan<byte>((byte*)_targets[row], plan.Row.Template.Length));
            }

            var column = 0;
            foreach (var figure in _figures)
            {
                if (figure.HasStatistics)
                {
                    Stage.AddValues(column++, figure.Values[start..end]);
                }
            }
        }
    }

    private void RenderText(Rows rows)
    {
        var length = plan.Row.Template.Length;
        if (_targets.Length < rows.Count)
        {
            _targets = new nint[rows.Starts.Length];
        }

        _lines.Clear();
        var line = Overrun.AddressOf(_lines.Extend(rows.Count * length));
        for (var row = 0; row < rows.Count; row++, line += length)
        {
            Overrun.Copy(line, _template.Start, length);
            _targets[row] = (nint)line;
        }

        foreach (var cell in plan.Row.Cells)
        {
            var (offset, size) = (cell.Offset, cell.Length);
            for (var row = 0; cell is TextCell text && row < rows.Count; row++)
            {
                Bytes.Copy((byte*)_targets[row] + offset, (byte*)rows.Starts[row] + text.Field.Offset, size);
            }

            for (var row = 0; cell is HexCell hex && row < rows.Count; row++)
            {
                ListStage.WriteHex(hex.Field.Of(rows[row]), new Span<byte>((byte*)_targets[row] + offset, size), _hexDigits);
            }
        }
    }

    /// <summary>A column of numbers.</summary>
    private sealed class Figure(NumberCell cell)
    {
        private readonly ValueColumn? _field = cell.Field is null ? null : new(cell.Field, keepsMinusZero: true);
        private readonly NumberPrinter _printer = NumberPrinter.For(cell.Editor.Writer)!;
        private readonly long _limit = long.CreateSaturating(Number.PowerOfTen(cell.Editor.Digits ?? Number.MaxDigits));
        private readonly Column<long> _numbers = new();
        private readonly Column<long> _shown = new();
        private readonly Column<int> _left = new();
        private int _count;

        public bool HasStatistics => cell.TotalDigits > 0;

        public Span<long> Values => _field is null ? _numbers.Take(_count) : _field.Values;

        /// <param name="before">The number of the record before the first.</param>
        public bool TryRender(Rows rows, long before, nint[] lines)
        {
            _count = rows.Count;
            if (_field?.TryRead(rows) == false)
            {
                return false;
            }

            var values = Values;
            for (var row = 0; _field is null && row < values.Length; row++)
            {
                values[row] = before + row + 1;
            }

            var shown = _shown.Take(values.Length);
            var divisor = cell.Editor.Divisor;
            var fits = true;
            for (var row = 0; row < values.Length; row++)
            {
                shown[row] = divisor > 1 ? values[row] / divisor : values[row];
                fits &= (shown[row] < _limit) & (shown[row] > -_limit);
            }

            for (var start = 0; fits && start < shown.Length; start += Rows.Block)
            {
                var block = rows.All.Slice(start, Math.Min(Rows.Block, shown.Length - start));
                fits = _printer.Print(shown[start..], block, lines, cell.Offset, _left.Take(Rows.Block)) == 0;
            }

            return fits;
        }
    }
}
