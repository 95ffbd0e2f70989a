// The lcdsim chips for Icarus Verilog (-g2012), Verilator (--timing) and other SystemVerilog
// simulators. OPTIONS takes the options of the lcdsim command, such as "--chip nt7538 --png a.png".
// `errors` counts each time that something fails the run. docs/hdl.md is the manual.

// verilator lint_off DECLFILENAME

// What a testbench may call on any of the modules, as in lcd.mark("menu"). None takes any time.
`define LCDSIM_CALLS \
    function integer count(input string rule); \
        count = link.call("count", rule, ""); \
    endfunction \
    task expect_picture(input string path); link.perform("expect_picture", path, ""); endtask \
    task save_picture(input string path); link.perform("save_picture", path, ""); endtask \
    task set_power(input on); link.perform("set_power", $sformatf("%b", on), ""); endtask \
    task mark(input string where); link.perform("mark", where, ""); endtask \
    task waive(input string rule, input string reason); link.perform("waive", rule, reason); endtask \
    task enforce(input string rule); link.perform("enforce", rule, ""); endtask \
    task inject(input string upset); link.perform("inject", upset, ""); endtask

module lcdsim_8080 #(
    parameter OPTIONS = "",
    parameter WIDTH   = 8
) (
    input  wire             rst_n,
    input  wire             cs_n,
    input  wire             a0,
    input  wire             wr_n,
    input  wire             rd_n,
    inout  wire [WIDTH-1:0] d,
    output wire [     31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    wire [WIDTH-1:0] answer;
    wire drives;
    lcdsim_link #("8080", WIDTH, OPTIONS) link (.e(1'b0), .rw(1'b0), .scl(1'b0), .sda(1'b0), .*);
    assign d = drives ? answer : {WIDTH{1'bz}};
    `LCDSIM_CALLS
endmodule

