using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Strips;

/// <summary>
/// Lays a strip's parts bottom-left in random orders. No squeeze finds a lattice, or changes the
/// way that long parts run.
/// </summary>
internal static class GreedyStrips
{
    /// <summary>Null for a row of several sheets, or if no order fits the sheet.</summary>
    public static Strip? Shortest(Workspace workspace, Strip strip, Budget budget)
    {
        if (strip.Sheets.ToList() is not [var sheet])
        {
            return null;
        }

        var random = workspace.Random;
        var supply = Supply.In(workspace.Job, [sheet]);
        Sheet? shortest = null;
        do
        {
            var order = PlacingOrder.LargestFirst(supply, noise: 3 * random.NextDouble(), random);
            var lattices = random.Next(2) == 0 ? LatticeUse.Varied : LatticeUse.None;
            var laid = workspace.Filler.Fill(sheet.Blank, order, supply, lattices, budget);
            budget.Spend(5 + laid.Spots.Length / 4);
            if (laid.Spots.Length == sheet.Spots.Length && !(shortest?.End <= laid.End))
            {
                shortest = laid;
            }
        } while (!budget.IsSpent);

        return shortest is null ? null : new Strip([shortest]);
    }
}
