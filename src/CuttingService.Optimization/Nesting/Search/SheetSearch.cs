using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Search.Evolution;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Decides which parts go on which stock: it breeds as many nests as the time allows, and then all
/// threads anneal the best. Threads meet only between epochs, so a work budget gives one result.
/// </summary>
internal sealed class SheetSearch(
    IReadOnlyList<Workspace> workspaces,
    bool isGenetic,
    Action<Nest> report
)
{
    private const int PartsInPopulation = 400;
    private const int PolishingEpochs = 3;

    /// <summary>Sheets with fewer parts than this need less time for each.</summary>
    private const double CrowdedSheet = 20;

    private readonly NestingJob job = workspaces[0].Job;

    public Nest Improve(Nest nest, Budget budget)
    {
        if (IsSettled(nest))
        {
            return nest;
        }

        var parts = nest.Sheets.Distinct().Sum(sheet => sheet.Spots.Length);
        var size = Math.Max(
            1,
            parts * Math.Min(1, nest.PartCount / (CrowdedSheet * Math.Max(1, nest.Sheets.Count)))
        );
        var breeding = budget.Share(Tuning.SheetBreedShare);
        var seconds = Math.Clamp(
            breeding.Seconds / Tuning.Generations,
            size * Tuning.LeastChildSeconds,
            size * Tuning.MostChildSeconds
        );
        var generations = (int)Math.Min(1e6, Math.Round(breeding.Seconds / seconds));
        var together = new SheetGenetics(workspaces, nest, breeding.Seconds, isFirst: true);
        var best = together.Priced(nest, Recipe.Usual);
        if (generations >= 3)
        {
            var largest = Math.Clamp(PartsInPopulation / Math.Max(1, parts), 4, 30);
            var population = isGenetic ? Math.Clamp((int)(0.4 * generations), 2, largest) : 1;
            best = Breed(best, population, generations, breeding);
        }
        else if (breeding.Seconds * workspaces.Count > size * Tuning.LeastChildSeconds / 2)
        {
            var random = workspaces[0].Random;
            best = Better(best, together.Evaluate(together.Create(0, random), random, breeding));
        }

        // Every epoch ends in a whole nest, for those who watch and for a stop.
        var latest = best;
        for (
            var epoch = 0;
            epoch < PolishingEpochs && !budget.IsSpent && !IsSettled(best.Genome.Nest!);
            epoch++
        )
        {
            var kept = NestCost.WithoutWeakest(job, latest.Genome.Nest!);
            latest = together.Polish(
                kept,
                best.Genome.Recipe,
                budget.Share(1.0 / (PolishingEpochs - epoch))
            );
            best = Better(best, latest);
        }

        return best.Genome.Nest!;
    }

    private static Individual<SheetGenetics.Genome> Raise(
        GeneticAlgorithm<SheetGenetics.Genome> island,
        int children,
        Budget budget
    )
    {
        for (var child = 0; child < children && !budget.IsSpent; child++)
        {
            island.Step(budget);
        }

        return island.Population[0];
    }

    private Individual<SheetGenetics.Genome> Better(
        Individual<SheetGenetics.Genome> known,
        Individual<SheetGenetics.Genome> found
    )
    {
        report(found.Genome.Nest!);
        return found.Cost < known.Cost ? found : known;
    }

    /// <summary>
    /// Each thread evolves an island, and the best of each epoch migrates to all.
    /// </summary>
    private Individual<SheetGenetics.Genome> Breed(
        Individual<SheetGenetics.Genome> best,
        int population,
        int generations,
        Budget budget
    )
    {
        var start = best.Genome.Nest!;
        var seconds = budget.Seconds / generations;
        var settings = new EvolutionSettings
        {
            Population = population,
            CrossoverRate = Tuning.SheetCrossoverRate,
            MutationRate = 0.2,
            Immigrants = isGenetic ? Tuning.SheetImmigrants : 0,
        };
        var islands = workspaces
            .Select(
                (workspace, thread) =>
                    new GeneticAlgorithm<SheetGenetics.Genome>(
                        new SheetGenetics(
                            [workspace],
                            start,
                            seconds,
                            isFirst: thread == 0 || !isGenetic
                        ),
                        settings,
                        workspace.Random
                    )
            )
            .ToList();
        for (
            var epoch = 0;
            budget.SecondsLeft > seconds / 2 && !IsSettled(best.Genome.Nest!);
            epoch++
        )
        {
            islands.ForEach(island => island.Admit(best));
            var children = Math.Min(epoch + 1, Math.Max(1, generations / Tuning.Generations));
            var found = budget.InParallel(islands.Count, (i, share) =>
                Raise(islands[i], children, share)
            );
            best = Better(best, found.MinBy(individual => individual.Cost)!);
        }

        return best;
    }

    /// <summary>
    /// Whether no other choice of stock could be cheaper, and no part could move to an earlier
    /// sheet.
    /// </summary>
    private bool IsSettled(Nest nest)
    {
        var area = nest.Sheets.Sum(sheet => sheet.PartArea);
        var lone =
            nest.Sheets is [var only]
            && job.Blanks.All(blank => blank == only.Blank || IsNoCheaper(blank, only));
        var cheapest = job.Blanks.Min(blank => blank.PricePerArea);
        var areFull = nest.Sheets.All(sheet =>
            sheet.IsFull && sheet.Blank.PricePerArea <= cheapest
        );
        return nest.Unplaced.Count == 0 && (lone || areFull);

        bool IsNoCheaper(Blank blank, Sheet sheet)
        {
            var least = blank.PricePerArea * Math.Max(area, blank.Stock.IsRoll ? 0 : blank.Area);
            return least > 0 && least >= sheet.Price;
        }
    }
}
