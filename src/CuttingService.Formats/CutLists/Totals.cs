using System.Text.RegularExpressions;
using CuttingService.Formats.Imports;
using CuttingService.Formats.Reading;

namespace CuttingService.Formats.CutLists;

/// <summary>Knows totals and subtotals: by their label, or by adding up the rows above.</summary>
internal static partial class Totals
{
    /// <summary>
    /// A part may be called "Total stop", so a longer label counts only in a row without a size.
    /// </summary>
    public static bool IsLabeled(Row row, Header header)
    {
        var lacksSize =
            header.HasLength && !row[header.Length].IsSize && !row[header[ColumnUse.Size]].IsSize;
        return row.Filled.Any(cell =>
            Label().Match(cell.Text) is { Success: true } label
            && (lacksSize || label.Length == cell.Text.Length)
        );
    }

    public static List<Row> Without(List<Row> rows, Header header, Warnings warnings)
    {
        var kept = new List<Row>();
        var skipped = new List<int>();
        var (group, all) = (default(Sums), default(Sums));
        var sinceLabel = default(Sums);
        var last = rows.FindLast(row => !IsLabeled(row, header));
        foreach (var row in rows.Where(row => !IsBare(row, header)))
        {
            if (IsLabeled(row, header))
            {
                var addsUp = AddsUp(row, [sinceLabel, group, all], header);
                if (!addsUp || HasWidth(row, header))
                {
                    var doubt = addsUp ? "" : " but is not the sum of the rows above it";
                    warnings.Add(
                        $"row {row.Number} is labeled as a total{doubt}, and was left out; if it is a part, rename it"
                    );
                }
                else if (row[header.Length].IsSize || QuantityIn(row, header) is not null)
                {
                    skipped.Add(row.Number);
                }

                sinceLabel = default;
                continue;
            }

            var isLast = row == last;
            var isTotal =
                IsSum(row, group, header)
                || IsSum(row, all, header)
                || isLast && IsLastSum(row, all, header);
            if (isTotal)
            {
                skipped.Add(row.Number);
                group = default;
            }
            else
            {
                kept.Add(row);
                group = group.With(row, header);
                sinceLabel = sinceLabel.With(row, header);
                all = all.With(row, header);
            }
        }

        if (skipped is [var only])
        {
            warnings.Add($"row {only} adds up the rows above it, and was left out");
        }
        else if (skipped.Count > 1)
        {
            var more = skipped.Count > 10 ? " and others" : "";
            warnings.Add(
                $"rows {string.Join(", ", skipped.Take(10))}{more} add up the rows above them, and were left out"
            );
        }

        return kept;
    }

    private static bool AddsUp(Row row, Sums[] above, Header header)
    {
        var length = row[header.Length];
        var quantity = QuantityIn(row, header);
        return above.Any(sums =>
            (!length.IsSize || AddsLengths(length, sums))
            && (quantity is null || quantity == sums.Quantity)
        );
    }

    /// <summary>Widths are seldom added up, so such a total may be a part with that name.</summary>
    private static bool HasWidth(Row row, Header header) =>
        row[header.Width].IsSize || header.Length < 0 && row[header[ColumnUse.Size]].IsSize;

    /// <summary>
    /// Only figures, and none of them a size or a quantity: a sum of areas or weights.
    /// </summary>
    private static bool IsBare(Row row, Header header) =>
        header.HasLength
        && row.Filled.All(cell => cell.IsSize)
        && header.SizeColumns.Append(header[ColumnUse.Quantity]).All(column => row[column].IsEmpty);