module lcdsim_6800 #(
    parameter OPTIONS = "",
    parameter WIDTH   = 8
) (
    input  wire             rst_n,
    input  wire             cs_n,
    input  wire             a0,
    input  wire             rw,
    input  wire             e,
    inout  wire [WIDTH-1:0] d,
    output wire [     31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    wire [WIDTH-1:0] answer;
    wire drives;
    lcdsim_link #("6800", WIDTH, OPTIONS) link (.wr_n(1'b1), .rd_n(1'b1), .scl(1'b0), .sda(1'b0), .*);
    assign d = drives ? answer : {WIDTH{1'bz}};
    `LCDSIM_CALLS
endmodule

// verilator lint_off PINCONNECTEMPTY

module lcdsim_spi4 #(
    parameter OPTIONS = ""
) (
    input  wire        rst_n,
    input  wire        cs_n,
    input  wire        a0,
    input  wire        scl,
    input  wire        sda,
    output wire [31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    lcdsim_link #("spi4", 8, OPTIONS) link (
        .wr_n(1'b1), .rd_n(1'b1), .e(1'b0), .rw(1'b0), .d(8'b0), .drives(), .answer(), .*);
    `LCDSIM_CALLS
endmodule

module lcdsim_spi3 #(
    parameter OPTIONS = ""
) (
    input  wire        rst_n,
    input  wire        cs_n,
    input  wire        scl,
    input  wire        sda,
    output wire [31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    lcdsim_link #("spi3", 8, OPTIONS) link (
        .a0(1'b0), .wr_n(1'b1), .rd_n(1'b1), .e(1'b0), .rw(1'b0), .d(8'b0), .drives(), .answer(), .*);
    `LCDSIM_CALLS
endmodule

module lcdsim_i2c #(
    parameter OPTIONS = ""
) (
    input  wire        rst_n,
    input  wire        scl,
    inout  wire        sda,
    output wire [31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    wire drives;
    lcdsim_link #("i2c", 8, OPTIONS) link (
        .cs_n(1'b0), .a0(1'b0), .wr_n(1'b1), .rd_n(1'b1), .e(1'b0), .rw(1'b0), .d(8'b0), .answer(), .*);
    assign sda = drives ? 1'b0 : 1'bz;
    `LCDSIM_CALLS
endmodule

`undef LCDSIM_CALLS

// Passes the pins to the model, and its answers back. It is not for use in a design.
module lcdsim_link #(
    parameter BUS     = "",
    parameter WIDTH   = 8,
    parameter OPTIONS = ""
) (
    input wire rst_n, cs_n, a0, wr_n, rd_n, e, rw, scl, sda,
    input wire [WIDTH-1:0] d,
    output wire             drives,
    output wire [WIDTH-1:0] answer,
    output wire [     31:0] errors
);
    timeunit 1ps; timeprecision 1ps;
    bit [31:0] count;
    assign errors = count;

    int tasks;  // Changes with each, so that its effect is shown.
    task perform(input string name, input string text, input string reason);
        if (call(name, text, reason) == 0) tasks = tasks + 1;
    endtask

`ifdef __ICARUS__
    reg [WIDTH-1:0] levels = {WIDTH{1'bz}};
    assign answer = levels;
    assign drives = levels[0] !== 1'bz;

    function integer call(input string name, input string text, input string reason);
        call = $lcdsim_call(BUS, WIDTH, OPTIONS, levels, count,
                            d, rst_n, cs_n, a0, wr_n, rd_n, e, rw, scl, sda, name, text, reason);
    endfunction

    initial perform("open", "", "");
`else
    import "DPI-C" function chandle lcdsim_dpi_begin(
        string scope, string bus, int width, string options, int precision, int verilator_version);
    import "DPI-C" function longint lcdsim_dpi_step(
        chandle chip, longint now, logic [31:0] pins,
        output int next_drives, output logic [31:0] next_answer, output int next_errors);
    import "DPI-C" function int lcdsim_dpi_call(
        chandle chip, longint now, string name, string text, string reason);
    import "DPI-C" function int lcdsim_dpi_end(chandle chip);

`ifdef VERILATOR
    // --timescale-override replaces this module's time unit, so the simulator's own steps are used.
    `define LCDSIM_NOW $c64("VL_TIME_Q()")
    `define LCDSIM_SIMULATOR \
        $c32("Verilated::threadContextp()->timeprecision()"), $c32("VERILATOR_VERSION_INTEGER")
`else
    `define LCDSIM_NOW $time
    `define LCDSIM_SIMULATOR -12, 0
`endif

    // Inlined, its delays would be in the time unit of the design.
    /*verilator no_inline_module*/
    // verilator lint_off BLKSEQ
    // verilator lint_off UNUSEDSIGNAL
    // verilator lint_off SYNCASYNCNET
    // verilator lint_off ZERODLY
    chandle chip = lcdsim_dpi_begin(
        $sformatf("%m"), BUS, WIDTH, $sformatf("%0s", OPTIONS), `LCDSIM_SIMULATOR);
    longint delay;  // In picoseconds.
    longint timer;  // Changes whenever a timer ends.
    int next_drives, next_errors;
    logic [31:0] next_answer;
    bit shown_drives;
    logic [WIDTH-1:0] shown_answer;
    assign {drives, answer} = {shown_drives, shown_answer};

    function integer call(input string name, input string text, input string reason);
        call = lcdsim_dpi_call(chip, `LCDSIM_NOW, name, text, reason);
    endfunction

    // The model ignores the top bit. Verilator 5.006 can evaluate an expression one event late if
    // delayed processes alone feed it, so this one also depends on the block below.
    wire [31:0] pins = {delay < 0, 6'b0, sda, scl, rw, e, rd_n, wr_n, a0, cs_n, rst_n, 16'(d)};

    always @(pins or timer or tasks) begin
        delay = lcdsim_dpi_step(chip, `LCDSIM_NOW, pins, next_drives, next_answer, next_errors);
        {shown_drives, shown_answer} <= {next_drives[0], next_answer[WIDTH-1:0]};
        count <= next_errors;
`ifdef VERILATOR
        // Its delayed assignments share one value, and its $fatal aborts. The library gives the
        // process its exit status.
        if (delay > 0) fork #(delay * 1s / 1e12) timer = `LCDSIM_NOW; join_none
        if (delay < 0) $finish;
`else
        if (delay > 0) timer <= #(delay) $time + delay;
        if (delay < 0) $fatal(0, "lcdsim has stopped the simulation");
`endif
    end

`ifdef VERILATOR
    final void'(lcdsim_dpi_end(chip));
`else
    initial timer <= -1;  // The first step, which Verilator takes by itself.
    final if (lcdsim_dpi_end(chip) != 0) $error("lcdsim: the run failed");
`endif
    `undef LCDSIM_NOW
    `undef LCDSIM_SIMULATOR
`endif
endmodule
