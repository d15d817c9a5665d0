using CuttingService.Core.Geometry;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Shapes;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Tables;

namespace CuttingService.Optimization.Nesting.Model;

/// <summary>
/// A material's parts and stock as the nester sees them. After the first nest it is only read, by
/// all threads.
/// </summary>
internal sealed class NestingJob
{
    /// <summary>
    /// In mm. Beyond this size floats are coarser than the tolerance, and distances get a safety in
    /// proportion.
    /// </summary>
    private const double LargestExactSize = 12_000;

    /// <summary>
    /// Shared out among the parts, so that thousands of intricate ones are still ready within
    /// seconds.
    /// </summary>
    private const int CornersForAll = 20_000;

    private const int MostHoles = 24;

    private readonly List<Kind> kinds = [];
    private readonly double tokenPricePerArea;
    private readonly PierceRoom? pierceRoom;
    private readonly double safety;

    public NestingJob(MaterialTask task, double spareArea = Tuning.SpareArea)
    {
        Task = task;
        var material = task.Material;
        var outlines = task.Demands.Select(demand => demand.Part.Outline().Directed()).ToList();
        var spans = outlines
            .Select(outline => outline.Bounds.Length + outline.Bounds.Width)
            .ToList();
        safety = spans.Max() > LargestExactSize ? 3e-7 * spans.Max() : 0;
        Gap = (float)(material.Gap + safety);
        Margin = (float)(task.Stock.Max(stock => stock.Margin ?? material.Margin) + safety);
        var settings = new CutSettings(task.Machine ?? Machine.BuiltIn, material);
        var table = new Table(settings);
        var narrowest = task
            .Stock.Select(stock => stock.Margin ?? material.Margin)
            .Append(Gap)
            .Min();
        pierceRoom = task.LeavesPierceRoom ? new PierceRoom(settings, narrowest) : null;
        var leadRoom = task.Machine is null
            ? 0
            : Math.Max(settings.LeadIn, settings.PierceClearance ?? 0);
        RemnantGap = Math.Max(Gap, leadRoom > 0 ? leadRoom + settings.Kerf : 0);
        var clearOfZones = table.Corners.Select(corner => corner.X).Append(0).Max();
        var pitch = Gap + 4 * (settings.PierceClearance ?? 0);
        var rollLength =
            Math.Max(clearOfZones, FixedObstacles.EndOf(task))
            + task.Demands.Zip(spans, (demand, span) => demand.Part.Quantity * (1.5 * span + pitch))
                .Sum()
            + 2 * Margin
            + 1;
        var priceOf = task.Pricing();
        Blanks =
        [
            .. task.Stock.Select(
                (stock, id) => new Blank(id, stock, priceOf(stock), material, rollLength, table)
            ),
        ];
        FixedObstacles.AddTo(Blanks, task, Gap);
        GroupIntoKinds(outlines, spareArea);
        HasHoles = kinds.Exists(kind => kind.Form.Holes.Length > 0);
        var dearest = Blanks.Max(blank => blank.PricePerArea);
        tokenPricePerArea = dearest > 0 ? 1e-3 * dearest : 1;
    }

    public MaterialTask Task { get; }

    /// <summary>The least distance between outlines.</summary>
    public float Gap { get; }

    /// <summary>The widest of any stock.</summary>
    public float Margin { get; }

    /// <summary>What a remnant keeps from the parts, so that no lead or pierce nicks it.</summary>
    public double RemnantGap { get; }

    public IReadOnlyList<Blank> Blanks { get; }

    public IReadOnlyList<Kind> Kinds => kinds;

    public bool HasHoles { get; }

    /// <summary>About the work that preparing the shapes took.</summary>
    public long PreparingWork =>
        kinds.Sum(kind =>
            400L * kind.Form.Cover.Length + 5L * kind.Form.Shape.Outer.Vertices.Count
        );

    /// <summary>
    /// Whether a part may lie askew. Common lines need edges that run along the axes.
    /// </summary>
    public bool MaySlant(Kind kind) => kind.TurnsFreely && !Task.Material.CommonLine;

    public float MarginOf(Blank blank) => (float)(blank.Margin + safety);

    /// <summary>
    /// The price and a token more, so that stock which costs nothing is not wasted either.
    /// </summary>
    public double WorthPerArea(Blank blank) => blank.PricePerArea + tokenPricePerArea;

    public double WorthOf(Sheet sheet) => WorthPerArea(sheet.Blank) * sheet.StockArea;

    private void GroupIntoKinds(List<Shape> outlines, double spareArea)
    {
        // Holes that no part fits in, such as bolt holes, are no business of the nester.
        var leastArea = outlines.Min(outline => outline.Outer.Area);
        var leastBreadth =
            outlines.Min(outline => 2 * outline.Outer.Area / outline.Outer.Perimeter) + 2 * Gap;
        var distinct = outlines.DistinctBy(Congruence.Signature).Count();
        var edges = distinct > 1000 || Task.Material.CommonLine ? 1 : Tuning.AlignedEdges;
        var mostCorners = Math.Clamp(
            CornersForAll / distinct,
            OutwardSimplifier.FewCorners,
            Enclosure.MostCorners
        );

        var spareShare =
            distinct <= 3 ? Math.Min(spareArea, distinct * Tuning.LatticeSpareArea) : spareArea;
        var likely = new Dictionary<(Form, bool), Silhouette[]>();
        var known = new Dictionary<(int, int, long), List<(Form Form, List<Kind> Kinds)>>();
        foreach (var (demand, outline) in Task.Demands.Zip(outlines))
        {
            var shape = outline with
            {
                Holes =
                [
                    .. outline
                        .Holes.Where(hole =>
                            hole.Area >= leastArea
                            && Math.Min(hole.Bounds.Length, hole.Bounds.Width) >= leastBreadth
                        )
                        .OrderByDescending(hole => hole.Area)
                        .Take(MostHoles),
                ],
            };
            shape = pierceRoom?.AddTo(shape) ?? shape;
            var signature = Congruence.Signature(shape);
            known.TryAdd(signature, []);
            var alike = known[signature];
            var (form, relatives, toForm) = alike
                .Select(entry =>
                    (entry.Form, entry.Kinds, Pose: Congruence.Find(shape, entry.Form.Shape))
                )
                .FirstOrDefault(entry => entry.Pose is not null);
            if (toForm is null)
            {
                toForm = new Pose(-shape.Bounds.Center.X, -shape.Bounds.Center.Y);
                form = new Form(
                    shape.Transform(toForm.Value),
                    Gap + Margin > 0,
                    mostCorners,
                    spareShare
                );
                relatives = [];
                alike.Add((form, relatives));
            }

            var angles = demand.Part.RotationsFor(CuttingProcess.Contour).Angles;
            var mirror = demand.Part.Mirror;
            if (angles is null && !likely.ContainsKey((form, mirror)))
            {
                likely[(form, mirror)] = Orientations.Likely(form, mirror, edges, Blanks);
            }

            var orientations = angles is null
                ? likely[(form, mirror)]
                : Orientations.Listed(form, angles, toForm.Value.Rotation, mirror, Blanks);
            var turnsFreely = angles is null && !form.IsRound;
            var kind = relatives.Find(kind =>
                kind.Rank == demand.Rank
                && kind.TurnsFreely == turnsFreely
                && kind.Orientations.ToHashSet().SetEquals(orientations)
            );
            if (kind is null)
            {
                kind = new Kind(kinds.Count, form, demand.Rank, orientations, turnsFreely);
                kinds.Add(kind);
                relatives.Add(kind);
            }

            kind.Members.Add((demand, toForm.Value));
        }
    }
}