    /// <summary>
    /// A row without a name or a material, under rows that have them, with their sum.
    /// </summary>
    private static bool IsSum(Row row, Sums above, Header header)
    {
        var quantity = row[header[ColumnUse.Quantity]];
        var length = row[header.Length];
        var hasLabel = row.Filled.Any(cell => Label().IsMatch(cell.Text));
        var isNameless = above.Named == above.Rows && !IsNamed(row, header) || hasLabel;
        if (
            above.Rows == 0
            || !isNameless
            || !row[header.Width].IsEmpty
            || length.IsEmpty && quantity.IsEmpty
        )
        {
            return false;
        }

        var addsLengths = length.IsEmpty || AddsLengths(length, above);
        var addsQuantities = quantity.IsEmpty || NumberIn(quantity) == above.Quantity;
        return addsLengths && addsQuantities;
    }

    /// <summary>Each length was rounded before it was printed, and the sum after.</summary>
    private static bool AddsLengths(Cell length, Sums above) =>
        NumberIn(length) is { } sum
        && (
            Math.Abs(sum - above.LengthOfAll) <= Math.Min(above.Quantity, sum / 500)
            || Math.Abs(sum - above.Lengths) < 1e-6
        );

    /// <summary>A last row whose quantity is the sum of the others, and that has no name.</summary>
    private static bool IsLastSum(Row row, Sums above, Header header)
    {
        var isUnnamed =
            row.Filled.All(cell => cell.IsSize)
            && (
                row.Filled.Count() == 1
                || NumberIn(row[header.Length]) == above.Lengths
                || above.Named == above.Rows && !IsNamed(row, header)
            );
        return above.Rows > 1
            && NumberIn(row[header[ColumnUse.Quantity]]) == above.Quantity
            && (isUnnamed || row.Filled.Any(cell => Label().IsMatch(cell.Text)));
    }

    private static bool IsNamed(Row row, Header header) =>
        row
            .Cells.Index()
            .Any(cell =>
                !cell.Item.IsEmpty
                && header.HeadingOf(cell.Index).Use
                    is ColumnUse.Code
                        or ColumnUse.File
                        or ColumnUse.Material
                        or ColumnUse.Profile
                        or ColumnUse.Grade
            );

    /// <summary>Also of "4 pcs" and "4x".</summary>
    private static double? QuantityIn(Row row, Header header)
    {
        var cell = row[header[ColumnUse.Quantity]];
        return NumberIn(cell)
            ?? (
                int.TryParse(Count().Match(cell.Text).Groups[1].Value, out var count) ? count : null
            );
    }

    /// <summary>Where 5,980 may be either, the rows and their sum are at least read alike.</summary>
    private static double? NumberIn(Cell cell)
    {
        var hasComma = cell.Text.Contains(',');
        return cell.Number
            ?? SizeIn(cell, hasComma ? '.' : ',')
            ?? SizeIn(cell, hasComma ? ',' : '.');
    }

    private static double? SizeIn(Cell cell, char decimalSeparator)
    {
        try
        {
            return cell.IsSize ? SizeText.Parse(cell.Text, 1, decimalSeparator)[0] : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^((grand |sub[- ]?|sous[- ])?total(s|e|es)?|totaal|sum|summe|gesamt(summe)?|zwischensumme|suma|somme"
            + @"|razem|celkem|toplam|итого?|всего|разом|合计|总计|小计|合計|합계)\b[ :.]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^[x×]? ?([0-9]+) ?[\p{L}×]*\.?$")]
    private static partial Regex Count();

    /// <param name="Lengths">Of the rows, each once.</param>
    /// <param name="LengthOfAll">Of the rows, each times its quantity.</param>
    private readonly record struct Sums(
        int Rows,
        int Named,
        double Quantity,
        double Lengths,
        double LengthOfAll
    )
    {
        public Sums With(Row row, Header header)
        {
            var quantity = QuantityIn(row, header) ?? 1;
            var length = NumberIn(row[header.Length]) ?? 0;
            return new Sums(
                Rows + 1,
                Named + (IsNamed(row, header) ? 1 : 0),
                Quantity + quantity,
                Lengths + length,
                LengthOfAll + quantity * length
            );
        }
    }
}
