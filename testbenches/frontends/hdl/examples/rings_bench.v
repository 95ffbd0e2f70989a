// The 8080 master of testbenches/platforms/verilog on an NT7538. WRITE_CYCLES = 4 is too fast.
`timescale 1ns / 1ns

module rings_bench;
    parameter WRITE_CYCLES = 5;

    reg clk = 0;
    always #10 clk = !clk;

    wire done, rst_n, cs_n, a0, wr_n, rd_n, d_enable;
    wire [10:0] bytes_verified;
    wire [ 7:0] d_out;
    wire [ 7:0] d = d_enable ? d_out : 8'bz;
    wire [31:0] errors;

    lcd_demo #(.WRITE_CYCLES(WRITE_CYCLES)) demo (
        .clk, .done, .bytes_verified, .lcd_res_n(rst_n), .lcd_cs_n(cs_n), .lcd_a0(a0),
        .lcd_wr_n(wr_n), .lcd_rd_n(rd_n), .lcd_d_out(d_out), .lcd_d_enable(d_enable), .lcd_d_in(d));

    lcdsim_8080 #(.OPTIONS("--chip nt7538 --strict --png rings.png --dots rings.pgm")) lcd (
        .rst_n, .cs_n, .a0, .wr_n, .rd_n, .d, .errors);

    initial begin
        wait (done);
        $display("%0d bytes read back, %0d errors", bytes_verified, errors);
        $finish;
    end
endmodule
