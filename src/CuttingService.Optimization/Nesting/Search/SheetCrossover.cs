using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Chooses a child's sheets from its parents', the best first and each as often as the parts last.
/// Two nests seldom have sheets that go together whole, so a sheet may pass on without a few parts.
/// </summary>
internal static class SheetCrossover
{
    private const double MeritNoise = 0.02;

    /// <param name="values">What a part of each kind is worth.</param>
    public static List<Sheet> Inherit(
        NestingJob job,
        IEnumerable<Sheet> genes,
        float[] values,
        Random random
    )
    {
        var ranked = new List<(Sheet Sheet, double Merit)>();
        foreach (var sheet in genes)
        {
            var merit = sheet.Spots.Sum(spot => (double)values[spot.Kind.Id]) / sheet.StockArea;
            ranked.Add((sheet, merit * (1 + MeritNoise * random.NextDouble())));
        }

        var leastShare = 1 - Tuning.MostLostInCrossover * random.NextDouble();
        var supply = new Supply(job);
        var child = new List<Sheet>();
        foreach (var (sheet, _) in ranked.OrderByDescending(gene => gene.Merit))
        {
            var gene = sheet;
            while (supply[gene.Blank] > 0 && gene.PartArea > leastShare * sheet.PartArea)
            {
                var copies = supply.CopiesOf(gene);
                supply.Take(gene, copies);
                child.AddRange(Enumerable.Repeat(gene, copies));
                gene = WithPartsOnHand(gene, supply);
            }
        }

        return child;
    }

    private static Sheet WithPartsOnHand(Sheet sheet, Supply supply) =>
        new(
            sheet.Blank,
            [
                .. sheet
                    .Spots.GroupBy(spot => spot.Kind)
                    .SelectMany(alike => alike.Take(supply[alike.Key])),
            ]
        );
}
