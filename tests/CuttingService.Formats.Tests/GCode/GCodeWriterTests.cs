using System.Globalization;
using CsCheck;
using CuttingService.Core.Geometry;
using CuttingService.Core.Motion;
using CuttingService.Core.Plans;
using CuttingService.Core.Problems;
using CuttingService.Core.Problems.Dialects;
using CuttingService.Formats.GCode;

namespace CuttingService.Formats.Tests.GCode;

/// <summary>
/// The words of each dialect, for one small hole. What the moves do is tested through a real
/// interpreter.
/// </summary>
public sealed class GCodeWriterTests
{
    private const string Hole = "G3 X20.0 Y10.5 I5.0 J0.0";

    private static readonly Polyline HalfCircle = new([new Vertex(10, 10.5, 1), new(20, 10.5)]);
    private static readonly Polyline Speck = new([
        new Vertex(10, 10.5),
        new(10.0004, 10.5003),
        new(10, 10.5),
    ]);
    private static readonly Machine Plasma = new() { Code = "table", Feed = 1000 };
    private static readonly Machine Floating = Plasma with
    {
        PierceHeight = 4,
        CutHeight = 1.5,
        TouchOff = 2,
    };
    private static readonly Material Steel = new()
    {
        Code = "steel",
        Process = CuttingProcess.Contour,
        Thickness = 6.35,
        Kerf = 3.175,
    };

    [Theory]
    [InlineData(
        "linuxcnc",
        $"G21 G17 G40 G64 P0.05 G80 G90 G91.1 G94|G0 X10.0 Y10.5|M3 S1|G4 P0.5|{Hole} F600.0|M5|G0 X0.0 Y0.0|M2"
    )]
    [InlineData(
        "grbl",
        $"G21 G17 G40 G90 G94|G0 X10.0 Y10.5|M3 S1000|G4 P0.5|{Hole} F600.0|M5|G0 X0.0 Y0.0|M2"
    )]
    [InlineData(
        "mach3",
        $"G21 G17 G40 G80 G90 G94|G91.1|G0 X10.0 Y10.5|M3 S1|G4 P0.5|{Hole} F600.0|M5|G0 X0.0 Y0.0|M30"
    )]
    [InlineData(
        "fanuc",
        $"%|O0007|G21|G17 G40 G80 G90 G94|G0 X10.0 Y10.5|M03 S1|G04 X0.5|{Hole} F600.0|M05|G0 X0.0 Y0.0|M30|%"
    )]
    [InlineData(
        "hypertherm",
        $"G21|G90|G40|M50|G0 X10.0 Y10.5|M07|{Hole} F600.0|M08|G0 X0.0 Y0.0|M02"
    )]
    [InlineData(
        "firecontrol",
        $"G90 G94|G17|G21|H0|G0 X10.0 Y10.5|M3|G4 P0.5|{Hole} F600.0|M5|G0 X0.0 Y0.0|M30"
    )]
    [InlineData(
        "masso",
        $"G21|G17 G90 G94|M666|G0 X10.0 Y10.5|M3|G4 P500|{Hole} F600.0|M5|G0 X0.0 Y0.0|M30"
    )]
    [InlineData(
        "fangling",
        "G21|G90|G00 X10.0 Y10.5|M07|G03 X20.0 Y10.5 I5.0 J0.0|M08|G00 X0.0 Y0.0|M02"
    )]
    [InlineData(
        "burny",
        "%|P00000007|G71|G90|X10.0 Y10.5|M04|G03 X20.0 Y10.5 I15.0 J10.5 F600.0|M03|X0.0 Y0.0|M30"
    )]
    [InlineData(
        "uccnc",
        $"G21|G17 G40 G80 G90 G94|G0 X10.0 Y10.5|M3 S1|G4 P500|{Hole} F600.0|M5|G0 X0.0 Y0.0|M30"
    )]
    [InlineData(
        "centroid",
        $"%|O0007|G21|G17 G40 G80 G90 G94|G0 X10.0 Y10.5|M03 S1|G4 P0.5|{Hole} F600.0|M05|G0 X0.0 Y0.0|M30|%"
    )]
    public void Each_dialect_has_its_own_words(string dialect, string expected) =>
        Assert.Equal(expected, Code(Plasma with { Dialect = dialect }));

