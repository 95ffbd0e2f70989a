// Has the SPI master start an NT7538 and draw a bar. +divider=N sets its clock.
`timescale 1ns / 1ns

module bench;
    reg clk = 0;
    always #20 clk = !clk;  // 25 MHz.

    reg rst_n = 0, valid = 0, is_data = 0;
    reg [3:0] divider = 0;
    reg [7:0] value = 0;
    wire ready, cs_n, a0, scl, sda;

    spi_master master (.*);
    lcdsim_spi4 #(.OPTIONS("--chip nt7538 --strict --expect-visible")) lcd (.*, .errors());

    task send(input data, input [7:0] word);
        @(negedge clk) {valid, is_data, value} = {1'b1, data, word};
        @(negedge clk) valid = 0;
        wait (ready);
    endtask

    initial begin
        if (!$value$plusargs("divider=%d", divider)) $fatal(1, "give +divider=N");
        #50_000 rst_n = 1;
        #10_000 send(0, 8'h2F);  // The LCD supply on.
        send(0, 8'hB3);          // Page 3.
        repeat (64) send(1, 8'h7E);
        send(0, 8'hAF);          // Display on.
        #1_000 $finish;
    end
endmodule
