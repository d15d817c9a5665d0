using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Optimization.Toolpaths.Contours;

namespace CuttingService.Optimization.Toolpaths.Cuts;

/// <summary>
/// Saves pierces by splicing outlines together: the tool leaves one outline by a short link through
/// scrap, goes round the neighbor, and comes back the same way. The links form trees, so they
/// enclose nothing.
/// </summary>
internal static class Chains
{
    /// <summary>A plasma arc may go out on a longer way back through its own kerf.</summary>
    private const double LongestLink = 20;

    /// <summary>
    /// Limits the heat that one place takes at a time, and what a lost arc can spoil.
    /// </summary>
    private const int MostParts = 8;

    /// <summary>
    /// Joins outlines that lie in the same scrap, touch no other, and may be cut in any order.
    /// </summary>
    public static IEnumerable<Cut> Join(
        IReadOnlyList<Cut> outlines,
        Sheet sheet,
        CutSettings settings
    )
    {
        var reach = Math.Min(
            LongestLink,
            (settings.PierceSeconds * settings.Feed / 60 + settings.LeadIn + settings.LeadOut) / 2
        );
        var tree = new BoxTree(outlines.Select(cut => cut.Track.Bounds));
        var candidates =
            from a in Enumerable.Range(0, outlines.Count)
            from b in tree.Find(tree[a].Inflate(reach))
            where a < b
            let link = Link(outlines[a], outlines[b].Track, tree[b].Inflate(2 * reach))
            where link.Length < reach
            orderby link.Length
            select (a, b, link);

        var groups = new DisjointSets<int>();
        var chains = outlines.Index().ToDictionary(cut => cut.Index, cut => cut.Item);
        var links = new List<Edge>();
        foreach (var (a, b, link) in candidates)
        {
            var (first, second) = (groups.Find(a), groups.Find(b));
            if (
                first != second
                && chains[first].Frees.Count + chains[second].Frees.Count <= MostParts
                && IsFree(link)
            )
            {
                groups.Merge(first, second);
                chains[first] = Spliced(chains[first], link, chains[second]);
                chains.Remove(second);
                links.Add(link);
            }
        }

        return chains.Values;

        bool IsFree(Edge link)
        {
            var clearance = settings.Kerf + Supports.Contact;
            return sheet.Contains(link.Start)
                && sheet.IsScrap(link)
                && !links.Exists(other =>
                    other.Start.DistanceTo(link.Start) < 2 * reach + clearance
                    && EdgePairs.Distance(other, link) < clearance
                );
        }
    }

    /// <summary>
    /// A short line from one outline to another, found by projecting to and fro from the most
    /// promising station.
    /// </summary>
    private static Edge Link(Cut from, Track to, Box near)
    {
        var start = from
            .Stations.Select(from.Track.PointAt)
            .Where(near.Contains)
            .DefaultIfEmpty(near.Center)
            .MinBy(point => Nearest(to, point).DistanceTo(point));
        start = Nearest(from.Track, Nearest(to, Nearest(from.Track, Nearest(to, start))));
        return new Edge(start, Nearest(to, start));
    }

    private static Point Nearest(Track track, Point point) => track.PointAt(track.Nearest(point));

    private static Cut Spliced(Cut first, Edge link, Cut second)
    {
        Edge[] edges =
        [
            .. RoundFrom(first.Track, link.Start),
            link,
            .. RoundFrom(second.Track, link.End),
            link.Reversed,
        ];
        int[] parts = [.. first.Frees, .. second.Frees];
        return new Cut(
            StrokeKind.Outline,
            new Track(edges.Where(edge => edge.Length > 1e-6), closed: true),
            first.Placement
        )
        {
            Successor = first.Successor,
            Frees = parts,
            Begins = parts,
        };

        static List<Edge> RoundFrom(Track track, Point point) =>
            track.Stretch(track.Nearest(point), track.Length);
    }
}
