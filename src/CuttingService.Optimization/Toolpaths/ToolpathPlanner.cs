using CuttingService.Core.Plans;
using CuttingService.Core.Plans.Verification;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Toolpaths.Strokes;

namespace CuttingService.Optimization.Toolpaths;

/// <param name="Warnings">
/// Those of all the layouts, with leads and pierces counted by material.
/// </param>
internal sealed record PlannedLayouts(
    IReadOnlyList<Layout> Layouts,
    IReadOnlyList<string> Warnings
);

internal static class ToolpathPlanner
{
    private const int CommonLineAttempts = 3;
    private const long RetryWork = 20_000;

    /// <summary>
    /// Gives each contour layout its toolpath, for its material's machine. A spent budget only
    /// makes it longer.
    /// </summary>
    /// <exception cref="InvalidInputException">A part has no room for its pierce.</exception>
    public static PlannedLayouts Plan(
        ProblemIndex problem,
        IReadOnlyList<Layout> layouts,
        Budget budget
    )
    {
        var sizes = layouts
            .Index()
            .Where(layout => problem.MaterialOf(layout.Item).Process == CuttingProcess.Contour)
            .Select(layout => (layout.Index, Size: layout.Item.Placements.Sum(CountContours)))
            .OrderBy(layout => layout.Size)
            .ToList();
        if (sizes.Count == 0)
        {
            return new PlannedLayouts(layouts, []);
        }

        var options = problem.Problem.Options;
        var threads = options.Threads ?? Environment.ProcessorCount;
        var sheetsAtOnce = Math.Min(threads, sizes.Count);
        var builders = sizes
            .Select(layout => problem.MaterialOf(layouts[layout.Index]))
            .DistinctBy(material => material.Code)
            .ToDictionary(
                material => material.Code,
                material => new SheetBuilder(
                    problem,
                    new CutSettings(problem.MachineOf(material), material)
                )
            );
        var paths = budget
            .InParallel(sheetsAtOnce, PlanShare)
            .SelectMany(found => found)
            .ToDictionary();
        var faults =
            from path in paths
            orderby path.Key
            from fault in path.Value.Faults
            select new Fault($"layouts[{path.Key}].{fault.Field}", fault.Message);
        InvalidInputException.ThrowIfAny([.. faults]);

        var planned = layouts.Select(
            (layout, i) => layout with { Toolpath = paths.GetValueOrDefault(i)?.Toolpath }
        );
        var warnings = paths
            .GroupBy(path => BuilderOf(path.Key), path => (layouts[path.Key], path.Value))
            .SelectMany(material => WarningsOf(material.Key.Settings, material));
        return new PlannedLayouts(
            [.. planned],
            [.. warnings.Distinct().Order(StringComparer.Ordinal)]
        );

        // Small layouts go first: they converge early, and leave their time to the large ones.
        Dictionary<int, PlannedPath> PlanShare(int thread, Budget share)
        {
            var own = sizes.Where((_, i) => i % sheetsAtOnce == thread).ToList();
            var left = own.Sum(layout => layout.Size);
            var found = new Dictionary<int, PlannedPath>();
            foreach (var (index, size) in own)
            {
                found[index] = PlanOne(
                    problem,
                    BuilderOf(index),
                    layouts[index],
                    threads / sheetsAtOnce,
                    share.Share(size / left)
                );
                left -= size;
            }

            return found;
        }

        SheetBuilder BuilderOf(int layout) => builders[problem.MaterialOf(layouts[layout]).Code];

        double CountContours(Placement placement) =>
            1 + (problem.PartOf(placement).Shape?.Holes.Count ?? 0);
    }

    /// <summary>
    /// The search for common lines knows which faces touch, but not how little is left of a sharp
    /// tip or a sliver of scrap. So its order is measured, and if parts would come loose, given up.
    /// </summary>
    private static PlannedPath PlanOne(
        ProblemIndex problem,
        SheetBuilder builder,
        Layout layout,
        int threads,
        Budget budget
    )
    {
        var (sheet, settings) = (builder.Of(layout), builder.Settings);
        var seed = problem.Problem.Options.Seed;
        for (var attempt = 0; attempt < CommonLineAttempts; attempt++)
        {
            var planner = new LayoutPlanner(layout, sheet, settings);
            var path = planner.Plan(
                seed + attempt,
                threads,
                attempt == 0 ? budget : Budget.OfWork(RetryWork, budget.Stop)
            );
            if (
                !settings.SharesLines
                || !new ToolpathChecks(problem).CutsLooseParts(layout, path.Toolpath, settings)
            )
            {
                return path;
            }
        }

        var unshared = new CutSettings(
            settings.Machine,
            settings.Material with
            {
                CommonLine = false,
                Spacing = 0,
            }
        );
        var apart = new LayoutPlanner(layout, sheet, unshared).Plan(seed, threads, budget);
        var warning =
            $"A layout of stock '{layout.Stock}' is cut without common lines: its parts would come loose too early.";
        return apart with
        {
            Toolpath = apart.Toolpath with { Warnings = [warning, .. apart.Toolpath.Warnings] },
        };
    }

    /// <summary>Leads and pierces are counted over every piece of a material's stock.</summary>
    private static IEnumerable<string> WarningsOf(
        CutSettings settings,
        IEnumerable<(Layout Layout, PlannedPath Path)> planned
    )
    {
        var total = new Shortfalls(settings);
        var others = new List<string>();
        foreach (var (layout, path) in planned)
        {
            total.Add(path.Shortfalls, layout.Repeat);
            others.AddRange(path.OtherWarnings);
        }

        return others.Concat(total.Warnings());
    }
}
