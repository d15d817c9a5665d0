using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Toolpaths;

namespace CuttingService.Optimization.Solving;

/// <summary>
/// Nests for a table: on the stock that fits its bed, and so that every contour can be pierced.
/// Round and ragged parts leave room for pierces by themselves, so none is set aside until the
/// toolpath finds that it lacks some.
/// </summary>
internal static class TableNester
{
    /// <summary>
    /// Of what is left, the shares after which a nest without room set aside is checked.
    /// </summary>
    private static readonly double[] Shares = [0, 0.15, 0.5, 1];

    public static Packing Solve(MaterialTask task, Budget budget)
    {
        if (task.Machine is not { } machine)
        {
            return Nester.Solve(task, budget);
        }

        var settings = new CutSettings(machine, task.Material);
        var onBed = task with
        {
            Stock = [.. task.Stock.Where(machine.Takes)],
            Material = task.Material with { CommonLine = settings.SharesLines },
        };
        if (onBed.Stock.Count == 0)
        {
            return new Packing([]) { Misfits = task.Demands };
        }

        return settings.PierceClearance > 0
            ? WithRoomToPierce(onBed, settings, budget)
            : Nester.Solve(onBed, budget);
    }

    private static Packing WithRoomToPierce(MaterialTask task, CutSettings settings, Budget budget)
    {
        var problem = ProblemOf(task);
        var survey = new PierceSurvey(problem, settings);
        var tight = task with { LeavesPierceRoom = false, Report = _ => { } };

        // The check would see neither the pierce after each tab, nor the parts that are fixed.
        var hasTabs = settings.Machine.Tabs is not null && !settings.IsRouter;
        var triesTight = !hasTabs && task.Occupied.Count == 0;
        Packing? best = null;
        foreach (var share in triesTight ? Shares : [])
        {
            var packing = Nester.Solve(
                tight with
                {
                    Start = best?.Layouts ?? task.Start,
                },
                budget.Share(share)
            );
            if (!packing.Layouts.All(survey.CanPierce))
            {
                break;
            }

            best = packing;
            task.Report(() => packing);
            if (budget.IsSpent || share == Shares[^1])
            {
                return best;
            }
        }

        // An earlier plan may have other parts where this nest would keep room.
        var fresh = task with
        {
            Start = [],
            Occupied = PierceSurvey.WithPierceRoom(task, settings),
        };
        var laned = new PierceLanes(fresh, settings).Nest(budget);
        var roomy =
            laned is not null && laned.Layouts.All(survey.HasStarts)
                ? laned
                : Nester.Solve(fresh, budget);
        if (task.Occupied.Count == 0)
        {
            var ends = new RollEnds(problem, survey, settings);
            roomy = roomy with { Layouts = [.. roomy.Layouts.Select(ends.WithRoomToPierce)] };
        }

        return
            best is not null
            && CostOf(best, task, problem).CompareTo(CostOf(roomy, task, problem)) <= 0
            ? best
            : roomy;
    }

    private static ProblemIndex ProblemOf(MaterialTask task)
    {
        var orders = task
            .Demands.GroupBy(demand => demand.Order.Reference)
            .Select(demands =>
                demands.First().Order with
                {
                    Parts = [.. demands.Select(demand => demand.Part)],
                }
            );
        return new ProblemIndex(
            new Problem
            {
                Machines = task.Machine is { } machine ? [machine] : [],
                Materials = [task.Material],
                Stock = task.Stock,
                Orders = [.. orders],
            }
        );
    }

    /// <summary>
    /// The area that waits, the most urgent first; then the price; then the length used.
    /// </summary>
    private static (int Rank, double Waiting, double Price, double Length) CostOf(
        Packing packing,
        MaterialTask task,
        ProblemIndex problem
    )
    {
        var placed = Packing.Placed(packing.Layouts);
        var waiting = task
            .Demands.Where(demand => placed.GetValueOrDefault(demand.Key) < demand.Part.Quantity)
            .ToList();
        var priceOf = task.Pricing();
        var price = packing.Layouts.Sum(layout =>
            layout.Repeat
            * priceOf(problem.StockOf(layout))
            * problem.StockSizeOf(layout)
            / problem.StockOf(layout).Size
        );
        return (
            -waiting.Select(demand => demand.Rank).Append(int.MaxValue).Min(),
            Math.Round(
                waiting.Sum(demand =>
                    (demand.Part.Quantity - placed.GetValueOrDefault(demand.Key))
                    * demand.Part.Outline().Area
                )
            ),
            Math.Round(price, 3),
            packing.Layouts.Select(problem.UsedLengthOf).DefaultIfEmpty().Min()
        );
    }
}
