using System.Globalization;
using CuttingService.Core.Problems;
using CuttingService.Formats.Imports;
using CuttingService.Formats.Reading;

namespace CuttingService.Formats.CutLists;

/// <summary>
/// A row of a list, read by its header. A cell that cannot be read adds a fault and counts as
/// empty.
/// </summary>
internal sealed class ListLine(Row row, Header header, Notation notation, List<Fault> faults)
{
    private static readonly ColumnUse[] MaterialColumns =
    [
        ColumnUse.Profile,
        ColumnUse.Material,
        ColumnUse.Grade,
        ColumnUse.Color,
    ];

    public Row Row => row;

    public Header Header => header;

    public Notation Notation => notation;

    public int RowNumber => row.Number;

    /// <summary>
    /// Whether any of its cells was refused, after which more faults would only follow from that
    /// one.
    /// </summary>
    public bool Failed { get; private set; }

    public RowKind? Kind => Text(ColumnUse.Kind) is { } kind ? RowKinds.Of(kind) : null;

    /// <summary>Whether it is cut from a bar, even if it has a width.</summary>
    public bool IsBar =>
        Kind == RowKind.Bar || ProfileNames.IsRolled(Text(ColumnUse.Profile) ?? "");

    public double? Unit => LengthUnits.Find(Text(ColumnUse.Unit) ?? "");

    /// <summary>The length that is cut, where the row has it, and else the finished one.</summary>
    public ColumnUse LengthUse =>
        Text(ColumnUse.CutLength) is null && Has(ColumnUse.Length) || !Has(ColumnUse.CutLength)
            ? ColumnUse.Length
            : ColumnUse.CutLength;

    /// <inheritdoc cref="LengthUse"/>
    public ColumnUse WidthUse =>
        Text(ColumnUse.CutWidth) is null ? ColumnUse.Width : ColumnUse.CutWidth;

    public bool Has(ColumnUse use) => header.Has(use);

    public string? Text(ColumnUse use) => Text(header[use]);

    public string? Text(int column) =>
        row[column] is { IsEmpty: false, IsDash: false } cell ? cell.Text : null;

    /// <summary>The cells that may name a drawing, the likeliest first.</summary>
    public IEnumerable<string> Names() =>
        Text(ColumnUse.File) is { } file
            ? [file]
            : header
                .Headings.Index()
                .Where(heading => heading.Item.Use == ColumnUse.Code)
                .OrderBy(heading => heading.Item.Rank)
                .Select(heading => row[heading.Index].Text);

    /// <summary>
    /// The name of a drawing that its extension gives away, and the column that holds it.
    /// </summary>
    public (ColumnUse Column, string Name)? DrawingFile()
    {
        var file = Names()
            .FirstOrDefault(name =>
                Path.GetExtension(name).ToLowerInvariant() is ".dxf" or ".svg" or ".svgz" or ".nc1"
            );
        return file is null
            ? null
            : (Text(ColumnUse.File) is null ? ColumnUse.Code : ColumnUse.File, file);
    }

    public void Fail(ColumnUse use, string message) => Fail(header[use], message);

    /// <summary>
    /// The length, width and thickness, from their columns or from one cell. A gauge stays as it is
    /// written.
    /// </summary>
    public (double? Length, double? Width, string? Thickness) Size()
    {
        var use =
            Text(LengthUse) is null && Text(ColumnUse.Size) is not null
                ? ColumnUse.Size
                : LengthUse;
        var sides = Sizes(use, Text(WidthUse) is null ? 3 : 1);

        // A width of 0 is how tables of sheets and bars together show a bar.
        var width =
            sides.Length > 1 ? sides[1]
            : Text(WidthUse) == "0" ? null
            : Length(WidthUse);
        var thickness =
            sides.Length > 2 ? sides[2]
            : row[header[ColumnUse.Thickness]].IsSize ? Thickness()
            : null;
        var gauge = thickness?.ToString("0.###", CultureInfo.InvariantCulture)
            ?? Text(ColumnUse.Thickness);
        return (sides is [var length, ..] ? length : null, width, gauge);
    }

    public double? Length(ColumnUse use) => Sizes(use, 1) is [var length] ? length : null;

    /// <summary>
    /// Profile, material, grade and colour as one name. Beside a bar's length, a size is its
    /// profile.
    /// </summary>
    public string? Material()
    {
        var isBar = Text(LengthUse) is not null && Text(WidthUse) is null;
        var name = isBar && Text(ColumnUse.Profile) is null ? Text(ColumnUse.Size) : null;
        foreach (
            var text in MaterialColumns
                .SelectMany(header.All)
                .Select(Text)
                .OfType<string>()
                .Except(["N/A"])
        )
        {
            var isRepeated = $" {name} ".Contains($" {text} ", StringComparison.OrdinalIgnoreCase);
            name = isRepeated ? name : $"{name} {text}".Trim();
        }

        return name;
    }

    public int? Quantity() =>
        Read<int?>(ColumnUse.Quantity, cell =>
            notation.Number(cell) is >= 0 and <= Limits.BarPieces and var count
            && double.IsInteger(count)
                ? (int)count
                : throw new FormatException($"is not a whole number from 0 to {Limits.BarPieces}")
        );

    public double? Cost() =>
        Read<double?>(ColumnUse.Cost, cell =>
            notation.Number(cell) is >= 0 and var cost
                ? cost
                : throw new FormatException("is negative")
        );

    public bool? Flag(ColumnUse use) =>
        Read<bool?>(use, cell => cell.Flag ?? throw new FormatException("is neither yes nor no"));

    public T? Read<T>(ColumnUse use, Func<Cell, T?> parse) => Read(header[use], parse);

    /// <param name="parse">
    /// Throws a <see cref="FormatException"/> that follows the cell's text.
    /// </param>
    public T? Read<T>(int column, Func<Cell, T?> parse)
    {
        try
        {
            return Text(column) is null ? default : parse(row[column]);
        }
        catch (FormatException error)
        {
            Fail(column, $"\"{Cell.Shorten(row[column].Text)}\" {error.Message}");
            return default;
        }
    }

    private void Fail(int column, string message)
    {
        Failed = true;
        var place =
            column >= 0 ? $"row {row.Number}, {header.NameOf(column)}" : $"row {row.Number}";
        faults.Add(new Fault(place, message));
    }

    private double? Thickness() =>
        Read<double?>(ColumnUse.Thickness, cell =>
            Math.Round(notation.Sizes(cell, header[ColumnUse.Thickness], Unit)[0], 6)
        );

    private double[] Sizes(ColumnUse use, int most) =>
        Read(use, cell => ParseSizes(cell, header[use], most)) ?? [];

    private double[] ParseSizes(Cell cell, int column, int most)
    {
        var sizes = Array.ConvertAll(notation.Sizes(cell, column, Unit), size =>
            Math.Round(size, 6)
        );
        if (sizes.Length > most)
        {
            throw new FormatException("has too many sizes for this column");
        }

        return sizes.All(size => size is >= Limits.LeastLength and <= Limits.Length)
            ? sizes
            : throw new FormatException(
                FormattableString.Invariant(
                    $"is not from {Limits.LeastLength} to {Limits.Length:N0} mm"
                )
            );
    }
}
