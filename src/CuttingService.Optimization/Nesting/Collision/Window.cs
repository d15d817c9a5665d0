using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Search;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace CuttingService.Optimization.Nesting.Collision;

/// <summary>
/// What one part would hit at the positions around a centre. Positions in the arrangement are
/// doubles; offsets from the centre are small enough for floats, and are priced 16 at a time.
/// </summary>
internal sealed class Window(Arrangement arrangement)
{
    private Neighbour[] neighbours = new Neighbour[64];
    private Silhouette shape = null!;
    private float reachX;
    private float reachY;
    private long charged;

    public Arrangement Arrangement { get; } = arrangement;

    public NoFitRegions Regions { get; } = new();

    /// <summary>The body that is moving, which is no obstacle to itself.</summary>
    public int Ignored { get; set; } = -1;

    /// <summary>What an overlap with each body weighs. Bodies past its end weigh 1.</summary>
    public float[] Weights { get; set; } = [];

    /// <summary>
    /// If set, losses are the costs of displacing parts, and not weighted overlaps.
    /// </summary>
    public Displacement? Displacement { get; set; }

    public Spot Center { get; private set; }

    /// <summary>The offsets that are both in the window and on the sheet.</summary>
    public FloatBox Limits { get; private set; }

    public int NeighbourCount { get; private set; }

    /// <summary>
    /// Centres the window as near to a spot as the sheet allows. False if the shape is too large
    /// for the sheet.
    /// </summary>
    public bool Aim(in Spot spot, Silhouette silhouette, float reachAlongX, float reachAlongY)
    {
        if (Blank.Positions(Arrangement.RoomOf(spot.SheetIndex), silhouette) is not { } range)
        {
            return false;
        }

        var x = Math.Clamp(spot.X, range.MinX, range.MaxX);
        var y = Math.Clamp(spot.Y, range.MinY, range.MaxY);
        shape = silhouette;
        reachX = reachAlongX;
        reachY = reachAlongY;
        Center = spot with { X = x, Y = y };
        Limits = new FloatBox(
            float.MaxNative(-reachX, (float)(range.MinX - x)),
            float.MaxNative(-reachY, (float)(range.MinY - y)),
            float.MinNative(reachX, (float)(range.MaxX - x)),
            float.MinNative(reachY, (float)(range.MaxY - y))
        );
        return true;
    }

    /// <summary>Aims the window and finds everything in it.</summary>
    public bool Open(in Spot spot, Silhouette silhouette, float reachAlongX, float reachAlongY)
    {
        if (!Aim(spot, silhouette, reachAlongX, reachAlongY))
        {
            return false;
        }

        Gather(default, default, float.PositiveInfinity);
        return true;
    }

    /// <summary>Whether a part can lie just there.</summary>
    public bool IsClear(in Spot spot, Silhouette silhouette) =>
        Open(spot, silhouette, 0, 0)
        && Regions.Count == 0
        && Math.Abs(Center.X - spot.X) + Math.Abs(Center.Y - spot.Y) <= NoFitRegions.Tolerance;

