// Stands for a design: cocotb moves its outputs. A simulator keeps only the nets that are used.
`timescale 1ns / 1ps
module design_pins (
    input lcd_rst_n, lcd_cs_n, lcd_a0, lcd_scl, lcd_sda, lcd_wr_n, lcd_rd_n, sda_in, d_enable,
    input [7:0] lcd_d, d_in
);
endmodule