    [Fact]
    public void Every_dialect_that_is_valid_can_be_written() =>
        Assert.All(Dialect.All, dialect =>
            Assert.All(dialect.Tools, tool =>
                Assert.Matches(
                    "G0?3 X20.0",
                    Code(Plasma with { Dialect = dialect.Name, Tool = tool })
                )
            )
        );

    [Theory]
    [InlineData("qtplasmac", "M64 P2", "M63 P2")]
    [InlineData("hypertherm", "M50", "M51")]
    [InlineData("firecontrol", "H0", "H1")]
    [InlineData("masso", "M666", "M667")]
    public void Height_control_is_on_within_every_cut_but_a_small_hole(
        string dialect,
        string off,
        string on
    )
    {
        var machine = Plasma with { Dialect = dialect };

        Assert.Contains($"{off}|G0 X10.0 Y10.5|M", Code(machine, StrokeKind.Outline));
        Assert.Contains($"|{on}|{Hole} F1000.0|{off}|M", Code(machine, StrokeKind.Outline));
        Assert.DoesNotContain(on, Code(machine));
    }

    [Fact]
    public void Height_control_by_codes_goes_on_after_the_plunge_and_off_before_the_torch()
    {
        var machine = Floating with
        {
            Codes = new() { HeightControlOn = "M8", HeightControlOff = "M9" },
        };

        Assert.Contains("G94|M9|G0 X10.0", Code(machine, StrokeKind.Outline));
        Assert.Contains(
            $"G1 Z1.5 F333.33|M8|{Hole} F1000.0|M9|M5|G0 Z25.0",
            Code(machine, StrokeKind.Outline)
        );
        Assert.DoesNotContain("M8", Code(machine));
    }

    [Fact]
    public void Plain_LinuxCNC_switches_no_digital_output() =>
        Assert.DoesNotMatch("M6[2-5]", Code(Floating) + Code(Floating, StrokeKind.Outline));

    [Fact]
    public void A_torch_under_GRBL_follows_the_full_signal_that_is_set() =>
        Assert.Contains("|M3 S255|", Code(Plasma with { Dialect = "grbl", Power = 255 }));

    [Theory]
    [InlineData("linuxcnc", "G38.2 Z-80.0 F900.0", "G92.1|M2")]
    [InlineData("grbl", "G38.2 Z-80.0 F900.0", "G92.1|M2")]
    [InlineData("masso", "G38.2 Z-80.0 F900.0", "G92.1|M30")]
    [InlineData("firecontrol", "G38.2 Z-80.0 F900.0|G38.4 Z12.7 F500.0", "G92.1|M30")]
    [InlineData("mach3", "G31 Z-80.0 F900.0", "G92.1|M30")]
    [InlineData("uccnc", "G31 Z-80.0 F900.0", "G92.1|M30")]
    [InlineData("fanuc", "G31 Z-80.0 F900.0", "G92.1 Z0.0|M30|%")]
    public void Probing_is_relative_and_leaves_no_shift_behind(
        string dialect,
        string probe,
        string end
    )
    {
        var code = Code(Floating with { Dialect = dialect, ProbeFeed = 900, ProbeDepth = 80 });

        Assert.Contains($"G0 X10.0 Y10.5|G91|{probe}|G90|G92 Z-2.0|G0 Z4.0|", code);
        Assert.DoesNotContain("Z", code[..code.IndexOf("|G91|", StringComparison.Ordinal)]);
        Assert.EndsWith($"G0 Z25.0|G0 X0.0 Y0.0|{end}", code);
    }

    [Theory]
    [InlineData("qtplasmac")]
    [InlineData("hypertherm")]
    [InlineData("fangling")]
    [InlineData("burny")]
    public void A_controller_that_runs_the_pierce_gets_no_heights_or_dwells(string dialect) =>
        Assert.Equal(
            Write(Plasma with { Dialect = dialect }, StrokeKind.Outline),
            Write(Floating with { Dialect = dialect, PierceDelay = 2 }, StrokeKind.Outline)
        );

