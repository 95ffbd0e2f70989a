// An 8080 bus master. Each access is one cycle of set-up, the strobe, and the recovery.
module lcd_bus_master #(
    parameter [3:0] WRITE_CYCLES    = 5,
    parameter [3:0] READ_CYCLES     = 8,
    parameter [3:0] RECOVERY_CYCLES = 7
) (
    input clk,
    input reset,

    // An access begins at a clock edge with both `valid` and `ready` high.
    input        valid,
    output       ready,
    input        is_read,
    input        is_data,
    input  [7:0] write_value,

    // `read_done` is high for one cycle.
    output reg       read_done,
    output reg [7:0] read_value,

    output reg       lcd_cs_n = 1,
    output reg       lcd_a0,
    output reg       lcd_wr_n = 1,
    output reg       lcd_rd_n = 1,
    output reg [7:0] lcd_d_out,
    output reg       lcd_d_enable = 0,
    input      [7:0] lcd_d_in
);
    localparam [1:0] IDLE = 0, SETUP = 1, STROBE = 2, RECOVER = 3;

    reg [1:0] state;
    reg [3:0] cycles_left;
    reg       reading;

    assign ready = state == IDLE;

    always @(posedge clk) begin
        read_done   <= 0;
        cycles_left <= cycles_left - 1;
        if (reset) begin
            state <= IDLE;
            {lcd_cs_n, lcd_wr_n, lcd_rd_n, lcd_d_enable} <= 4'b1110;
        end else begin
            case (state)
                IDLE:
                if (valid) begin
                    state        <= SETUP;
                    reading      <= is_read;
                    lcd_cs_n     <= 0;
                    lcd_a0       <= is_data;
                    lcd_d_out    <= write_value;
                    lcd_d_enable <= !is_read;
                end
                SETUP: begin
                    state       <= STROBE;
                    cycles_left <= reading ? READ_CYCLES : WRITE_CYCLES;
                    lcd_wr_n    <= reading;
                    lcd_rd_n    <= !reading;
                end
                STROBE:
                if (cycles_left == 1) begin
                    state       <= RECOVER;
                    cycles_left <= RECOVERY_CYCLES;
                    lcd_wr_n    <= 1;
                    lcd_rd_n    <= 1;
                    read_done   <= reading;
                    read_value  <= lcd_d_in;
                end
                RECOVER:
                if (cycles_left == 1) begin
                    state        <= IDLE;
                    lcd_cs_n     <= 1;
                    lcd_d_enable <= 0;
                end
            endcase
        end
    end
endmodule
