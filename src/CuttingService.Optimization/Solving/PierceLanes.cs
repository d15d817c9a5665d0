using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Tables;

namespace CuttingService.Optimization.Solving;

/// <summary>
/// A part that spans its stock may not fit with the room at its usual pierce site. It gets a lane
/// along a whole side instead, in which the toolpath finds a pierce by itself.
/// </summary>
internal sealed class PierceLanes(MaterialTask task, CutSettings settings)
{
    /// <summary>For a pierce that does not lie square to the lane.</summary>
    private const double Spare = 0.1;

    private readonly double gap = task
        .Stock.Select(stock => stock.Margin ?? task.Material.Margin)
        .Append(task.Material.Gap)
        .Min();

    private double Width => Math.Max(0, 2 * PierceSites.RadiusOf(settings) - gap) + Spare;

    /// <summary>The task's nest, or null if a lane would help no part.</summary>
    public Packing? Nest(Budget budget)
    {
        var lanes = Lanes();
        if (lanes.Count == 0)
        {
            return null;
        }

        // The nester adds room to all parts or to none, so the others get theirs here.
        var room = new PierceRoom(settings, gap);
        var leastArea = task.Demands.Min(demand => demand.Part.Outline().Outer.Area);
        var roomy = task with
        {
            Demands = [.. task.Demands.Select(WithRoom)],
            LeavesPierceRoom = false,
        };
        return Nester.Solve(roomy, budget);

        Demand WithRoom(Demand demand)
        {
            var outline = demand.Part.Outline().Directed();
            var lugged = room.AddTo(
                outline with
                {
                    Holes = [.. outline.Holes.Where(hole => hole.Area >= leastArea)],
                }
            );
            return Reshaped(
                demand,
                lugged with
                {
                    Outer = lanes.GetValueOrDefault(demand.Key, lugged.Outer),
                }
            );
        }
    }

    private static Demand Reshaped(Demand demand, Shape shape) =>
        demand with
        {
            Part = demand.Part with { Shape = shape },
        };

    /// <summary>
    /// The direction in a part that is likely to lie along the stock, or across it.
    /// </summary>
    private static double AxisOf(Part part)
    {
        var longest = part.Outline().Outer.Edges.MaxBy(edge => edge.IsArc ? 0 : edge.Length);
        return part.Rotations?.Angles is [var first, ..]
            ? -first
            : double.RadiansToDegrees((longest.End - longest.Start).Angle);
    }

    /// <summary>
    /// One copy, which may only lie square: askew, it would waste more than a lane does.
    /// </summary>
    private static Demand Sample(Demand demand)
    {
        var axis = AxisOf(demand.Part);
        var angles = demand.Part.Rotations?.Angles ?? [-axis, 90 - axis];
        return demand with { Part = demand.Part with { Quantity = 1, Rotations = new(angles) } };
    }

    /// <summary>The outline with its lane, for each part that fits only so.</summary>
    private Dictionary<(string Order, string Part), Ring> Lanes()
    {
        var lanes = new Dictionary<(string Order, string Part), Ring>();
        var breadth = task.Stock.Max(BreadthOf);
        var snug = task
            .Demands.Where(demand => SpanOf(demand.Part) > breadth)
            .Select(Sample)
            .ToList();
        var cramped = Misfits(snug, leavesPierceRoom: true);
        foreach (var turn in (ReadOnlySpan<double>)[0, 90])
        {
            var tried = snug.Where(demand => cramped.Contains(demand.Key))
                .Select(demand =>
                    Reshaped(demand, new Shape { Outer = BoxWithLane(demand.Part, turn) })
                )
                .ToList();
            cramped = Misfits(tried, leavesPierceRoom: false);
            foreach (var demand in tried.Where(demand => !cramped.Contains(demand.Key)))
            {
                lanes[demand.Key] = demand.Part.Outline().Outer;
            }
        }

        return lanes;
    }

    private double BreadthOf(Stock stock)
    {
        var length = stock.Shape?.Bounds.Length ?? stock.Length ?? double.PositiveInfinity;
        var width = stock.Shape?.Bounds.Width ?? stock.Width ?? 0;
        return Math.Min(length, width) - 2 * (stock.Margin ?? task.Material.Margin);
    }

    /// <summary>The most that a part and its room can measure, however it lies.</summary>
    private double SpanOf(Part part) =>
        double.Hypot(part.Outline().Bounds.Length, part.Outline().Bounds.Width) + 2 * Width;

    /// <summary>
    /// The lane lies before the part, since a roll is not paid for behind its last.
    /// </summary>
    private Ring BoxWithLane(Part part, double turn)
    {
        var angle = AxisOf(part) + turn;
        var box = part.Outline().Outer.Transform(new Pose(0, 0, -angle)).Bounds;
        return Ring.Rectangle(box with { MinX = box.MinX - Width })
            .Transform(new Pose(0, 0, angle));
    }

    private HashSet<(string Order, string Part)> Misfits(
        List<Demand> demands,
        bool leavesPierceRoom
    )
    {
        if (demands.Count == 0)
        {
            return [];
        }

        var trial = task with
        {
            Demands = demands,
            LeavesPierceRoom = leavesPierceRoom,
            IsTrial = true,
            Report = _ => { },
        };
        return [.. Nester.Solve(trial, Budget.OfWork(0)).Misfits.Select(demand => demand.Key)];
    }
}
