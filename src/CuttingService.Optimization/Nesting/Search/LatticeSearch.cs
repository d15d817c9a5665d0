using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Looks for the tightest lattices of the parts that come in quantity, at any angle. The first nest
/// has time only for the obvious ones.
/// </summary>
internal static class LatticeSearch
{
    /// <summary>Of the job's area. The lattice of a kind with less would gain too little.</summary>
    private const double LeastShare = 0.05;

    private const int MostPolygons = 40;

    /// <summary>
    /// Hands the lattices to every thread, and says whether there were any to look for.
    /// </summary>
    public static bool Run(IReadOnlyList<Workspace> workspaces, Budget budget)
    {
        var job = workspaces[0].Job;
        var leastArea = LeastShare * new Supply(job).PartArea;
        var kinds = job
            .Kinds.Where(kind =>
                kind.Quantity >= SheetFiller.LeastForLattice
                && kind.Quantity * kind.Area >= leastArea
            )
            .ToList();
        var finder = new LatticeFinder(workspaces[0].Window);
        foreach (var (i, kind) in kinds.Index().TakeWhile(_ => !budget.IsSpent))
        {
            var share = budget.Share(1.0 / (kinds.Count - i));
            var usual = finder.Find(kind, pairsAny: kind.Form.Cover.Length <= MostPolygons);
            workspaces[0].Window.Charge(share);

            var maySlant = job.MaySlant(kind) && kind.Form.Cover.Length <= MostPolygons;
            var tightest = usual.Select(lattice => lattice.AreaPerPart).DefaultIfEmpty().Min();
            var slanted = maySlant
                ? finder
                    .FindSlanted(kind, share)
                    .FindAll(lattice => lattice.AreaPerPart < 1.05 * tightest)
                : [];
            foreach (var workspace in workspaces)
            {
                workspace.Filler.Use(kind, [.. usual, .. slanted]);
            }
        }

        return kinds.Count > 0;
    }
}
