using CuttingService.Core.Geometry;
using CuttingService.Optimization.Tables;

namespace CuttingService.Optimization.Toolpaths.Contours;

/// <summary>
/// A piece of stock with its parts, which knows where there is scrap to cut through.
/// </summary>
internal sealed class Sheet(Shape stock, IReadOnlyList<PlacedPart> parts, double kerf, Table table)
{
    private const double Touching = 1e-3;

    private readonly Region region = new(stock.Rings);

    public Shape Stock => stock;

    public IReadOnlyList<PlacedPart> Parts => parts;

    public Table Table => table;

    /// <summary>The x at which a roll is parted. It is no edge before that.</summary>
    public double RollEnd { get; init; } = double.PositiveInfinity;

    /// <summary>What is kept of the sheet, and should not be nicked by a lead.</summary>
    public Region Remnants { get; init; } = new([]);

    /// <summary>The boxes of the parts' outlines.</summary>
    public BoxTree Tree { get; } = new(parts.Select(part => part.Outline.Bounds));

    /// <summary>Whether a point lies on the stock, and not on its very edge.</summary>
    public bool Contains(Point point) => region.Contains(point) && !region.IsNear(point, Touching);

    public bool IsNearEdge(Point point, double distance) => region.IsNear(point, distance);

    /// <summary>
    /// How far a point lies inside the stock's edge, up to a limit; 0 off the stock.
    /// </summary>
    public double EdgeDistance(Point point, double limit) =>
        region.Contains(point) ? region.DistanceTo(point, limit) : 0;

    /// <summary>Where a straight line crosses the stock's edge, as shares of its length.</summary>
    public List<double> EdgeCrossings(Edge line) => region.Crossings(line);

    /// <summary>How far a point in scrap is from the nearest part, up to a limit.</summary>
    public double PartDistance(Point point, double limit)
    {
        var least = limit;
        foreach (var i in Tree.Meeting(Box.Around(point, limit)))
        {
            least = parts[i].Contours.Drawn.DistanceTo(parts[i].ToPart(point), least);
        }

        return least;
    }

    /// <summary>
    /// Whether the tool can stand on the stock at a point, with room to spare between its kerf and
    /// any part.
    /// </summary>
    public bool HasRoom(Point point, double spare)
    {
        foreach (var i in Tree.Meeting(Box.Around(point, spare)))
        {
            var (body, local) = (parts[i].Contours.Body, parts[i].ToPart(point));
            if (body.IsNear(local, kerf / 2 + spare) || body.Contains(local))
            {
                return false;
            }
        }

        return region.Contains(point);
    }

    /// <summary>
    /// Whether a cut that begins in scrap or on a contour keeps its kerf out of every part.
    /// </summary>
    public bool SparesParts(Edge edge)
    {
        var clearance = kerf / 2 - RingOffset.Tolerance;
        if (clearance < Touching)
        {
            // A cut of no width touches its own part, so it is judged without its very ends.
            var end = Math.Min(
                0.1,
                (edge.IsArc ? Math.Sqrt(8 * Touching * edge.Radius) : 8 * Touching) / edge.Length
            );
            edge = edge.Slice(end, 1 - end);
            clearance = Touching / 100;
            if (!HasRoom(edge.PointAt(0.5), 0))
            {
                return false;
            }
        }

        foreach (var i in Tree.Meeting(edge.Bounds))
        {
            if (parts[i].Contours.Body.IsNear(parts[i].ToPart(edge), clearance))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a cut that begins on the stock stays on it, and in scrap.</summary>
    public bool IsScrap(Edge edge) =>
        !region.IsNear(edge, Touching) && table.IsClear(edge) && SparesParts(edge);

    /// <summary>Whether another part's own cut passes within a distance of a part's.</summary>
    public bool HasNeighbor(int part, double distance) =>
        parts[part]
            .Outline.Edges.Any(edge =>
                Tree.Find(edge.Bounds.Inflate(distance))
                    .Exists(i =>
                        i != part
                        && parts[i].Contours.Body.IsNear(parts[i].ToPart(edge), kerf / 2 + distance)
                    )
            );

    /// <summary>
    /// The other parts whose own cuts pass within a distance of a point on one part's outline.
    /// </summary>
    public IEnumerable<int> Adjoining(int part, Point point, double distance) =>
        Tree.Find(Box.Empty.Union(point).Inflate(distance))
            .Where(i =>
                i != part
                && parts[i].Contours.Body.IsNear(parts[i].ToPart(point), kerf / 2 + distance)
            );
}
