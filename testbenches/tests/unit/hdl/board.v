// One chip, and a master that plays NAME.pins and writes what it samples to NAME.seen. A line is a
// delay, the levels from SDA down to D0, whether the data bus is driven, and whether to sample.
// The time unit is neither the model's nor the simulator's.
`timescale 1ns / 1fs

module board #(
    parameter NAME = "",
    parameter [31:0] BUS = "",
    parameter WIDTH = 8,
    parameter OPTIONS = ""
);
    reg  [24:0] levels, next_levels;
    reg         driving, next_driving, samples;
    wire        rst, cs, a0, wr, rd, e, rw, scl, sda_level;
    wire [31:0] errors;
    assign {sda_level, scl, rw, e, rd, wr, a0, cs, rst} = levels[24:16];

    wire [WIDTH-1:0] d;
    tri1 sda;
    assign d   = driving ? levels[WIDTH-1:0] : {WIDTH{1'bz}};
    assign sda = sda_level ? 1'bz : 1'b0;

    if (BUS == "8080")
        lcdsim_8080 #(OPTIONS, WIDTH) lcd (rst, cs, a0, wr, rd, d, errors);
    else if (BUS == "6800")
        lcdsim_6800 #(OPTIONS, WIDTH) lcd (rst, cs, a0, rw, e, d, errors);
    else if (BUS == "spi4")
        lcdsim_spi4 #(OPTIONS) lcd (rst, cs, a0, scl, sda_level, errors);
    else if (BUS == "spi3")
        lcdsim_spi3 #(OPTIONS) lcd (rst, cs, scl, sda_level, errors);
    else
        lcdsim_i2c #(OPTIONS) lcd (rst, scl, sda, errors);

    integer pins, seen;
    reg [63:0] delay;

    initial begin
        pins = $fopen({NAME, ".pins"}, "r");
        seen = $fopen({NAME, ".seen"}, "w");
        while ($fscanf(pins, "%d ns %b %b %b", delay, next_levels, next_driving, samples) == 4) begin
            if (delay > 0) #(delay);
            if (samples) $fdisplay(seen, "%0d", BUS == 32'("i2c") ? WIDTH'(sda) : d);
            {driving, levels} = {next_driving, next_levels};
        end
        #100 $fdisplay(seen, "errors %0d", errors);
        $fclose(seen);
    end
endmodule
