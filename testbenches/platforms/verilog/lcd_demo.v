// Brings up an NT7538, draws rings on 128 x 64 dots, and reads them back. The clock is 50 MHz.
module lcd_demo #(
    // /WR must stay low for 90 ns, so 4 is too few.
    parameter WRITE_CYCLES = 5
) (
    input clk,

    output            done,
    output reg [10:0] bytes_verified = 0,

    output reg   lcd_res_n = 0,
    output       lcd_cs_n,
    output       lcd_a0,
    output       lcd_wr_n,
    output       lcd_rd_n,
    output [7:0] lcd_d_out,
    output       lcd_d_enable,
    input  [7:0] lcd_d_in
);
    localparam [2:0] RESET = 0, START = 1, ADDRESS = 2, DUMMY_READ = 3, PIXELS = 4, DONE = 5;
    localparam [9:0] RESET_END = 600, RECOVERY_END = 700;  // 12 us, and 2 us more.

    // Bias 1/9, resistor ratio, electronic volume and its value, power on, display on.
    localparam [47:0] START_COMMANDS = 48'hA2_25_81_20_2F_AF;

    reg [2:0] state = RESET;
    reg [9:0] timer = 0;
    reg [2:0] index = 0;
    reg [2:0] page = 0;
    reg [6:0] column = 0;
    reg       verifying = 0;
    reg       comparing = 0;
    reg [7:0] expected = 0;

    // Eight dots of a column, the top one in bit 0. Rings of equal area take turns.
    function [7:0] rings(input [6:0] x, input [2:0] y_page);
        integer row, dx, dy;
        for (row = 0; row < 8; row = row + 1) begin
            dx = {25'd0, x} - 40;
            dy = {29'd0, y_page} * 8 + row - 24;
            rings[row] = (dx * dx + dy * dy) / 384 % 2 == 0;
        end
    endfunction

    wire [23:0] address_commands = {5'b10110, page, 16'h10_00};
    wire        is_data = state == DUMMY_READ || state == PIXELS;
    wire        valid = state != RESET && state != DONE;
    wire [ 7:0] value = state == START   ? START_COMMANDS[47-8*index-:8]
                      : state == ADDRESS ? address_commands[23-8*index-:8]
                      : rings(column, page);
    wire        ready;
    wire        read_done;
    wire [ 7:0] read_value;

    assign done = state == DONE && ready;

    lcd_bus_master #(.WRITE_CYCLES(WRITE_CYCLES[3:0])) master (
        .clk, .reset(state == RESET),
        .valid, .ready, .is_read(is_data && verifying), .is_data, .write_value(value),
        .read_done, .read_value,
        .lcd_cs_n, .lcd_a0, .lcd_wr_n, .lcd_rd_n, .lcd_d_out, .lcd_d_enable, .lcd_d_in
    );

    always @(posedge clk) begin
        if (read_done && comparing && read_value == expected) bytes_verified <= bytes_verified + 1;

        if (state == RESET) begin
            timer <= timer + 1;
            if (timer == RESET_END) lcd_res_n <= 1;
            if (timer == RECOVERY_END) state <= START;
        end else if (valid && ready) begin
            comparing <= state == PIXELS;
            expected  <= value;
            index     <= index + 1;
            case (state)
                START:      if (index == 5) {state, index} <= {ADDRESS, 3'd0};
                ADDRESS:    if (index == 2) state <= verifying ? DUMMY_READ : PIXELS;
                DUMMY_READ: state <= PIXELS;
                default: begin
                    {verifying, page, column} <= {verifying, page, column} + 1;
                    index <= 0;
                    if (column == 127) state <= verifying && page == 7 ? DONE : ADDRESS;
                end
            endcase
        end
    end
endmodule
