// The block under test. It sends bytes in SPI mode 0, with a clock that software can set.
module spi_master (
    input wire       clk,
    input wire [3:0] divider,  // Clocks in half a period of SCL.

    // A byte is taken at a clock edge with both `valid` and `ready` high.
    input  wire       valid,
    output wire       ready,
    input  wire       is_data,
    input  wire [7:0] value,

    output reg  cs_n = 1,
    output reg  a0 = 0,
    output reg  scl = 0,
    output wire sda
);
    reg [7:0] shifter = 0;
    reg [4:0] halves_left = 0;  // Two for each bit, and two more around the end of the selection.
    reg [3:0] clocks = 0;

    assign ready = halves_left == 0;
    assign sda   = shifter[7];

    always @(posedge clk)
        if (ready) begin
            if (valid) {cs_n, a0, shifter, halves_left, clocks} <= {1'b0, is_data, value, 5'd18, 4'd1};
        end else if (clocks < divider) begin
            clocks <= clocks + 1;
        end else begin
            clocks      <= 1;
            halves_left <= halves_left - 1;
            if (halves_left > 2) scl <= !scl;
            if (scl) shifter <= shifter << 1;
            if (halves_left == 2) cs_n <= 1;
        end
endmodule
