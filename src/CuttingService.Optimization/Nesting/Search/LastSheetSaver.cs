using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// For a nest that gets no search: a whole sheet for a handful of parts is worth a moment's delay.
/// </summary>
internal static class LastSheetSaver
{
    private const double MostFill = 0.1;
    private const long Work = 100_000;

    /// <summary>The nest without its nearly empty sheet, if the others take those parts.</summary>
    public static Nest Save(Workspace workspace, Nest nest, CancellationToken stop)
    {
        var job = workspace.Job;
        if (
            job.Task.IsTrial
            || nest.Unplaced.Count > 0
            || NestCost.Weakest(job, nest.Sheets).Fill > MostFill
        )
        {
            return nest;
        }

        var whole = new Supply(job);
        var annealer = new Annealer([workspace], Recipe.Usual.Values(job, whole), isShort: false);
        var kept = NestCost.WithoutWeakest(job, nest);
        var sheets = annealer.Fill(kept, whole, Budget.OfWork(Work, stop));
        return Nest.BestOf([nest, whole.Without(sheets).Leaving(sheets)]);
    }
}
