using CuttingService.Optimization.Nesting.Model;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>The objective as one smooth number, for the genetic algorithms.</summary>
internal sealed class NestCost(NestingJob job, Nest start)
{
    /// <summary>
    /// How much more a part is missed than one of the next rank, for this many ranks either side of
    /// the first to wait.
    /// </summary>
    private const double RankFactor = 50;
    private const int RanksToldApart = 2;

    private readonly int firstToWait = start
        .Unplaced.Select(part => part.Kind.Rank)
        .DefaultIfEmpty()
        .Min();
    private readonly double missedPerArea =
        job.Blanks.Max(job.WorthPerArea) * Math.Pow(RankFactor, RanksToldApart + 1);

    /// <summary>The sheet that gives the least for its price, which is the one to empty.</summary>
    public static Sheet Weakest(NestingJob job, IEnumerable<Sheet> sheets) =>
        sheets.MinBy(sheet => sheet.PartArea / job.WorthOf(sheet))!;

    /// <summary>All sheets, as a row that is shortened at its end.</summary>
    public static Sheet[] WeakestLast(NestingJob job, Nest nest)
    {
        var weakest = Weakest(job, nest.Sheets);
        return [.. nest.Replacing([weakest], []).Sheets, weakest];
    }

    /// <summary>
    /// The sheets to keep while the rest is a pool: all of them if parts are waiting.
    /// </summary>
    public static List<Sheet> WithoutWeakest(NestingJob job, Nest nest)
    {
        var sheets = nest.Sheets.ToList();
        if (sheets.Count > 0 && nest.Unplaced.Count == 0)
        {
            sheets.Remove(Weakest(job, sheets));
        }

        return sheets;
    }

    /// <summary>
    /// The worth of the sheets, and a share more that is concave in their fill: of two nests on the
    /// same stock, the one that is nearer to emptying a sheet costs less. Any part left out costs
    /// more than all of that.
    /// </summary>
    public double Of(Nest nest) =>
        nest.Sheets.Sum(sheet => job.WorthOf(sheet) * (1 + 0.3 * Use(sheet) * (2 - Use(sheet))))
        + nest.Unplaced.Sum(part =>
            part.Count
            * part.Kind.Area
            * missedPerArea
            * Math.Pow(
                RankFactor,
                Math.Clamp(firstToWait - part.Kind.Rank, -RanksToldApart, RanksToldApart)
            )
        );

    /// <summary>
    /// About the share of a sheet that its parts take: awkward ones take more than their area.
    /// </summary>
    private static double Use(Sheet sheet) =>
        (sheet.Fill + 0.85 * (1 - sheet.ClearEnd / sheet.StockArea)) / 2;
}
