using CuttingService.Core.Geometry;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace CuttingService.Core.Plans.Verification;

/// <summary>
/// The material of a shape, in its own coordinates and ready for questions of distance.
/// </summary>
internal sealed class Body(Shape shape)
{
    private readonly Envelope bounds = Polygons.Of(shape.Bounds);

    public Shape Shape => shape;

    // Made on first use: a panel is judged by its box alone.
    private StripTree Outer => field ??= new(shape.Outer.Edges.ToArray());

    private IndexedPointInAreaLocator OutlineLocator => field ??= LocatorOf(shape.Outer);

    // One index of thousands of round holes would take seconds, and hear no cancellation.
    private (Envelope Bounds, Lazy<IndexedPointInAreaLocator> Locator)[] HoleLocators =>
        field ??= [
            .. shape.Holes.Select(hole =>
                (
                    Polygons.Of(hole.Bounds),
                    new Lazy<IndexedPointInAreaLocator>(() => LocatorOf(hole))
                )
            ),
        ];

    private StripTree[] Holes =>
        field ??= [.. shape.Holes.Select(hole => new StripTree(hole.Edges.ToArray()))];

    /// <summary>
    /// Whether another body, moved into these coordinates, overlaps this one or comes closer than a
    /// distance.
    /// </summary>
    public bool Collides(Body other, AffineTransformation move, double distance) =>
        Outer.IsNear(other.Outer, move, distance)
        || Holes.Any(hole => hole.IsNear(other.Outer, move, distance))
        || other.Holes.Any(hole => Outer.IsNear(hole, move, distance))
        || Covers(other.Shape.Outer, move)
        || other.Covers(shape.Outer, move.GetInverse());

    /// <summary>
    /// Whether another body lies wholly on this one, at least a distance from its edge and from its
    /// holes.
    /// </summary>
    public bool Holds(Body other, AffineTransformation move, double distance) =>
        !Outer.IsNear(other.Outer, move, distance)
        && !Holes.Any(hole =>
            other.Holes.Prepend(other.Outer).Any(ring => hole.IsNear(ring, move, distance))
        )
        && Covers(other.Shape.Outer, move)
        && !shape.Holes.Any(hole => other.Covers(hole, move.GetInverse()));

    private static IndexedPointInAreaLocator LocatorOf(Ring ring) =>
        new(Polygons.Of(new Shape { Outer = ring }));

    /// <summary>
    /// A ring that touches no edge is inside or outside as a whole, so one point of it decides.
    /// </summary>
    private bool Covers(Ring ring, AffineTransformation move)
    {
        var point = move.Transform(Polygons.Of(ring.Vertices[0].Point), new Coordinate());
        return bounds.Contains(point)
            && OutlineLocator.Locate(point) != Location.Exterior
            && !HoleLocators.Any(hole =>
                hole.Bounds.Contains(point) && hole.Locator.Value.Locate(point) == Location.Interior
            );
    }
}