    [Fact]
    public void Each_controller_gets_the_comments_that_it_can_read()
    {
        var crossFire = Text("firecontrol", ProgramUnits.Inches);

        Assert.StartsWith("(v1.6-af)\n(LAYOUT 7", crossFire);
        Assert.EndsWith("M30\n(PS39)\n", crossFire);
        Assert.Contains("\n;PART LID\n", Text("centroid"));
        Assert.DoesNotContain("(", Text("centroid"));
        Assert.Matches(@"^[%PGMXYIJF0-9. \n]*\z", Text("burny"));
        Assert.Contains("(SPEED 1000 MM A MINUTE)", Text("fangling"));

        static string Text(string dialect, ProgramUnits units = default) =>
            Write(Plasma with { Dialect = dialect, Units = units }, StrokeKind.Hole, "Look out.");
    }

    [Theory]
    [InlineData("fanuc", null, null, null, "G54", "G43 H1 ")]
    [InlineData("centroid", 56, 12, null, "T12 M06|G56", "G43 H12 ")]
    [InlineData("fanuc", null, null, "T3 M06 (NOT T4)|G55", "G54|T3 M06 (NOT T4)|G55", "G43 H3 ")]
    [InlineData("fanuc", null, null, "G43 H7", "G54|G43 H7", "")]
    public void A_mill_gets_its_retract_work_offset_and_tool_length(
        string dialect,
        int? workOffset,
        int? tool,
        string? header,
        string setup,
        string length
    )
    {
        var code = Code(
            Plasma with
            {
                Tool = Tool.Router,
                Dialect = dialect,
                WorkOffset = workOffset,
                ToolNumber = tool,
                Header = header?.Replace('|', '\n'),
            }
        );

        Assert.Contains($"G94|G91 G28 Z0.0|G90|{setup}|", code);
        Assert.Contains($"3.0|G0 X10.0 Y10.5|G0 {length}Z5.0|G0 Z1.0|", code);
        Assert.EndsWith("G0 Z5.0|M05|G91 G28 Z0.0|G90|G0 X0.0 Y0.0|M30|%", code);
    }

    /// <summary>
    /// Run From Line may start at any move, and restores no feed that was a number.
    /// </summary>
    [Fact]
    public void QtPlasmaC_without_a_material_number_gets_the_feed_on_every_move()
    {
        var program = new ProgramText(
            new CutSettings(Plasma with { Dialect = "qtplasmac" }, Steel)
        );
        program.Travel(null, default);

        program.Cut(new Edge(default, new Point(5, 0)), new Feed(100));
        program.Cut(new Edge(new Point(5, 0), new Point(5, 5)), new Feed(100));

        Assert.EndsWith("G1 X5.0 Y0.0 F100.0\nG1 X5.0 Y5.0 F100.0\n", program.ToString());
    }

    [Fact]
    public void QtPlasmaC_takes_the_feed_from_its_table_and_moves_no_Z()
    {
        var row = new MachineMaterial { Material = "steel", Number = 12 };
        var code = Code(Plasma with { Dialect = "qtplasmac", CutHeight = 1.5, Materials = [row] });

        Assert.Contains(
            "M52 P1|M65 P2|M68 E3 Q0|M190 P12|M66 P3 L3 Q1|F#<_hal[plasmac.cut-feed-rate]>|M64 P2|",
            code
        );
        Assert.Contains(
            $"F#<_hal[plasmac.cut-feed-rate]>|M3 $0 S1|M67 E3 Q60|{Hole}|M5 $0|M68 E3 Q0|",
            code
        );
        Assert.DoesNotContain("Z", code);
    }

    /// <summary>
    /// As it loads a program, it warns of every F word that is not its material's feed.
    /// </summary>
    [Fact]
    public void QtPlasmaC_is_given_no_second_feed()
    {
        var machine = Plasma with { Dialect = "qtplasmac" };
        var numbered = machine with { Materials = [new() { Material = "steel", Number = 12 }] };

        Assert.Contains($"M3 $0 S1|M67 E3 Q60|{Hole} F1000.0|M5 $0|M68 E3 Q0|G0", Code(machine));
        Assert.Contains(
            $"F#<_hal[plasmac.cut-feed-rate]>|M3 $1 S1|{Hole}|",
            Code(numbered, StrokeKind.Mark)
        );
        Assert.Contains(
            $"M3 $1 S1|{Hole} F700.0|",
            Code(numbered with { MarkFeed = 700 }, StrokeKind.Mark)
        );
    }

