// An I2C master that writes bytes, and gives up with a STOP at the first that is not acknowledged.
// A bit takes four clocks: SDA moves in the first, and SCL is high in the last two.
module i2c_master (
    input wire clk,

    // A byte is taken at a clock edge with both `valid` and `ready` high. The first one after a
    // STOP is the address.
    input  wire       valid,
    output wire       ready,
    input  wire [7:0] value,
    input  wire       last,

    output wire idle,
    output reg  refused = 0,  // The last byte was not acknowledged.

    output wire scl,
    inout  wire sda
);
    localparam [2:0] IDLE = 0, START = 1, BITS = 2, BETWEEN = 3, STOP = 4;

    reg [2:0] state = IDLE;
    reg [1:0] phase = 0;
    reg [3:0] bits_left = 0;
    reg [8:0] shifter = 0;  // The ninth bit releases SDA for the acknowledge.
    reg       stopping = 0;
    reg       scl_high = 1;
    reg       sda_high = 1;

    assign idle  = state == IDLE;
    assign ready = idle || state == BETWEEN;
    assign scl   = scl_high ? 1'bz : 1'b0;
    assign sda   = sda_high ? 1'bz : 1'b0;

    always @(posedge clk) begin
        phase <= ready ? 2'd0 : phase + 2'd1;
        if (ready && valid) begin
            state     <= idle ? START : BITS;
            shifter   <= {value, 1'b1};
            bits_left <= 9;
            stopping  <= last;
        end
        case ({state, phase})
            {START, 2'd1}: sda_high <= 0;
            {START, 2'd3}: {scl_high, state} <= {1'b0, BITS};
            {BITS, 2'd0}:  {sda_high, shifter} <= {shifter, 1'b1};
            {BITS, 2'd1}:  scl_high <= 1;
            {BITS, 2'd3}: begin
                scl_high  <= 0;
                bits_left <= bits_left - 1;
                if (bits_left == 1) begin
                    refused <= sda;
                    state   <= sda || stopping ? STOP : BETWEEN;
                end
            end
            {STOP, 2'd0}:  sda_high <= 0;
            {STOP, 2'd1}:  scl_high <= 1;
            {STOP, 2'd3}:  {sda_high, state} <= {1'b1, IDLE};
            default: ;
        endcase
    end
endmodule