    /// <summary>
    /// Finds the neighbours. Under a finite bound it prices the offsets as it goes, and gives up
    /// once all of them cost more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Gather(Lanes x, Lanes y, float bound)
    {
        Regions.Clear();
        NeighbourCount = 0;
        var center = Center;

        var box = Arrangement.BoxAt(shape, center.SheetIndex, center.X, center.Y, reachX, reachY);
        var loss = Lanes.Zero;
        Regions.Work += 110 + 3 * Arrangement.Boxes.BatchCount;
        for (var batch = 0; batch < Arrangement.Boxes.BatchCount; batch++)
        {
            for (var hits = Arrangement.Boxes.Hits(batch, box); hits != 0; hits &= hits - 1)
            {
                var index = batch * BoxSet.BatchSize + BitOperations.TrailingZeroCount(hits);
                var body = Arrangement[index];
                if (index == Ignored || body.Spot.SheetIndex != center.SheetIndex)
                {
                    continue;
                }

                var first = Regions.Count;
                var isPart = index >= Arrangement.FirstPart;
                var gap = Arrangement.GapAround(index);
                var apartX = (float)(center.X - body.Spot.X);
                var apartY = (float)(center.Y - body.Spot.Y);
                Regions.Add(shape, body.Shape, apartX, apartY, reachX, reachY, gap);
                if (Regions.Count == first)
                {
                    continue;
                }

                if (NeighbourCount == neighbours.Length)
                {
                    Array.Resize(ref neighbours, 2 * NeighbourCount);
                }

                ref var neighbour = ref neighbours[NeighbourCount++];
                neighbour = NeighbourOf(index, center.Kind, isPart ? body.Spot.Kind : null, first);
                if (bound < float.PositiveInfinity)
                {
                    loss += LossWith(neighbour, x, y);
                    Regions.Work += 20 + 10 * (Regions.Count - first);
                    if (Vector512.GreaterThanOrEqualAll(loss, Vector512.Create(bound)))
                    {
                        return loss;
                    }
                }
            }
        }

        return loss;
    }

    /// <summary>The weighted overlap at 16 offsets; 0 where the part is clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Loss(Lanes x, Lanes y)
    {
        var loss = Lanes.Zero;
        foreach (ref var neighbour in neighbours.AsSpan(0, NeighbourCount))
        {
            loss += LossWith(neighbour, x, y);
        }

        Regions.Work += 40 + 8 * (NeighbourCount + Regions.Count);
        return loss;
    }

    /// <summary>A neighbour's body, and the weighted overlap with it at the centre.</summary>
    public (int Body, float Loss) NeighbourAt(int index) =>
        (neighbours[index].Body, LossWith(neighbours[index], default, default)[0]);

    /// <summary>Spends the work done since the last call.</summary>
    public void Charge(Budget budget)
    {
        var units = Regions.Work / 1000;
        budget.Spend(units - charged + 1);
        charged = units;
    }

    public Spot At(float x, float y) => Center with { X = Center.X + x, Y = Center.Y + y };

    /// <summary>
    /// The root makes one deep overlap cheaper than several shallow ones, and the minimum penalty
    /// makes even a graze count, so that overlap gathers in few places where the weights can work
    /// on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes LossWith(in Neighbour neighbour, Lanes x, Lanes y)
    {
        var penetration = Regions.Penetration(neighbour.FirstRegion, neighbour.EndRegion, x, y);
        if (Displacement is { } costs)
        {
            var rate = penetration.TimesPlus(1 / costs.Slack, Vector512.Create(costs.Rate));
            return Vector512.MinNative(penetration * rate, Vector512.Create(neighbour.Weight));
        }

        var penalized = penetration + Vector512.Create(neighbour.MinimumOverlapPenalty);
        return Vector512.GreaterThan(penetration, Lanes.Zero)
            & (Vector512.Sqrt(penalized) * neighbour.Weight);
    }

    /// <param name="other">Null for an obstacle.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Neighbour NeighbourOf(int body, Kind own, Kind? other, int firstRegion)
    {
        if (Displacement is { } costs)
        {
            // To displace a part of its own kind would change nothing, and so must not seem free.
            var value = other is null ? 1e20f : costs.Values[other.Id] * (other == own ? 2 : 1);
            return new Neighbour(body, firstRegion, Regions.Count, value, 0);
        }

        other ??= own;
        var weight = body < Weights.Length ? Weights[body] : 1;
        var scale = own.Form.OverlapScale * other.Form.OverlapScale;
        var minimumPenalty =
            Tuning.MinimumOverlapPenalty * (float)double.MinNative(own.Area, other.Area);
        return new Neighbour(body, firstRegion, Regions.Count, weight * scale, minimumPenalty);
    }

    /// <param name="Weight">Scales an overlap, or is the most that a displacement costs.</param>
    private readonly record struct Neighbour(
        int Body,
        int FirstRegion,
        int EndRegion,
        float Weight,
        float MinimumOverlapPenalty
    );
}
