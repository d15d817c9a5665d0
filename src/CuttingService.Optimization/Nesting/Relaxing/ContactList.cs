using System.Numerics;
using System.Runtime.CompilerServices;
using CuttingService.Optimization.Nesting.Collision;
using CuttingService.Optimization.Nesting.Convex;
using CuttingService.Optimization.Nesting.Parameters;

namespace CuttingService.Optimization.Nesting.Relaxing;

/// <summary>How a body may move. An obstacle has all of these at 0.</summary>
/// <param name="Turn">The radians that one unit of its third variable turns it by.</param>
/// <param name="Range">How far it may travel before the contacts must be gathered again.</param>
internal readonly record struct Freedom(float Turn, float Radius, float Range);

/// <summary>The contacts that could come about while the parts move a little.</summary>
/// <param name="cushion">What is added to every distance.</param>
internal sealed class ContactList(Window window, float cushion)
{
    private readonly Arrangement arrangement = window.Arrangement;
    private Contact[] contacts = new Contact[256];
    private int count;

    public Span<Contact> All => contacts.AsSpan(0, count);

    /// <summary>One for each body, and one for the sheets.</summary>
    public Freedom[] Freedoms { get; private set; } = [];

    /// <summary>The index that owns the edges of the sheets, after those of the bodies.</summary>
    public int SheetEdges => arrangement.Count;

    public void Gather()
    {
        if (Freedoms.Length <= SheetEdges)
        {
            Freedoms = new Freedom[2 * SheetEdges + 1];
        }

        Array.Clear(Freedoms, 0, SheetEdges + 1);
        var widest = 0f;
        for (var index = arrangement.FirstPart; index < arrangement.Count; index++)
        {
            Freedoms[index] = FreedomOf(arrangement[index]);
            widest = Math.Max(widest, Freedoms[index].Range);
        }

        count = 0;
        for (var index = arrangement.FirstPart; index < arrangement.Count; index++)
        {
            AddNeighbours(index, Freedoms[index].Range + widest);
            AddSheetEdges(index);
            window.Regions.Work += 120 + 2 * arrangement.Boxes.BatchCount;
        }
    }

    private static float Lowest(FloatBox box, float normalX, float normalY) =>
        normalX * (normalX > 0 ? box.MinX : box.MaxX)
        + normalY * (normalY > 0 ? box.MinY : box.MaxY);

    private Freedom FreedomOf(Body body)
    {
        var kind = body.Spot.Kind;
        var form = kind.Form;
        return new Freedom(
            Turn: arrangement.Job.MaySlant(kind) ? 1.5f / form.Radius : 0,
            form.Radius,
            Range: Tuning.ContactRange * MathF.Sqrt(form.Radius * form.Breadth)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNeighbours(int index, float reach)
    {
        var spot = arrangement[index].Spot;
        var shape = arrangement[index].Shape;
        var box = arrangement.BoxAt(shape, spot.SheetIndex, spot.X, spot.Y, reach, reach);
        for (var batch = 0; batch * BoxSet.BatchSize < index; batch++)
        {
            for (var hits = arrangement.Boxes.Hits(batch, box); hits != 0; hits &= hits - 1)
            {
                var other = batch * BoxSet.BatchSize + BitOperations.TrailingZeroCount(hits);
                if (other < index && arrangement[other].Spot.SheetIndex == spot.SheetIndex)
                {
                    AddPair(other, index);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(int first, int second)
    {
        var a = arrangement[first];
        var b = arrangement[second];
        var range = Freedoms[first].Range + Freedoms[second].Range;
        var pair = new Contact
        {
            Owner = first,
            Other = second,
            OwnerCover = a.Shape.Cover,
            OtherCover = b.Shape.Cover,
            ApartX = (float)(b.Spot.X - a.Spot.X),
            ApartY = (float)(b.Spot.Y - a.Spot.Y),
            Gap = arrangement.GapAround(first) + cushion,
        };
        var reach = range + pair.Gap;
        var work = 20 + 3 * b.Shape.Polygons.Length;
        for (var polygon = 0; polygon < b.Shape.Polygons.Length; polygon++)
        {
            var box = b.Shape.Cover[polygon].Box.Swept(pair.ApartX, pair.ApartY, reach, reach);
            for (var batch = 0; batch < a.Shape.CoverBoxes.BatchCount; batch++)
            {
                for (var hits = a.Shape.CoverBoxes.Hits(batch, box); hits != 0; hits &= hits - 1)
                {
                    var contact = pair with
                    {
                        OwnerPolygon =
                            batch * BoxSet.BatchSize + BitOperations.TrailingZeroCount(hits),
                        OtherPolygon = polygon,
                    };
                    contact.ChooseSide(Shift.None, Shift.None);
                    contact.Clearance = (-contact.Depths(Shift.None, Shift.None)).Least();
                    AddIfWithin(contact, range);
                    work += 55;
                }
            }
        }

        window.Regions.Work += work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSheetEdges(int index)
    {
        var spot = arrangement[index].Spot;
        var room = arrangement.RoomOf(spot.SheetIndex);
        var extent = arrangement[index].Shape.Extent;

        // While a part keeps its angle its true box counts, which its polygons may jut out of.
        var box = arrangement[index].Shape.Bounds;
        if (Freedoms[index].Turn > 0)
        {
            box = new(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
        }

        AddEdge(index, 1, 0, room.MinX - (spot.X + box.MinX));
        AddEdge(index, 0, 1, room.MinY - (spot.Y + box.MinY));
        AddEdge(index, -1, 0, spot.X + box.MaxX - room.MaxX);
        AddEdge(index, 0, -1, spot.Y + box.MaxY - room.MaxY);
    }

    /// <param name="depth">How far the part reaches across the edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdge(int index, float normalX, float normalY, double depth)
    {
        var shape = arrangement[index].Shape;
        var range = Freedoms[index].Range;
        var support = Lowest(shape.Extent, normalX, normalY) + (float)depth + cushion;
        for (var polygon = 0; polygon < shape.Polygons.Length && depth > -range; polygon++)
        {
            var contact = new Contact
            {
                Owner = SheetEdges,
                Other = index,
                OtherCover = shape.Cover,
                OtherPolygon = polygon,
                NormalX = normalX,
                NormalY = normalY,
                Support = support,
                Clearance = Lowest(shape.Cover[polygon].Box, normalX, normalY) - support,
            };
            AddIfWithin(contact, range);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIfWithin(in Contact contact, float range)
    {
        if (contact.Clearance >= range)
        {
            return;
        }

        if (count == contacts.Length)
        {
            Array.Resize(ref contacts, 2 * count);
        }

        contacts[count] = contact;
        count++;
    }
}
