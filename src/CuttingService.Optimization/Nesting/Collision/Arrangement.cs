using System.Runtime.CompilerServices;
using CuttingService.Core.Geometry;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Model;

namespace CuttingService.Optimization.Nesting.Collision;

/// <summary>A part in the arrangement, or a convex polygon of what a sheet lacks.</summary>
internal sealed class Body
{
    public Spot Spot;
    public Silhouette Shape = null!;

    /// <summary>Holds the shape while the part lies at an angle of its own.</summary>
    public Silhouette Buffer { get; } = new();
}

/// <summary>
/// One thread's working copy of some sheets, on which parts move and may overlap.
/// </summary>
internal sealed class Arrangement(NestingJob job)
{
    private readonly List<(Blank Blank, Box Room, float Shift)> sheetRooms = [];
    private Body[] bodies = [];
    private BoxSet boxes = new();

    public NestingJob Job { get; } = job;

    /// <summary>
    /// How often other sheets were loaded, which outdates what is known of the old ones.
    /// </summary>
    public int Loads { get; private set; }

    public int SheetCount => sheetRooms.Count;

    /// <summary>Bodies before this one are obstacles.</summary>
    public int FirstPart { get; private set; }

    public int Count { get; private set; }

    public int PartCount => Count - FirstPart;

    public ref readonly BoxSet Boxes => ref boxes;

    public Body this[int index] => bodies[index];

    public int IndexOf(Body body) => Array.IndexOf(bodies, body);

    public Blank BlankOf(int sheetIndex) => sheetRooms[sheetIndex].Blank;

    public float MarginOf(int sheetIndex) => Job.MarginOf(BlankOf(sheetIndex));

    /// <summary>What parts keep from a body.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float GapAround(int index) =>
        bodies[index].Spot.Kind is null
            ? bodies[index].Shape.Clearance ?? MarginOf(bodies[index].Spot.SheetIndex)
            : Job.Gap;

    /// <summary>The box that the parts of a sheet must stay in.</summary>
    public Box RoomOf(int sheetIndex) => sheetRooms[sheetIndex].Room;

    public void EndAt(int sheetIndex, double x) =>
        sheetRooms[sheetIndex] = sheetRooms[sheetIndex] with
        {
            Room = sheetRooms[sheetIndex].Room with { MaxX = x },
        };

    public void TopAt(int sheetIndex, double y) =>
        sheetRooms[sheetIndex] = sheetRooms[sheetIndex] with
        {
            Room = sheetRooms[sheetIndex].Room with { MaxY = y },
        };

    public void Load(params IReadOnlyList<Sheet> sheets)
    {
        Loads++;
        sheetRooms.Clear();
        boxes.Clear();
        Count = 0;
        var shift = 0.0;
        foreach (var (sheetIndex, sheet) in sheets.Index())
        {
            sheetRooms.Add((sheet.Blank, sheet.Blank.Room, (float)shift));
            shift += 2 * sheet.Blank.Bounds.Width;
            foreach (var (shape, at) in sheet.Blank.Obstacles)
            {
                Set(
                    NewBody(),
                    new Spot
                    {
                        SheetIndex = sheetIndex,
                        X = at.X,
                        Y = at.Y,
                    },
                    shape
                );
            }
        }

        FirstPart = Count;
        foreach (var (sheetIndex, sheet) in sheets.Index())
        {
            foreach (var spot in sheet.Spots)
            {
                Add(spot with { SheetIndex = sheetIndex });
            }
        }
    }

    public void Add(in Spot spot) => Move(NewBody(), spot);

    /// <summary>The last part takes the index of the one that goes.</summary>
    public void Remove(int index)
    {
        Count--;
        Loads++;
        (bodies[index], bodies[Count]) = (bodies[Count], bodies[index]);
        Set(index, bodies[index].Spot, bodies[index].Shape);
        boxes.Set(Count, FloatBox.Empty);
    }

    public void Move(int index, in Spot spot) =>
        Set(index, spot, spot.ShapeIn(bodies[index].Buffer));

    public Spot[] Spots()
    {
        var spots = new Spot[PartCount];
        CopyTo(spots);
        return spots;
    }

    public void CopyTo(Span<Spot> spots)
    {
        for (var i = FirstPart; i < Count; i++)
        {
            spots[i - FirstPart] = bodies[i].Spot;
        }
    }

    public void Arrange(ReadOnlySpan<Spot> spots)
    {
        for (var i = FirstPart; i < Count; i++)
        {
            Move(i, spots[i - FirstPart]);
        }
    }

    public Sheet SheetAt(int sheetIndex) =>
        new(
            sheetRooms[sheetIndex].Blank,
            [.. Spots().Where(spot => spot.SheetIndex == sheetIndex)]
        );

    /// <summary>
    /// A box in the plane that all sheets share, a little too large so that rounding hides no
    /// neighbour.
    /// </summary>
    public FloatBox BoxAt(
        Silhouette shape,
        int sheetIndex,
        double x,
        double y,
        float growX,
        float growY
    )
    {
        var atX = (float)x;
        var atY = (float)y + sheetRooms[sheetIndex].Shift;
        var slack = 0.01f + 1e-6f * (Math.Abs(atX) + Math.Abs(atY));
        return shape.Extent.Swept(atX, atY, growX + slack, growY + slack);
    }

    public FloatBox BoxAround(Point point, int sheetIndex, float reach) =>
        default(FloatBox).Swept(
            (float)point.X,
            (float)point.Y + sheetRooms[sheetIndex].Shift,
            reach,
            reach
        );

    private int NewBody()
    {
        if (Count == bodies.Length)
        {
            bodies = [.. bodies, .. Enumerable.Range(0, Count + 16).Select(_ => new Body())];
        }

        return Count++;
    }

    private void Set(int index, in Spot spot, Silhouette shape)
    {
        bodies[index].Spot = spot;
        bodies[index].Shape = shape;
        var gap = GapAround(index);
        boxes.Set(index, BoxAt(shape, spot.SheetIndex, spot.X, spot.Y, gap, gap));
    }
}
