using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Output;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Nesting.Search;
using CuttingService.Optimization.Nesting.Strips;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting;

/// <summary>
/// Nests contour parts: a greedy nest at once, then fewer and cheaper sheets, and last a shorter
/// final sheet.
/// </summary>
internal sealed class Nester
{
    /// <summary>
    /// Times the cube of the number of parts, this is all the seconds that a handful of parts can
    /// use.
    /// </summary>
    private const double UsefulSeconds = 0.05;

    /// <summary>About what it takes to plan, check and write the cuts of one part.</summary>
    private const double FinishingSeconds = 5e-4;
    private const int MostPartsUnrushed = 1000;

    private readonly NestingJob job;
    private readonly List<Workspace> workspaces;
    private readonly Lock gate = new();

    private readonly bool endsFine;
    private readonly double preparingSeconds;

    /// <summary>What the first nest took.</summary>
    private readonly double firstSeconds;
    private Nest best;

    private Nester(MaterialTask task, Budget budget)
    {
        var start = budget.SecondsUsed;
        endsFine = FineFinish.Suits(task, budget);
        job = new NestingJob(task, endsFine ? Tuning.CoarseSpareArea : Tuning.SpareArea);
        budget.Spend(job.PreparingWork);
        preparingSeconds = budget.SecondsUsed - start;
        workspaces = Workspace.ForThreads(job);
        var before = budget.SecondsUsed;
        var first = new NestBuilder(workspaces[0]).First(
            budget,
            ParallelStart.Sheets(workspaces, budget)
        );
        firstSeconds = budget.SecondsUsed - before;
        best = Nest.BestOf(new[] { LayoutReader.Read(job, task.Start), first }.OfType<Nest>());
        Announce(best);
    }

    public static Packing Solve(MaterialTask task, Budget budget) =>
        new Nester(task, budget).Solve(budget);

    private static bool IsSmall(Nest nest) =>
        nest.Sheets.Count <= Tuning.MostSheetsTogether
        && nest.PartCount <= Tuning.MostPartsTogether;

    private Packing Solve(Budget budget)
    {
        var nest = best;
        var task = job.Task;
        var algorithm = task.Options.Algorithm;
        var parts = nest.PartCount + nest.Unplaced.Sum(part => (long)part.Count);
        var usefulSeconds = UsefulSeconds * Math.Pow(parts, 3);
        var search = budget.AtMost(
            Math.Min(budget.SecondsLeft - Tidier.SecondsFor(nest), usefulSeconds)
        );

        // Paths and checks for so many parts will take all the time there is, and more.
        var placements = nest.Sheets.Distinct().Sum(sheet => sheet.Spots.Length);
        var isRushed =
            placements > MostPartsUnrushed && placements * FinishingSeconds > budget.Seconds;
        var finisher = workspaces[0];
        var maySearch = algorithm != Algorithm.Greedy;
        if (maySearch && isRushed)
        {
            nest = LastSheetSaver.Save(finisher, nest, budget.Stop);
        }
        else if (maySearch && !search.IsSpent)
        {
            (nest, finisher) = Improve(nest, search);
            if (!task.IsTrial)
            {
                nest = new Narrower(finisher).Narrow(
                    nest,
                    budget.AtMost(budget.SecondsLeft - Tidier.SecondsFor(nest))
                );
            }
        }

        var tidying = isRushed && !task.Material.CommonLine ? budget.AtMost(0.05) : budget;
        var sheets = task.IsTrial ? nest.Sheets : new Tidier(finisher).Tidy(nest, tidying);
        var misfits = job.Kinds.Where(kind => kind.IsMisfit);
        return new Packing(LayoutWriter.Write(finisher.Job, sheets))
        {
            Misfits = [.. misfits.SelectMany(kind => kind.Members, (_, member) => member.Demand)],
        };
    }