    [Theory]
    [InlineData(
        Tool.Plasma,
        ProgramUnits.Millimeters,
        "6.35 MM",
        "2438.4 X 1219.2 MM",
        "KERF 3.18 MM"
    )]
    [InlineData(Tool.Router, ProgramUnits.Inches, "0.25 IN", "96 X 48 IN", "BIT DIAMETER 0.125 IN")]
    public void A_program_says_what_to_load_and_fit(
        Tool tool,
        ProgramUnits units,
        string thickness,
        string size,
        string kerf
    ) =>
        Assert.StartsWith(
            $"(LAYOUT 7 - RUN 3 TIMES)\n(MATERIAL STEEL)\n(THICKNESS {thickness})\n(STOCK SHEET)\n(SIZE {size})\n"
                + $"(MACHINE TABLE)\n({kerf})\nG2",
            Write(Plasma with { Tool = tool, Units = units }, StrokeKind.Hole)
        );

    [Theory]
    [InlineData(Tool.Laser, "grbl", null, "G0 X10.0 Y10.5|M4 S1000|G3")]
    [InlineData(Tool.Laser, "grbl", 0.2, "G1 X10.0 Y10.5 F1000.0|M3 S1000|G4 P0.2|G3")]
    [InlineData(Tool.Oxyfuel, "linuxcnc", null, "G0 X10.0 Y10.5|G4 P20.0|M3 S1|G4 P1.0|G3")]
    [InlineData(Tool.Waterjet, "linuxcnc", 7.5, "G0 X10.0 Y10.5|M3 S1|G4 P7.5|G3")]
    public void Each_tool_pierces_in_its_own_way(
        Tool tool,
        string dialect,
        double? delay,
        string expected
    ) =>
        Assert.Contains(
            expected,
            Code(Plasma with { Tool = tool, Dialect = dialect, PierceDelay = delay })
        );

    [Fact]
    public void The_row_of_the_material_overrides_the_machine()
    {
        var machine = Plasma with
        {
            PierceHeight = 3,
            CutHeight = 1,
            Materials =
            [
                new() { Material = "other", Feed = 9 },
                new()
                {
                    Material = "steel",
                    Feed = 500,
                    PierceHeight = 6,
                    PierceDelay = 1.2,
                },
            ],
        };

        Assert.Contains(
            $"G0 Z6.0|M3 S1|G4 P1.2|G1 Z1.0 F166.67|{Hole} F300.0|M5|G0 Z25.0",
            Code(machine)
        );
    }

    [Fact]
    public void The_builders_codes_replace_the_dialects_and_a_header_cannot_change_the_modes()
    {
        var codes = new MachineCodes { On = "M17\nM18", Off = "M19" };
        var machine = Plasma with
        {
            Dialect = "grbl",
            Header = "G20\r\nM8",
            Footer = "M9",
            Codes = codes,
        };

        Assert.EndsWith(
            $"G20|M8|G21 G17 G40 G90 G94|G0 X10.0 Y10.5|M17|M18|G4 P0.5|{Hole} F600.0|M19|G0 X0.0 Y0.0|M9|M2",
            Code(machine)
        );
    }

    [Theory]
    [InlineData("qtplasmac", "T1 M6|G43 H0|G0 X10.0 Y10.5|M3 $1 S1|", "|M5 $1|T0 M6|G43 H0|")]
    [InlineData("hypertherm", "M11|G0 X10.0 Y10.5|M09|", "|M10|M12|")]
    public void A_plasma_table_marks_with_its_marker(string dialect, string before, string after) =>
        Assert.Contains(
            $"{before}{Hole} F1000.0{after}",
            Code(Plasma with { Dialect = dialect }, StrokeKind.Mark)
        );

