using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Output;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Nesting.Strips;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// The search is quicker on coarse outlines. This presses its last sheet again on fine ones, which
/// wins back most of what the coarse ones added.
/// </summary>
internal static class FineFinish
{
    private const double Share = 0.05;
    private const double LeastSeconds = 8;
    private const int MostParts = 400;

    /// <summary>On more sheets than this, too little of the gain reaches the last one.</summary>
    private const double MostSheets = 1.5;

    public static bool Suits(MaterialTask task, Budget budget)
    {
        var parts = task.Demands.Select(demand => demand.Part).ToList();
        return task is { IsTrial: false, Options.Algorithm: Algorithm.Auto or Algorithm.Local }
            && budget.Seconds >= LeastSeconds
            && parts.Sum(part => (long)part.Quantity) <= MostParts
            && parts.Sum(part => part.Quantity * part.Size) is var area
            && task.Stock.Any(stock => stock.IsRoll || area <= MostSheets * stock.Size);
    }

    /// <summary>The seconds to keep; none if it would gain nothing or take too long.</summary>
    /// <param name="preparing">The seconds that the coarse outlines took.</param>
    public static double SecondsFor(NestingJob job, double preparing, Budget budget)
    {
        var seconds = Share * budget.Seconds + 2 * preparing;
        var gains = job.Kinds.Any(kind => kind.Form.IsSimplified);
        return gains && seconds < 4 * Share * budget.Seconds ? seconds : 0;
    }

    /// <summary>The nest as one of the finer job, with a workspace of that job.</summary>
    public static (Nest Nest, Workspace Workspace)? Press(NestingJob job, Nest nest, Budget budget)
    {
        var fine = new NestingJob(job.Task, Tuning.FineSpareArea);
        budget.Spend(fine.PreparingWork);
        var same = LayoutReader.Read(fine, LayoutWriter.Write(job, nest.Sheets));
        if (same is not { Sheets.Count: <= Tuning.MostSheetsTogether, Unplaced: [] })
        {
            return null;
        }

        var workspaces = Workspace.ForThreads(fine);
        var row = NestCost.WeakestLast(fine, same);
        var strip = new Strip(row);
        var pressed = new StripSearch(workspaces, strip, _ => { }).Compress(strip, budget);
        return (same.Replacing(row, pressed.Sheets), workspaces[0]);
    }
}
