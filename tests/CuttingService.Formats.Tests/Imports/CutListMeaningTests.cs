using System.Text;
using CuttingService.Formats.CutLists;
using CuttingService.Formats.Imports;
using static CuttingService.Formats.Tests.Imports.Sketch;

namespace CuttingService.Formats.Tests.Imports;

/// <summary>Lists that could be read without a fault, and yet as something else than they mean.</summary>
public sealed class CutListMeaningTests
{
    private static readonly ImportOptions AsStock = new() { Content = ImportContent.Stock };

    [Theory]
    [InlineData("Part,Length,Width,Qty,Unit\na,600,400,2,PC", null, 600)]
    [InlineData("Part,Length,Width,Qty (pc)\na,600,400,2", null, 600)]
    [InlineData("Part,Length,Width,Qty,Unit\na,23 5/8,12,2,EA", null, 600.075)]
    [InlineData("Part,Length,Width,Qty,Unit\na,60,40,2,cm\nb,600,400,2,pcs", null, 600)]
    [InlineData("All sizes in cm\nPart,Length,Width,Qty\na,60,40,2", "mm", 600)]
    [InlineData("All sizes in cm\nPart,Length,Width,Qty\na,60,40,2", "in", 600)]
    [InlineData("Part,Length,Width,Qty\na,23 5/8,12,2", "mm", 600.075)]
    [InlineData("Part,Length,Width,Qty\na,24,12,2", "in", 609.6)]
    public void The_unit_is_the_one_that_the_list_shows(
        string text,
        string? usual,
        double length
    ) =>
        Assert.All(Importer.ReadCells(text, new() { UsualUnits = usual }).Parts, part =>
            Assert.Equal((length, 2), (part.Length, part.Quantity))
        );

    [Theory]
    [InlineData("Assembly,Qty,Part,No.,Length\nB1,3,b1,1,7420\nB1,3,a1,2,200", true)]
    [InlineData("Assembly,Qty,Part,No.,Length\nB1,3,b1,1,7420\nB2,4,a1,2,200", true)]
    [InlineData("Assembly,Qty,Part,No.,Length\nB1,3,a1,2,200", true)]
    [InlineData("Frame,Qty,Part,No.,Length\nB1,3,b1,1,7420\nB1,3,a1,2,200", true)]
    [InlineData("Assembly,Qty,Part,No.,Length\nB1,3,b1,1,7420\nB1,3,a1,1,200", false)]
    [InlineData("No.,Part,Qty,Length\n1,a,3,7420\n2,b,3,200", false)]
    [InlineData("Part,No.,Qty,Length\na,1,3,7420\nb,2,5,200", false)]
    public void A_second_count_that_may_multiply_is_named(string text, bool warns) =>
        Assert.Equal(warns, Says(Importer.ReadCells(text), "(No.) was not read as a quantity"));