    [Fact]
    public void Inches_apply_to_coordinates_and_feeds() =>
        Assert.Contains(
            "G3 X0.7874 Y0.41339 I0.19685 J0.0 F23.62",
            Code(Plasma with { Units = ProgramUnits.Inches })
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void The_hosts_culture_changes_nothing(string culture)
    {
        var machine = Plasma with
        {
            Dialect = "fanuc",
            Home = new Point(-1234.5, -0.0001),
            CutHeight = 1.5,
            TouchOff = 1.25,
        };
        var (expected, before) = (Write(machine, StrokeKind.Hole), CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, Write(machine, StrokeKind.Hole));
            Assert.Contains("G0 X-1234.5 Y0.0\n", expected);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Any_name_stays_a_short_inert_comment()
    {
        var names = Gen.OneOf(Gen.String, Gen.String[Gen.Char["()%;!?~,=mMgGoO 023.\n"], 0, 120]);
        var random = new PCG(1, 1);
        for (var i = 0; i < 1000; i++)
        {
            var comment = Comments.Of("Part", names.Generate(random, null, out _));

            Assert.Matches(@"^PART[A-Z0-9 ._-]{0,50}\z", comment);
            Assert.DoesNotMatch(@"[GM] *\d", comment);
        }
    }

    [Theory]
    [InlineData("Bügel m02", "BUGEL M_02")]
    [InlineData("Фланец М30", "FLANETS M_30")]
    [InlineData("法兰（2）", "FALAN_2_")]
    public void A_name_in_any_script_stays_readable(string name, string spelt) =>
        Assert.Equal($"PART {spelt}", Comments.Of("Part", name));

    [Fact]
    public void Warnings_reach_the_operator_whole_and_in_whole_words() =>
        Assert.Contains(
            "\n(WARNING PART M_8 OF ORDER A HAS 2 OF ITS HOLES LEFT)\n(WARNING UNCUT TOO SMALL FOR THE KERF.)\n",
            Write(
                Plasma,
                StrokeKind.Hole,
                "Part 'M8' of order 'A' has 2 of its holes left uncut: too small for the kerf."
            )
        );

    [Fact]
    public void An_arc_whose_ends_round_to_one_point_does_not_become_a_circle()
    {
        var program = new ProgramText(new CutSettings(Plasma, Steel));
        program.Travel(null, default);

        program.Cut(new Edge(default, new Point(0.0004, 0), 0.5), new Feed(100));
        program.Cut(new Edge(new Point(0.0004, 0), new Point(0.003, 0), 0.5), new Feed(100));

        Assert.Equal("G0 X0.0 Y0.0\nG1 X0.003 Y0.0 F100.0\n", program.ToString());
    }

    [Fact]
    public void A_GRBL_laser_waits_at_full_power_in_a_hole_as_wide_as_its_kerf() =>
        Assert.Contains(
            "G1 X10.0 Y10.5 F1000.0|M3 S1000|G4 P0.191|G1 X10.01 Y10.5 F1000.0|G1 X10.0 Y10.5|M5",
            Code(Plasma with { Dialect = "grbl", Tool = Tool.Laser }, path: Speck)
        );

    [Theory]
    [InlineData(ProgramUnits.Millimeters, @"X10\.01 ")]
    [InlineData(ProgramUnits.Inches, @"X0\.394(09|1) ")]
    public void No_rounding_leaves_a_torch_without_a_move(ProgramUnits units, string aside) =>
        Assert.All(Dialect.All, dialect =>
            Assert.All(dialect.Tools.Except([Tool.Router]), tool =>
                Assert.Matches(
                    aside,
                    Code(
                        Plasma with
                        {
                            Dialect = dialect.Name,
                            Tool = tool,
                            Units = units,
                        },
                        path: Speck
                    )
                )
            )
        );

    private static string Code(
        Machine machine,
        StrokeKind kind = StrokeKind.Hole,
        Polyline? path = null
    ) =>
        string.Join(
            '|',
            Write(machine, kind, path ?? HalfCircle)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] is not ('(' or ';'))
        );

    private static string Write(Machine machine, StrokeKind kind, params string[] warnings) =>
        Write(machine, kind, HalfCircle, warnings);

    private static string Write(
        Machine machine,
        StrokeKind kind,
        Polyline path,
        params string[] warnings
    )
    {
        var problem = new Problem
        {
            Machines = [machine],
            Materials = [Steel with { Machine = machine.Code }],
            Stock =
            [
                new Stock
                {
                    Code = "sheet",
                    Material = "steel",
                    Length = 2438.4,
                    Width = 1219.2,
                },
            ],
        };
        var stroke = new Stroke
        {
            Kind = kind,
            Placement = 0,
            Path = path,
        };
        var toolpath = new Toolpath
        {
            Machine = machine.Code,
            Warnings = warnings,
            Strokes = [stroke],
        };
        var layout = new Layout
        {
            Number = 7,
            Repeat = 3,
            Stock = "sheet",
            Placements = [new("o", "lid", 0)],
        };
        return GCodeWriter.Write(problem, layout with { Toolpath = toolpath });
    }
}
