using CuttingService.Core.Plans;
using CuttingService.Core.Plans.Verification;
using CuttingService.Core.Problems;
using CuttingService.Optimization.FixedLayouts;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Planning;

/// <summary>Sorts the layouts of one plan into those that can be cut and those that cannot.</summary>
/// <param name="write">A further test that each layout must pass without an exception.</param>
internal sealed class LayoutSieve(ProblemIndex problem, Budget budget, Action<Layout>? write)
{
    private readonly Dictionary<string, MaterialTask> tasks = [];

    public List<Rejection> Rejections { get; } = [];

    /// <summary>Those of the toolpaths that had to be planned.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The optional orders that lost a part, and so are not cut at all.</summary>
    public HashSet<string> LeftOut { get; } = [];

    /// <summary>The sound layouts, as far as they answer the problem together.</summary>
    public List<Layout> Sift(IReadOnlyList<Layout> layouts)
    {
        var sound = Sound(layouts);
        var kept = WithinQuantities([.. Sound(MissingFixed(sound)), .. sound]);
        while (BrokenOrders(kept) is { Count: > 0 } broken)
        {
            LeftOut.UnionWith(broken);
            kept = [.. kept.SelectMany(layout => Without(layout, broken))];
        }

        return kept;
    }

    /// <summary>The layouts that verify, each by itself, with their toolpaths.</summary>
    public List<Layout> Sound(IReadOnlyList<Layout> layouts)
    {
        var byNeed = layouts.ToLookup(LacksToolpath);
        var planned = WithToolpaths([.. byNeed[true]]);
        var sound = new List<Layout>();
        foreach (var layout in byNeed[false].Concat(planned.Layouts))
        {
            IReadOnlyList<Fault> faults = [];
            var error = Rejection.Catch(() => faults = FaultsOf(layout));
            if (error is not null)
            {
                Rejections.Add(Rejection.Of(layout, error));
            }
            else if (faults is [var first, ..])
            {
                Rejections.Add(Rejection.Of(layout, first));
            }
            else
            {
                sound.Add(layout);
            }
        }

        Warnings.AddRange(PlanFinisher.WarningsLeft(planned, sound));

        // The order is that of urgency.
        return [.. sound.OrderBy(layout => layout.Number)];
    }

    private bool LacksToolpath(Layout layout) =>
        layout.Toolpath is null
        && problem.Materials.GetValueOrDefault(layout.Material)?.Process == CuttingProcess.Contour;

    /// <summary>Halves the layouts until it is clear which of them make the planner throw.</summary>
    private Plan WithToolpaths(Layout[] layouts)
    {
        var plan = new Plan { Layouts = layouts };
        var error = Rejection.Catch(() =>
            plan = PlanFinisher.WithToolpaths(problem, plan, budget.Share(0.5))
        );
        if (error is null)
        {
            return plan;
        }

        if (layouts.Length <= 1)
        {
            Rejections.AddRange(layouts.Select(layout => Rejection.Of(layout, error)));
            return new Plan();
        }

        var first = WithToolpaths(layouts[..(layouts.Length / 2)]);
        var second = WithToolpaths(layouts[(layouts.Length / 2)..]);
        return new Plan
        {
            Layouts = [.. first.Layouts, .. second.Layouts],
            Warnings = [.. first.Warnings, .. second.Warnings],
        };
    }

    private IReadOnlyList<Fault> FaultsOf(Layout layout)
    {
        var faults = PlanVerifier.VerifyAlone(problem, layout);
        if (faults.Count > 0)
        {
            return faults;
        }

        var complete = SawList.Complete(problem, layout);
        write?.Invoke(complete);
        return complete.Cuts == layout.Cuts ? [] : PlanVerifier.VerifyAlone(problem, complete);
    }

    /// <summary>A fixed layout may be sound without what the search added to it.</summary>
    private List<Layout> MissingFixed(List<Layout> kept) =>
        [
            .. FixedChecks
                .NotKept(problem, kept)
                .Select(missing => missing.Given)
                .SelectMany(given =>
                    Renewed(FixedPiece.Of(given, problem.Stock[given.Stock]).Layout)
                ),
        ];

    /// <summary>Fixed layouts have the first claim on the stock and the parts.</summary>
    private List<Layout> WithinQuantities(List<Layout> layouts)
    {
        var pieces = new Dictionary<string, long>();
        var copies = new Dictionary<(string Order, string Part), long>();
        var surplus = new HashSet<Layout>(ReferenceEqualityComparer.Instance);
        foreach (var layout in layouts.OrderByDescending(IsFixed))
        {
            var placed = Packing.Placed([layout]);
            var taken = pieces.GetValueOrDefault(layout.Stock) + layout.Repeat;
            var cause =
                taken > problem.StockOf(layout).Quantity
                    ? $"it takes more of \"{layout.Stock}\" than is on hand"
                    : placed
                        .Where(line =>
                            copies.GetValueOrDefault(line.Key) + line.Value
                            > problem.Parts[line.Key].MostCopies
                        )
                        .Select(line => $"it cuts more of \"{line.Key.Part}\" than is ordered")
                        .FirstOrDefault();
            if (cause is not null)
            {
                Rejections.Add(new Rejection(layout, cause));
                surplus.Add(layout);
                continue;
            }

            pieces[layout.Stock] = taken;
            foreach (var (part, count) in placed)
            {
                copies[part] = copies.GetValueOrDefault(part) + count;
            }
        }

        return layouts.FindAll(layout => !surplus.Contains(layout));

        static bool IsFixed(Layout layout) =>
            layout.Placements.Any(placement => placement.Locked == true);
    }

    private HashSet<string> BrokenOrders(List<Layout> layouts)
    {
        var placed = Packing.Placed(layouts);
        return
        [
            .. from order in problem.Problem.Orders
            where order.Optional
            where order.Parts.Any(part => CopiesOf(order, part) > 0)
            where order.Parts.Any(part => CopiesOf(order, part) < part.Quantity)
            select order.Reference,
        ];

        int CopiesOf(Order order, Part part) =>
            placed.GetValueOrDefault((order.Reference, part.Code));
    }

    private List<Layout> Without(Layout layout, HashSet<string> orders)
    {
        var rest = layout.Placements.Where(placement => !orders.Contains(placement.Order)).ToList();
        return rest.Count == layout.Placements.Count ? [layout]
            : rest.Count == 0 ? []
            : Sound(Renewed(layout with { Placements = rest }));
    }

    /// <summary>With remnants for its placements, and without cuts; none if that fails.</summary>
    private List<Layout> Renewed(Layout layout)
    {
        var material = problem.MaterialOf(layout);
        if (!tasks.TryGetValue(material.Code, out var task))
        {
            task = MaterialTask.For(problem.Problem, material);
            tasks[material.Code] = task;
        }

        var renewed = new List<Layout>();
        if (Rejection.Catch(() => renewed.Add(LayoutRemnants.Renew(task, layout))) is { } error)
        {
            Rejections.Add(Rejection.Of(layout, error));
        }

        return renewed;
    }
}
