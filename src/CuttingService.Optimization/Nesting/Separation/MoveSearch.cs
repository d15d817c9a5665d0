using System.Runtime.CompilerServices;
using CuttingService.Core.Geometry;
using CuttingService.Optimization.Nesting.Collision;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;

namespace CuttingService.Optimization.Nesting.Separation;

/// <summary>
/// Finds where one part has the least weighted overlap: nearby, turned, or anywhere in the
/// arrangement.
/// </summary>
internal sealed class MoveSearch(Window window, FreeSpace freeSpace, Random random)
{
    /// <summary>
    /// In degrees. A part turns at most this far to lay an edge along a neighbour's.
    /// </summary>
    private const double LargestAlignment = 25;

    private readonly Arrangement arrangement = window.Arrangement;
    private readonly Descent descent = new(window);
    private readonly Sampler sampler = new(window, new Descent(window), random);
    private readonly Silhouette buffer = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Candidate Improve(Body body)
    {
        var spot = body.Spot;
        var form = spot.Kind.Form;
        var reach = form.Breadth * Tuning.DescentReach;
        var best = descent.Separate(spot, body.Shape, reach);
        if (
            best.Cost is > 0 and < float.MaxValue
            && spot.Kind.TurnsFreely
            && random.NextSingle() < Tuning.TurnChance
        )
        {
            best = Better(best, Turned(best.Spot, reach));
        }

        if (best.Cost == 0)
        {
            return best;
        }

        // A jump ends in a deep overlap of weight 1, so it seldom wins until the weights have made
        // the present overlap as dear. Until then, samples would be most of the work and gain
        // nothing.
        var depth =
            best.Cost / (form.OverlapScale * form.OverlapScale * MathF.Sqrt((float)form.Area));
        var near = Math.Min(Tuning.NearSamples, Tuning.SamplesWhenDeep * depth);
        var far = Math.Min(Tuning.FarSamples, Tuning.SamplesWhenDeep * depth * depth);
        return Explore(
            spot,
            best,
            (int)(near + random.NextSingle()),
            (int)(far + random.NextSingle())
        );
    }

    /// <summary>
    /// The best place for a part that is not yet in the arrangement, looking harder around a hint.
    /// </summary>
    public Candidate Insert(in Spot hint) => Explore(hint, Candidate.None, near: 12, far: 36);

    private static Candidate Better(in Candidate a, in Candidate b) => b.Cost < a.Cost ? b : a;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Candidate Explore(in Spot spot, Candidate best, int near, int far)
    {
        var kind = spot.Kind;
        var reach = kind.Form.Breadth * Tuning.SampleReach;
        var finalist = new Candidate(
            default,
            Math.Min(float.MaxValue, best.Cost * Tuning.SampleCostRatio)
        );
        for (var sample = 0; sample < near + far && finalist.Cost > 0; sample++)
        {
            var shape = kind.Orientations[random.Next(kind.Orientations.Length)];
            var start = sample < near ? Near(spot, shape, reach) : Far(kind, shape, reach);
            sampler.Sample(start, shape, reach, ref finalist);
        }

        return Better(best, sampler.Descend(finalist, kind.Form.Breadth * Tuning.DescentReach));
    }

    private Spot Near(in Spot spot, Silhouette shape, float reach) =>
        AnySpot(
            spot.Kind,
            shape,
            new Box(spot.X, spot.Y, spot.X, spot.Y).Inflate(reach),
            spot.SheetIndex
        );

    private Spot Far(Kind kind, Silhouette shape, float reach)
    {
        var free =
            random.NextSingle() < Tuning.FreeSpaceShare
                ? freeSpace.Draw(kind.Form.Thickness)
                : null;
        if (free is { } point)
        {
            var at = point.At - shape.Core;
            return Spot.Of(kind, shape, at.X, at.Y, point.SheetIndex);
        }

        // Reaching past the edges puts a fair share of the samples against them.
        var sheetIndex = random.Next(arrangement.SheetCount);
        var range = Blank.Positions(arrangement.RoomOf(sheetIndex), shape) ?? default;
        return AnySpot(kind, shape, range.Inflate(reach / 2), sheetIndex);
    }

    private Spot AnySpot(Kind kind, Silhouette shape, in Box area, int sheetIndex)
    {
        var x = area.MinX + area.Length * random.NextDouble();
        var y = area.MinY + area.Width * random.NextDouble();
        return Spot.Of(kind, shape, x, y, sheetIndex);
    }

    /// <summary>
    /// Turns a part a little: so that a long edge lies along one of a neighbour in the open window,
    /// or by chance.
    /// </summary>
    private Candidate Turned(in Spot spot, float reach)
    {
        var neighbours = window.NeighbourCount;
        var turn =
            neighbours > 0
                ? Alignment(
                    spot,
                    arrangement[window.NeighbourAt(random.Next(neighbours)).Body].Spot
                )
                : 0;
        if (turn == 0)
        {
            if (
                !arrangement.Job.MaySlant(spot.Kind)
                || random.NextSingle() >= Tuning.RandomTurnChance
            )
            {
                return Candidate.None;
            }

            turn = (random.Next(2) == 0 ? 8 : -8) * Math.Pow(0.02, random.NextDouble());
        }

        var turned = spot with { Cached = null, Angle = Math.Round(spot.Angle + turn, 6) };
        return descent.Separate(turned, turned.ShapeIn(buffer), reach);
    }

    /// <summary>
    /// The least turn that makes two long edges face each other; 0 if there is none or they already
    /// do.
    /// </summary>
    private double Alignment(in Spot spot, in Spot neighbour)
    {
        var least = LargestAlignment;
        foreach (
            var theirs in neighbour.Kind is null
                ? arrangement.BlankOf(neighbour.SheetIndex).EdgeAngles
                : neighbour.Kind.Form.EdgeAngles
        )
        {
            foreach (var own in spot.Kind.Form.EdgeAngles)
            {
                var turn = Math.IEEERemainder(
                    Direction(neighbour, theirs) + 180 - Direction(spot, own),
                    360
                );
                least = Math.Abs(turn) < Math.Abs(least) ? turn : least;
            }
        }

        return Math.Abs(least) is > 1e-4 and < LargestAlignment ? least : 0;
    }

    /// <summary>
    /// Counter-clockwise round the part, also where a mirror has reversed its edges.
    /// </summary>
    private static double Direction(in Spot spot, double edgeAngle) =>
        spot.Angle + (spot.Mirrored ? -edgeAngle : edgeAngle);
}
