using System.Text;
using System.Text.RegularExpressions;

namespace CuttingService.Formats.CutLists;

/// <param name="Number">
/// The value of a cell that a workbook stores as a number, which needs no reading.
/// </param>
internal readonly partial record struct Cell(string Text, double? Number = null)
{
    private const int LongestShown = 40;

    private static readonly WordSet Yes = new(
        "yes, y, true, 1, x, ja, j, wahr, да, истина, oui, vrai, si, sim, verdadero, vero, tak, 是"
    );

    private static readonly WordSet No = new(
        "no, n, false, 0, none, nein, falsch, нет, ложь, non, faux, não, falso, nee, nie, 否"
    );

    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>How people write that a cell has no value.</summary>
    public bool IsDash => Text is "-" or "–" or "—";

    public bool IsSize => SizeText.LooksLikeOne(Text);

    /// <summary>Such as <c>#REF!</c>, in any language of Excel or LibreOffice.</summary>
    public bool IsError => Text is ['#' or 'E', ..] && Error().IsMatch(Text);

    /// <summary>Null for what is neither yes nor no.</summary>
    public bool? Flag =>
        Text is "+" or "✓" or "✔" or "√" or "*" or "×" || Yes.Contains(Text) ? true
        : SaysNo ? false
        : null;

    public bool SaysNo => No.Contains(Text) || Text.Trim('-', '–', '—', ' ', '.', '/', '✗') == "";

    /// <summary>The start of a text, to quote it in a message.</summary>
    public static string Shorten(string text) =>
        string.Concat(text.EnumerateRunes().Take(LongestShown));

    /// <summary>
    /// Puts the text on one line, with accents composed, so that it can be a code.
    /// </summary>
    public static Cell Of(string text)
    {
        var letters = text.EnumerateRunes()
            .Where(rune => rune.Value is not (0xFEFF or 0x200B or 0xFFFE))
            .Select(rune =>
                Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) ? " " : rune.ToString()
            );
        var isPlain = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        return new Cell(isPlain ? text.Trim() : string.Concat(letters).Trim().Normalize());
    }

    [GeneratedRegex(
        @"^(#[¡¿]?[\p{Lu}_/ ]{2,}0?[!?]|#(N/[ADV]|NV|N/B|Н/Д|ERROR|GETTING_DATA)|#{3,}|Err:5[0-9]{2})$"
    )]
    private static partial Regex Error();
}

/// <param name="Number">As the user's program counts, from 1.</param>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] =>
        column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    /// <summary>Whether it has no numbers, or labels them as in "Page: 1".</summary>
    public bool IsTitle =>
        !Filled.Any(cell => cell.IsSize) || Filled.Any(cell => cell.Text.EndsWith(':'));
}

/// <summary>The rows of a worksheet or a text file that are not empty.</summary>
/// <param name="Separator">Between the cells of a text file; a space for aligned columns.</param>
internal sealed record Table(IReadOnlyList<Row> Rows, char? Separator = null);
