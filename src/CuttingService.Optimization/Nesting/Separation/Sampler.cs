using System.Numerics;
using CuttingService.Core.Geometry;
using CuttingService.Optimization.Nesting.Collision;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;

namespace CuttingService.Optimization.Nesting.Separation;

/// <summary>
/// Samples places for a part. One that turns freely is often laid with a long edge against the
/// nearest long edge of another part, which no fixed set of angles would find.
/// </summary>
internal sealed class Sampler(Window window, Descent descent, Random random)
{
    /// <summary>A matched edge is nearly in place, so its positions spread less.</summary>
    private const float MatchedSpread = 0.25f;

    private readonly Silhouette buffer = new();
    private readonly Arrangement arrangement = window.Arrangement;

    /// <summary>Tries a spot, or a match near it, and keeps it if it beats the finalist.</summary>
    public void Sample(in Spot spot, Silhouette shape, float reach, ref Candidate finalist)
    {
        var seeksMatch =
            arrangement.Job.MaySlant(spot.Kind) && random.NextSingle() < Tuning.EdgeMatchShare;
        var match = seeksMatch
            ? Match(spot.Kind, new Point(spot.X, spot.Y) + shape.Core, spot.SheetIndex)
            : null;
        if (match is { } matched)
        {
            descent.Sample(matched, matched.ShapeIn(buffer), MatchedSpread * reach, ref finalist);
        }
        else
        {
            descent.Sample(spot, shape, reach, ref finalist);
        }
    }

    /// <summary>The best position near the finalist, if any sample became one.</summary>
    public Candidate Descend(in Candidate finalist, float reach) =>
        finalist.Spot.Kind is null
            ? Candidate.None
            : descent.Separate(finalist.Spot, finalist.Spot.ShapeIn(buffer), reach);

    /// <summary>Null if no part is near, or either has no long edge.</summary>
    private Spot? Match(Kind kind, Point point, int sheetIndex)
    {
        var edges = kind.Form.LongEdges;
        if (edges.Length == 0 || NearestEdge(kind, point, sheetIndex) is not { } theirs)
        {
            return null;
        }

        var mirrored = kind.Orientations[random.Next(kind.Orientations.Length)].Mirrored;
        var longer = Math.Min(random.Next(edges.Length), random.Next(edges.Length));
        var own = Placed(edges[longer], new Pose(0, 0, 0, mirrored));
        var turn = (theirs.Start - theirs.End).Angle - (own.End - own.Start).Angle;
        var angle = Pose.Normalize(Math.Round(double.RadiansToDegrees(turn), 6));
        own = Placed(edges[longer], new Pose(0, 0, angle, mirrored));

        // The ends of the two edges lie level, at one side or the other.
        var flush = random.Next(2) == 0 ? theirs.End - own.Start : theirs.Start - own.End;
        var at = flush + (theirs.Start - theirs.End).Unit.Left * arrangement.Job.Gap;
        window.Regions.Work += 200 + 15 * kind.Form.Cover.Length;
        return new Spot(kind, null, angle, mirrored, at.X, at.Y, sheetIndex);
    }

    /// <summary>With the material on its left, also where a mirror has reversed it.</summary>
    private static (Point Start, Point End) Placed((Point Start, Point End) edge, in Pose pose) =>
        pose.Mirrored
            ? (pose.Apply(edge.End), pose.Apply(edge.Start))
            : (pose.Apply(edge.Start), pose.Apply(edge.End));

    private (Point Start, Point End)? NearestEdge(Kind kind, Point point, int sheetIndex)
    {
        var box = arrangement.BoxAround(point, sheetIndex, kind.Form.Thickness);
        Body? chosen = null;
        var seen = 0;
        for (var batch = 0; batch < arrangement.Boxes.BatchCount; batch++)
        {
            for (var hits = arrangement.Boxes.Hits(batch, box); hits != 0; hits &= hits - 1)
            {
                var index = batch * BoxSet.BatchSize + BitOperations.TrailingZeroCount(hits);
                if (index >= arrangement.FirstPart && index != window.Ignored)
                {
                    seen++;
                    chosen = random.Next(seen) == 0 ? arrangement[index] : chosen;
                }
            }
        }

        if (chosen is not { Spot: { Kind.Form.LongEdges: [var nearest, ..] edges } spot })
        {
            return null;
        }

        var local = new Pose(0, 0, -spot.Angle).Apply(point - new Point(spot.X, spot.Y));
        local = spot.Mirrored ? local with { X = -local.X } : local;
        var least = double.MaxValue;
        foreach (var edge in edges)
        {
            var along = edge.End - edge.Start;
            var share = Math.Clamp((local - edge.Start).Dot(along) / along.Dot(along), 0, 1);
            var distance = local.DistanceTo(edge.Start + along * share);
            if (distance < least && along.Cross(local - edge.Start) < 0)
            {
                least = distance;
                nearest = edge;
            }
        }

        return Placed(nearest, spot.Pose);
    }
}
