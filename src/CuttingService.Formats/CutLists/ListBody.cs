using System.Text.RegularExpressions;
using CuttingService.Core.Problems;
using CuttingService.Formats.Imports;
using CuttingService.Formats.Reading;

namespace CuttingService.Formats.CutLists;

/// <summary>
/// Picks the rows of a table that list something, from among units, totals and notes.
/// </summary>
internal sealed partial class ListBody(
    Table table,
    ImportOptions options,
    Warnings warnings,
    List<Fault> faults
)
{
    public List<ListLine> Read(ListTable list, IReadOnlyList<Row> titles)
    {
        var (header, below) = list;
        header.RefuseClashes();
        var units = below is [var first, ..] && IsUnitsRow(first) ? first : null;
        var isEven =
            table.Separator == ','
            && below.Exists(row => row.Cells.Length == header.Row.Cells.Length);
        var rows = new List<Row>();
        foreach (
            var row in below
                .Where(row => row != units && !row.Filled.All(cell => cell.IsDash))
                .TakeWhile(row => !IsLegend(row, below, header))
        )
        {
            var errors = ErrorsIn(row, header);
            if (Totals.IsLabeled(row, header))
            {
                rows.Add(row);
            }
            else if (errors.Count > 0)
            {
                faults.AddRange(errors);
            }
            else if (IsNote(row, header))
            {
                WarnOfNote(row, header);
            }
            else if (ExtraCells(row, header, isEven) is { } fault)
            {
                faults.Add(fault);
            }
            else
            {
                rows.Add(row);
            }
        }

        rows = Totals.Without(rows, header, warnings);
        var notation = new Notation(table, titles, header, units, rows, options, warnings);
        if (
            rows.Find(row =>
                header.SizeColumns.Any(column => SizeText.IsRounded(row[column].Text))
            ) is
            { } rounded
        )
        {
            warnings.Add(
                $"sizes marked ~, as in row {rounded.Number}, were rounded by the program that wrote them"
            );
        }

        return rows.ConvertAll(row => new ListLine(row, header, notation, faults));
    }

    private static bool IsUnitsRow(Row row) =>
        !row.Filled.Any(cell => char.IsDigit(cell.Text[0]))
        && row.Filled.Select(cell => cell.Text.Trim('(', ')', '[', ']'))
            .Any(text => LengthUnits.Find(text) is not null || OtherUnit().IsMatch(text));

    private static bool IsLegend(Row row, List<Row> rows, Header header) =>
        row.Filled.ToArray() is [{ Text: "Legend" }]
        && !rows.Exists(later => later.Number > row.Number && later[header.Length].IsSize);

    private static List<Fault> ErrorsIn(Row row, Header header) =>
        [
            .. from column in Enumerable.Range(0, row.Cells.Length)
            where
                row[column].IsError
                && header.HeadingOf(column) is not { Use: ColumnUse.Ignore, IsChosen: true }
            select new Fault(
                $"row {row.Number}, {header.NameOf(column)}",
                $"holds the spreadsheet error {row[column].Text}; mend the cell, or map the column as ignored"
            ),
        ];

    /// <summary>In a list of drawings, a name alone is a line and no note.</summary>
    private bool IsNote(Row row, Header header)
    {
        if (
            !header.HasLength
            || header.Row.Filled.Count() == 1
            || !row[header[ColumnUse.File]].IsEmpty
        )
        {
            return false;
        }

        if (row.Filled.ToArray() is [{ IsSize: false } only])
        {
            return only.Text.AsSpan().IndexOfAny('\t', ';') < 0;
        }

        // A line of a printed report is spread over whichever columns its words stand in.
        var numbers = header.SizeColumns.Append(header[ColumnUse.Quantity]);
        return table.Separator == ' '
            && !numbers.Any(column => row[column].IsSize)
            && !row.Filled.Any(cell => cell.IsSize);
    }

    private void WarnOfNote(Row row, Header header)
    {
        var text = Cell.Shorten(string.Join(' ', row.Filled.Select(cell => cell.Text)));
        if (!PageNumber().IsMatch(text) && text != header.Row[0].Text)
        {
            warnings.Add($"row {row.Number} has no size, and was left out: \"{text}\"");
        }
    }

    /// <summary>
    /// A separator within a value moves the cells after it, which would give wrong sizes.
    /// </summary>
    /// <param name="isEven">
    /// Whether other rows are as long as the header, so that even an empty cell more is suspect.
    /// </param>
    private Fault? ExtraCells(Row row, Header header, bool isEven)
    {
        var separator = table.Separator;
        var last =
            isEven && row.Cells.Length > header.Row.Cells.Length
                ? row.Cells.Length - 1
                : Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty);
        var named =
            separator == ',' && header.Row.Number > 0
                ? Math.Max(
                    Array.FindLastIndex(header.Row.Cells, cell => !cell.IsEmpty),
                    Array.FindLastIndex(header.Headings, heading => heading.IsChosen)
                )
                : header.Row.Cells.Length - 1;
        if (separator is null or '\t' || last <= named)
        {
            return null;
        }

        var fix =
            separator == ' '
                ? "leave two spaces between columns"
                : $"put quotes around values that contain \"{separator}\"";
        return new Fault(
            $"row {row.Number}, {header.NameOf(last)}",
            $"the row has more cells than the header; {fix}"
        );
    }

    [GeneratedRegex(
        @"^(\p{Sc}|%|EUR|USD|GBP|kg|pcs?|stk|шт|руб)\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherUnit();

    [GeneratedRegex(
        @"^(page|seite):? [0-9]+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PageNumber();
}
