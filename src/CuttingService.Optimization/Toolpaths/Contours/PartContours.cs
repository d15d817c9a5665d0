using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Tables;

namespace CuttingService.Optimization.Toolpaths.Contours;

/// <summary>
/// The ways of the cutter round one part, mirrored or not, in the part's own coordinates. All its
/// copies share them. Every ring has the part on its right, where plasma leaves its square edge.
/// </summary>
internal sealed class PartContours
{
    /// <summary>
    /// How far inside the cut an idle move may graze a loose part. It leaves a way between parts
    /// that touch.
    /// </summary>
    private const double Graze = 0.3;

    private readonly Lazy<Region> looseArea;
    private readonly Lazy<Point> innerPoint;
    private readonly Lazy<Region> drawn;
    private readonly Lazy<List<PierceSite>> outlineSites;
    private readonly Lazy<List<PierceSite>> holeSites;
    private readonly Lazy<Point>[] holeCenters;
    private readonly int bayCount;

    public PartContours(Part part, bool mirrored, CutSettings settings)
    {
        var flip = new Pose(0, 0, 0, mirrored);
        var shape = part.Outline().Transform(flip);
        var tolerance = settings.Machine.ArcTolerance;
        var outer = Smoothing.Of(shape.Outer.Directed(false), tolerance);
        var holes = shape
            .Holes.Select(hole => Smoothing.Of(hole.Directed(true), tolerance))
            .ToList();
        Body = new Region(holes.Prepend(outer));

        var around = RingOffset.Left(outer, settings.Kerf / 2);
        var within = holes.ConvertAll(hole => RingOffset.Left(hole, settings.Kerf / 2));
        Outline = around.MinBy(ring => ring.SignedArea) ?? outer;
        var bays = around.Where(ring => ring != Outline && ring.SignedArea > 0).ToList();
        bayCount = bays.Count;
        Holes = [.. bays, .. within.SelectMany(rings => rings)];
        UncutHoles = within.Count(rings => rings.Count == 0);
        PiercedHoles = within.Count(rings =>
            rings.Count > 0 && rings.All(ring => settings.OnlyPierces(ring.Perimeter))
        );
        HasUncutSlots =
            settings.Kerf > 0
            && holes
                .Zip(within)
                .Where(hole => hole.Second.Count > 0)
                .Prepend((First: outer, Second: around))
                .Any(contour => IsPartlyOutOfReach(contour.First, contour.Second, settings.Kerf));
        var code = CodeScribing.Of(part, flip, settings);
        LacksRoomForCode = code is null;
        Marks =
        [
            .. (part.Marks ?? []).Select(mark => EdgesOf(mark.Transform(flip), tolerance)),
            .. (code ?? []).Select(stroke => stroke.Edges.ToList()),
        ];
        looseArea = new(() => new Region(RingOffset.Left(Outline.Reversed(), Graze)));
        innerPoint = new(Body.InnerPoint);
        drawn = new(() => new Region(shape.Rings));
        outlineSites = new(() => SitesOf([part.Outline().Outer.Directed(true)]));
        holeSites = new(() => SitesOf(part.Outline().Holes.Select(hole => hole.Directed(false))));
        holeCenters = [.. Holes.Select(hole => new Lazy<Point>(() => HoleCenter.Of(hole)))];

        // The nester chose them before it mirrored the part.
        List<PierceSite> SitesOf(IEnumerable<Ring> rings) =>
            [
                .. rings
                    .SelectMany(ring => PierceSites.Of(ring, settings))
                    .Select(site => new PierceSite(
                        flip.Apply(site.Contact),
                        flip.Apply(site.Pierce)
                    )),
            ];
    }

    /// <summary>The part itself.</summary>
    public Region Body { get; }

    public Ring Outline { get; }

    /// <summary>Its holes, and bays whose mouth is narrower than the kerf.</summary>
    public IReadOnlyList<Ring> Holes { get; }

    /// <summary>How many holes are too small for the kerf.</summary>
    public int UncutHoles { get; }

    /// <summary>
    /// How many holes are so little wider than the kerf that the pierce makes them.
    /// </summary>
    public int PiercedHoles { get; }

    /// <summary>
    /// Whether a notch, a neck or a sharp inner corner is narrower than the kerf for more than a
    /// short way.
    /// </summary>
    public bool HasUncutSlots { get; }

    public IReadOnlyList<IReadOnlyList<Edge>> Marks { get; }

    public bool LacksRoomForCode { get; }

    /// <summary>Where idle moves must not go once the part is loose.</summary>
    public Region LooseArea => looseArea.Value;

    public Point InnerPoint => innerPoint.Value;

    /// <summary>The part as it was drawn, before arcs were fitted to it.</summary>
    public Region Drawn => drawn.Value;

    /// <summary>Where the nester leaves room to pierce the outline.</summary>
    public IReadOnlyList<PierceSite> OutlineSites => outlineSites.Value;

    /// <summary>Where it leaves room in the holes that it puts parts in.</summary>
    public IReadOnlyList<PierceSite> HoleSites => holeSites.Value;

    public Point CenterOf(int hole) => holeCenters[hole].Value;

    public bool IsBay(int hole) => hole < bayCount;

    /// <summary>A mark of no length is a dot.</summary>
    private static List<Edge> EdgesOf(Polyline mark, double tolerance) =>
        Smoothing.Of(mark.Edges.Where(edge => edge.Start != edge.End), tolerance) is [_, ..] edges
            ? edges
            : [new Edge(mark.Start, mark.Start)];

    private static bool IsPartlyOutOfReach(Ring contour, IEnumerable<Ring> cuts, double kerf)
    {
        var longEdges = contour.Edges.Where(edge => edge.Length > 2 * kerf).ToList();
        return longEdges.Count > 0
            && new Region(cuts) is var path
            && longEdges.Exists(edge => !path.IsNear(edge.PointAt(0.5), kerf / 2 + 0.1));
    }
}