    [Theory]
    [InlineData("a,600,2\nTotal,900,1\nb,500,1", "row 3 is labeled as a total but is not the sum")]
    [InlineData("Total,900,1\nb,500,1", "row 2 is labeled as a total but is not the sum")]
    [InlineData("a,600,2\nTotal,900.5,2", "row 3 is labeled as a total but is not the sum")]
    [InlineData("a,600,2\nb,500,1\nTotal,,4", "row 4 is labeled as a total but is not the sum")]
    [InlineData("a,600,2\nTotal,600,2", "row 3 adds up the rows above it")]
    [InlineData("a,600,2\nb,500,1\nTotal,1700,3", "row 4 adds up the rows above it")]
    [InlineData("a,600,2\nb,500,1\nTotal,,3", "row 4 adds up the rows above it")]
    [InlineData("a,600.5,2 pcs\nb,500,1 pcs\nTotal,1100.5,3", "row 4 adds up the rows above it")]
    [InlineData(
        "a,600,2\nSubtotal,1200,2\nb,500,1\nSubtotal,500,1\nTotal,1700,3",
        "rows 3, 5, 6 add up"
    )]
    public void A_total_is_not_left_out_in_silence(string rows, string warning)
    {
        var result = Importer.ReadCells($"Part,Length,Qty\n{rows}");

        Assert.Contains(warning, Assert.Single(result.Warnings));
        Assert.DoesNotContain(result.Parts, part =>
            part.Code.EndsWith("otal", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("MDF 18", true)]
    [InlineData("MDF-18.", true)]
    [InlineData("ＭＤＦ－１８", true)]
    [InlineData("mdf-18", false)]
    [InlineData("MDF-1.8", false)]
    public void A_material_that_is_spelt_two_ways_is_not_split_in_silence(string other, bool warns)
    {
        var result = Importer.ReadCells($"Length,Width,Material\n600,400,MDF-18\n500,400,{other}");

        Assert.Equal(warns, Says(result, $"'MDF-18' and '{other}' were read as two materials"));
    }

    [Fact]
    public void A_row_of_dashes_is_an_empty_row()
    {
        var result = Importer.ReadCells("Part,Length,Width,Qty\n,-,-,-\nside,600,400,2");

        Assert.Single(result.Parts);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("Length,Width,Qty,Label,Enabled\n120,60,2,top,true", null, true)]
    [InlineData("Length,Width,Qty,Label,Enabled\n244,60,2,top,true", "mm", true)]
    [InlineData("Length,Width,Qty\n120,60,2\n300,60,2", null, false)]
    [InlineData("Length (mm),Width (mm),Qty\n120,60,2", null, false)]
    [InlineData("Length,Qty\n120,2", null, false)]
    public void Small_panels_without_a_unit_may_be_in_centimetres(
        string text,
        string? usual,
        bool warns
    ) =>
        Assert.Equal(
            warns,
            Says(Importer.ReadCells(text, new() { UsualUnits = usual }), "millimetres were assumed")
        );

    [Theory]
    [InlineData("Note", "45,20", "Pine 20x45|Pine 20x45", "on its side")]
    [InlineData("Angle 1", "45,20", "Pine 45x20|Pine 20x45", "kept apart")]
    [InlineData("Note", "60,20", "Pine 45x20|Pine 20x60", null)]
    public void A_bar_on_its_side_is_the_same_material_unless_mitered(
        string heading,
        string section,
        string materials,
        string? warning
    )
    {
        var result = Importer.ReadCells(
            $"Length,Width,Thickness,Material type,Material name,{heading}\n900,20,45,Dimensional,Pine,0\n800,{section},Dimensional,Pine,0"
        );

        Assert.Equal(materials, string.Join('|', result.Parts.Select(part => part.Material)));
        Assert.True(warning is null ? result.Warnings.Count == 0 : Says(result, warning));
    }

    [Fact]
    public void Points_are_not_for_lists()
    {
        var result = Importer.ReadCells("Length,Qty\n600,2", new() { Units = "pt" });

        Assert.Equal(600, result.Parts[0].Length);
        result.Warns("pt is for drawings");
        Refuses("unknown unit", () => Importer.ReadCells("Length,Qty\n600 pc,2"));
    }

    [Fact]
    public void A_drawing_is_not_taken_for_its_rectangle()
    {
        const string List = "File,Length,Width,Qty\nbracket.dxf,300,200,20";

        Refuses("column A (File): names a drawing; put the list and its drawings in one ZIP", () =>
            Importer.ReadCells(List)
        );
        Refuses("column A (Part): names a drawing", () =>
            Importer.ReadCells("Part,Length,Width\nlid.SVG,300,200")
        );
        Refuses("import the drawing itself", () => Importer.ReadCells(List, AsStock));
        Importer
            .ReadCells("Drawing,Length,Width\nA-100,300,200")
            .Warns("without the drawing \"A-100\"");
    }

    [Fact]
    public void Gauges_are_kept_apart() =>
        Assert.Equal(
            ["CRS 10 ga", "CRS 16 ga", "CRS 10 ga"],
            Importer
                .ReadCells(
                    "L,W,Thickness,Material\n600,400,10 ga,CRS\n500,400,16 ga,CRS\n400,300,10GA,CRS"
                )
                .Parts.Select(part => part.Material)
        );

    [Fact]
    public void Thicknesses_are_kept_apart_across_the_lists_of_a_ZIP()
    {
        var zip = Zip([
            ("a.csv", [.. "L,W,T,Material\n600,400,18,MDF"u8]),
            ("b.csv", [.. "L,W,T,Material\n500,400,12,mdf"u8]),
        ]);

        Assert.Equal(
            ["MDF 18", "MDF 12"],
            Importer.Read("a.zip", zip).Parts.Select(part => part.Material)
        );
    }

    [Theory]
    [InlineData("18", "12", "12", "MDF 18|MDF 12|MDF 12")]
    [InlineData("18", "18", "12", "MDF 18|MDF 18|MDF 12")]
    [InlineData("18", "18.0", "18", "MDF|MDF|MDF")]
    [InlineData("18", "", "", "MDF|MDF|MDF")]
    public void Thicknesses_are_kept_apart_across_files(
        string first,
        string second,
        string stock,
        string expected
    )
    {
        static string List(string thickness) => $"L,W,T,Material\n600,400,{thickness},MDF";

        var results = MaterialNames.KeepApart([
            Importer.ReadCells(List(first)),
            Importer.Read("b.zip", Zip(("b.csv", Encoding.UTF8.GetBytes(List(second))))),
            Importer.ReadCells(List(stock), AsStock),
        ]);

        Assert.Equal(
            expected,
            $"{results[0].Parts[0].Material}|{results[1].Parts[0].Material}|{results[2].Stock![0].Material}"
        );
        Assert.All(results, result =>
            Assert.Equal(expected.Contains(' ') ? 1 : 0, result.Warnings.Count)
        );
    }

    [Fact]
    public void A_list_of_one_thickness_finds_its_stock_among_several()
    {
        var results = MaterialNames.KeepApart([
            Importer.ReadCells("L,W,T,Material\n600,400,12,MDF"),
            Importer.ReadCells("L,W,T,Material\n2800,2070,18,MDF\n2800,2070,12,MDF", AsStock),
        ]);

        Assert.Equal("MDF 12", results[0].Parts[0].Material);
        Assert.Equal(["MDF 18", "MDF 12"], results[1].Stock!.Select(stock => stock.Material));
    }

    [Fact]
    public void Stock_without_a_quantity_is_one_remnant_or_said_to_be_unlimited()
    {
        var result = Importer.ReadCells(
            "Length,Width,Qty,Remnant\n900,400,,yes\n2800,2070,,no\n2500,1250,unlimited,no",
            AsStock
        );

        Assert.Equal([1, null, null], result.Stock!.Select(stock => stock.Quantity));
        Assert.Equal(2, result.Warnings.Count);
        result.Warns("row 3 has no quantity, so it is unlimited");
        Assert.Equal(
            1,
            Importer.ReadCells("Length,Width,Remnant\n900,400,yes", AsStock).Stock![0].Quantity
        );
    }

    private static bool Says(ImportResult result, string text) =>
        result.Warnings.Any(warning => warning.Contains(text));
}
