using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Packs parts onto new sheets by a recipe. The large parts go first and alone: their layout
/// decides how full a sheet can get, and is quick to search while no small parts are in the way.
/// Each further class of size then fills the gaps.
/// </summary>
internal sealed class Repacker(IReadOnlyList<Workspace> workspaces)
{
    /// <summary>
    /// The share of the parts' area that each level holds, and its share of the time left.
    /// </summary>
    private static readonly (double Area, double Time)[][] Levels =
    [
        [(1, 1)],
        [(0.7, 0.25), (1, 1)],
        [(0.55, 0.1), (0.8, 0.25), (1, 1)],
    ];

    private readonly NestingJob job = workspaces[0].Job;
    private readonly Random random = workspaces[0].Random;
    private readonly NestBuilder builder = new(workspaces[0]);

    /// <summary>All sheets but the last, whose parts are left over.</summary>
    public List<Sheet> Pack(Supply supply, Recipe recipe, Budget budget)
    {
        var sheets = new List<Sheet>();
        while (true)
        {
            var rest = supply.Without(sheets);
            var choices = Repeats.Choices(rest, leastSheets: 1.15, leastCover: 0.8);
            var copies = choices[(int)Math.Round(recipe.Repetition * (choices.Count - 1))];
            var packed = PackByLevels(
                rest.Share(copies),
                recipe,
                budget.Share(copies > 1 ? 0.65 : 1)
            );
            sheets.AddRange(packed.SelectMany(sheet => Enumerable.Repeat(sheet, copies)));
            if (copies == 1)
            {
                return sheets;
            }

            recipe = packed.Count > 0 ? recipe : recipe with { Repetition = 0 };
        }
    }

    /// <summary>Largest first, and for a varied recipe more or less so.</summary>
    public List<Kind> Order(Supply supply, Recipe recipe)
    {
        var noise = recipe.IsVaried ? 3 * Math.Pow(random.NextDouble(), 2) : 0;
        return PlacingOrder.LargestFirst(supply, noise, random);
    }

    private static Supply Largest(Supply supply, double share)
    {
        var areaLeft = share * supply.PartArea;
        var kinds = new HashSet<Kind>();
        foreach (var kind in supply.Kinds.OrderByDescending(kind => kind.Form.HullArea))
        {
            if (areaLeft > 0 || share == 1)
            {
                kinds.Add(kind);
            }

            areaLeft -= kind.Area * supply[kind];
        }

        return supply.With(kind => kinds.Contains(kind) ? supply[kind] : 0);
    }

    /// <summary>
    /// Whether the other parts are small enough to fill the gaps between those of a level.
    /// </summary>
    private static bool StandsOut(Supply level, Supply supply)
    {
        var rest = supply.With(kind => supply[kind] - level[kind]);
        return rest.PartCount > 0 && level.TypicalArea > 2 * rest.TypicalArea;
    }

    /// <summary>
    /// Lays some of the new sheets again and again in other orders. No exchange finds a lattice, or
    /// changes the way that long parts run.
    /// </summary>
    private Nest BestGreedy(Nest best, int settled, Supply supply, Budget budget)
    {
        var cost = new NestCost(job, best);
        var varied = Recipe.Usual with { IsVaried = true };
        while (!budget.IsSpent && best.Sheets.Count > settled + 1)
        {
            var added = best.Sheets.Skip(settled).SkipLast(1).ToArray();
            random.Shuffle(added);
            List<Sheet> kept =
            [
                .. best.Sheets.Take(settled),
                .. added.Skip(1 + random.Next(Math.Min(3, added.Length))),
            ];
            var rest = supply.Without(kept);
            var nest = builder.Complete(kept, rest, Order(rest, varied), budget, varied: true);
            budget.Spend(20 + nest.PartCount / 10);
            best = cost.Of(nest) < cost.Of(best) ? nest : best;
        }

        return best;
    }

    private List<Sheet> PackByLevels(Supply supply, Recipe recipe, Budget budget)
    {
        var sheets = new List<Sheet>();
        var order = Order(supply, recipe);
        var annealer = new Annealer(workspaces, recipe.Values(job, supply), isShort: false);
        foreach (var (area, time) in Levels[recipe.Levels - 1])
        {
            var level = Largest(supply, area);
            if (area < 1 && !StandsOut(level, supply))
            {
                continue;
            }

            var share = budget.Share(time);
            var refilled = builder.Refill(sheets, level, order, share);
            var nest = builder.Complete(
                refilled,
                level.Without(refilled),
                order,
                share,
                recipe.IsVaried
            );
            nest = BestGreedy(nest, refilled.Count, level, share.Share(Tuning.GreedyShare));
            sheets = annealer.Anneal(NestCost.WithoutWeakest(job, nest), level, share);
        }

        return sheets;
    }
}