    /// <summary>The best nest, and a workspace of the job that it belongs to.</summary>
    private (Nest Nest, Workspace Workspace) Improve(Nest nest, Budget budget)
    {
        var algorithm = job.Task.Options.Algorithm;
        if (algorithm == Algorithm.Ga)
        {
            return (Nest.BestOf([nest, EvolvePlainly(nest, budget)]), workspaces[0]);
        }

        var finishing = endsFine ? FineFinish.SecondsFor(job, preparingSeconds, budget) : 0;
        var search = budget.AtMost(budget.SecondsLeft - finishing);
        var start = Tiled(WithLattices(nest, search), search);
        nest = Nest.BestOf([nest, Search(start, isGenetic: algorithm != Algorithm.Local, search)]);

        // After a stop there is no time to prepare the shapes again.
        var pressed =
            finishing > 0 && budget.SecondsLeft > finishing / 2
                ? FineFinish.Press(job, nest, budget.AtMost(finishing))
                : null;
        return pressed ?? (nest, workspaces[0]);
    }

    private Nest WithLattices(Nest nest, Budget budget)
    {
        var anyFound = !job.Task.IsTrial && LatticeSearch.Run(workspaces, budget.Share(0.08));
        return anyFound && budget.SecondsLeft > 3 * firstSeconds
            ? Nest.BestOf([nest, new NestBuilder(workspaces[0]).Complete([], budget)])
            : nest;
    }

    private Nest EvolvePlainly(Nest nest, Budget budget) =>
        Nest.BestOf(
            budget.InParallel(workspaces.Count, (i, share) =>
                PlainGenetics.Evolve(workspaces[i], nest, share, Report)
            )
        );

    /// <summary>
    /// The nest, or a better one that starts with sheets that have no waste at all.
    /// </summary>
    private Nest Tiled(Nest nest, Budget budget)
    {
        if (nest.Sheets.Count < 2 || !TilingSearch.Applies(job))
        {
            return nest;
        }

        var full = TilingSearch.Find(workspaces[0], budget.Share(0.2));
        return full.Count == 0
            ? nest
            : Nest.BestOf([nest, new NestBuilder(workspaces[0]).Complete(full, budget)]);
    }

    private Nest Search(Nest nest, bool isGenetic, Budget budget)
    {
        var merger = new SheetMerger(workspaces[0]);
        nest = merger.Merge(nest, budget);
        var found = nest;
        for (var sheets = int.MaxValue; nest.Sheets.Count < sheets && !budget.IsSpent; )
        {
            // The last sheet gets about its share of the time, and half of it where all sheets take
            // part.
            var share =
                nest.Unplaced.Count > 0 ? 0.97
                : IsSmall(nest) ? 0.5
                : 1 - Math.Clamp(0.8 / nest.Sheets.Count, 0.03, 0.2);
            nest = new SheetSearch(workspaces, isGenetic, Report).Improve(
                nest,
                budget.Share(share)
            );
            nest = merger.Merge(nest, budget);

            // Another round is due only if shortening the last sheet sets it free.
            sheets = nest.Sheets.Count;
            nest = sheets > 0 ? ShortenLast(nest, isGenetic, budget) : nest;
            found = Nest.BestOf([found, nest]);
        }

        return found;
    }

    private Nest ShortenLast(Nest nest, bool isGenetic, Budget budget)
    {
        var weakest = NestCost.Weakest(job, nest.Sheets);
        var row = IsSmall(nest) ? NestCost.WeakestLast(job, nest) : [weakest];
        var search = new StripSearch(workspaces, new Strip(row), shorter =>
            Report(nest.Replacing(row, shorter.Sheets))
        );

        // Cheaper stock for the last sheet, or a narrower nest on it, needs some of the time.
        var hasSequel =
            Downsizer.Candidates(job, nest, weakest).Count > 0 || Narrower.IsLoose(weakest);
        var share = hasSequel ? 0.85 : 1;
        var sheets = search.Shorten(isGenetic, budget.Share(share)).Sheets.ToList();
        var shortened = nest.Replacing(row, sheets);
        return sheets[^1].Spots.Length > 0
            ? new Downsizer(workspaces[0]).Downsize(shortened, sheets[^1], budget)
            : shortened;
    }

    /// <summary>
    /// Only for those who watch: threads report in no fixed order, so the result is never taken
    /// from here.
    /// </summary>
    private void Report(Nest nest)
    {
        lock (gate)
        {
            if (nest.IsBetterThan(best))
            {
                best = nest;
                Announce(nest);
            }
        }
    }

    private void Announce(Nest nest) =>
        job.Task.Report(() => new Packing(LayoutWriter.Write(job, nest.Sheets)));
}
