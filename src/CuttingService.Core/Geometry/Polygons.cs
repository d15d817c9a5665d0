using CuttingService.Core.Threading;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace CuttingService.Core.Geometry;

/// <summary>Between our shapes and NetTopologySuite's.</summary>
internal static class Polygons
{
    /// <summary>How far a chord strays from its arc, in mm.</summary>
    public const double ChordError = 0.001;

    /// <summary>A buffer's time grows with the square of the holes, and it hears no cancellation.</summary>
    private const int MostHolesAtOnce = 100;

    public static Polygon Of(Shape shape, double chordError = ChordError) =>
        new(
            RingOf(shape.Outer, chordError),
            [.. shape.Holes.Select(hole => RingOf(hole, chordError))]
        );

    public static Coordinate Of(Point point) => new(point.X, point.Y);

    public static Envelope Of(Box box) => new(box.MinX, box.MaxX, box.MinY, box.MaxY);

    /// <summary>
    /// The shape grown by a distance. Shrunk by a negative one, it may fall apart or vanish.
    /// </summary>
    public static IReadOnlyList<Shape> Grown(Shape shape, double distance) =>
        shape.Holes.Count <= MostHolesAtOnce ? Buffered(shape, distance)
        : distance > 0 ? GrownRingByRing(shape, distance)
        : ShrunkRingByRing(shape, -distance);

    /// <summary>The corners of the convex hull, the first of them repeated.</summary>
    public static Point[] HullOf(IEnumerable<Point> points) =>
        CornersOf(
            new NetTopologySuite.Algorithm.ConvexHull(
                [.. points.Select(Of)],
                GeometryFactory.Default
            ).GetConvexHull()
        );

    /// <summary>What lies of a shape within a box.</summary>
    public static IReadOnlyList<Shape> Clipped(Shape shape, Box box) =>
        box.Contains(shape.Bounds)
            ? [shape]
            : ShapesOf(
                Of(shape).Buffer(0).Intersection(Of(new Shape { Outer = Ring.Rectangle(box) }))
            );

    /// <summary>As a shape grows, each of its holes shrinks by itself.</summary>
    private static IReadOnlyList<Shape> GrownRingByRing(Shape shape, double distance)
    {
        var solid = Grown(shape with { Holes = [] }, distance)[0];
        var holes = shape
            .Holes.SelectMany(hole => Grown(new Shape { Outer = hole }, -distance))
            .Select(rest => rest.Outer.Reversed());
        return [solid with { Holes = [.. solid.Holes, .. holes] }];
    }

    /// <summary>As a shape shrinks, each hole that meets no other ring grows by itself.</summary>
    private static List<Shape> ShrunkRingByRing(Shape shape, double distance)
    {
        var crowded = RingsWithin(shape, 2 * (distance + ChordError));
        var grown = shape
            .Holes.Where(hole => !crowded.Contains(hole))
            .SelectMany(hole => Buffered(new Shape { Outer = hole }, distance))
            .ToList();
        var tree = new BoxTree(grown.Select(hole => hole.Bounds));
        var pieces = Buffered(
            shape with
            {
                Holes = [.. shape.Holes.Where(crowded.Contains)],
            },
            -distance
        );

        // A hole that grows may close round a part of the shape.
        var islands = grown
            .SelectMany(hole => hole.Holes)
            .Select(ring => new Shape { Outer = ring });
        return [.. pieces.Select(WithItsHoles), .. islands];

        Shape WithItsHoles(Shape piece)
        {
            var region = new Region(piece.Rings);
            var own = tree.Find(piece.Bounds)
                .Select(i => grown[i].Outer.Reversed())
                .Where(hole => region.Contains(hole.Vertices[0].Point));
            return piece with { Holes = [.. piece.Holes, .. own] };
        }
    }

    /// <summary>The rings of a shape that come within a distance of another.</summary>
    private static HashSet<Ring> RingsWithin(Shape shape, double distance)
    {
        var sides = shape
            .Rings.SelectMany(ring => ring.Edges, (ring, edge) => (Ring: ring, Edge: edge))
            .ToList();
        var tree = new BoxTree(sides.Select(side => side.Edge.Bounds));
        var near = new HashSet<Ring>();
        foreach (var (ring, edge) in sides)
        {
            Cancellation.ThrowIfRequested();
            var others = tree.Find(edge.Bounds.Inflate(distance)).Where(i => sides[i].Ring != ring);
            if (others.Any(i => EdgePairs.Distance(edge, sides[i].Edge) < distance))
            {
                near.Add(ring);
            }
        }

        return near;
    }

    private static IReadOnlyList<Shape> Buffered(Shape shape, double distance) =>
        ShapesOf(Of(shape).Buffer(distance));

    private static IReadOnlyList<Shape> ShapesOf(NetTopologySuite.Geometries.Geometry geometry) =>
        [
            .. PolygonExtracter
                .GetPolygons(geometry)
                .Cast<Polygon>()
                .Where(polygon => !polygon.IsEmpty)
                .Select(polygon => new Shape
                {
                    Outer = RingOf(polygon.Shell),
                    Holes = [.. polygon.Holes.Select(RingOf)],
                }),
        ];

    /// <summary>The ring through some corners, the first of which is not repeated.</summary>
    public static LinearRing RingOf(IReadOnlyList<Point> corners) =>
        new([.. corners.Append(corners[0]).Select(Of)]);

    /// <summary>The corners of a geometry. A ring repeats its first.</summary>
    public static Point[] CornersOf(NetTopologySuite.Geometries.Geometry geometry) =>
        Array.ConvertAll(geometry.Coordinates, corner => new Point(corner.X, corner.Y));

    private static Ring RingOf(LinearRing ring) => new(CornersOf(ring));

    private static LinearRing RingOf(Ring ring, double chordError)
    {
        Cancellation.ThrowIfRequested();
        var points = ring.Flatten(chordError);

        // Two shallow arcs, whose chords alone would enclose nothing.
        if (points.Count < 3)
        {
            points = [.. ring.Edges.SelectMany(edge => new[] { edge.Start, edge.PointAt(0.5) })];
        }

        return RingOf(points);
    }
}
