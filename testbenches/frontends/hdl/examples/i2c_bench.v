// An I2C master finds an ST7528 by its acknowledge, whatever SA is strapped to, and draws a ramp of
// the 16 grays.
`timescale 1ns / 1ns

module i2c_bench;
    parameter SA = 2;

    reg clk = 0;
    always #350 clk = !clk;  // 357 kHz on SCL.

    reg rst_n = 0, valid = 0, last = 0;
    reg [7:0] value = 0;
    wire ready, idle, refused;
    tri1 scl, sda;

    i2c_master master (.clk, .valid, .ready, .value, .last, .idle, .refused, .scl, .sda);

    // Calling other addresses looks like a second device on the bus, which the datasheet forbids.
    localparam [7:0] SA_DIGIT = "0" + SA;
    lcdsim_i2c #(
        .OPTIONS({"--chip st7528 --strict --png ramp.png --dots ramp.pgm --allow shared-bus --set sa=", SA_DIGIT})
    ) lcd (.rst_n, .scl, .sda, .errors());

    task send(input [7:0] next, input is_last);
        begin
            @(negedge clk) {valid, value, last} = {1'b1, next, is_last};
            @(negedge clk) valid = 0;
            wait (ready);
        end
    endtask

    // Oscillator, booster, resistor ratio, electronic volume and its value, power, display on.
    localparam [55:0] START_COMMANDS = 56'hAB_67_27_81_28_2F_AF;

    reg [6:0] address = 7'h3C;
    integer n;

    initial begin
        #10_000 rst_n = 1;
        #10_000 send({address, 1'b0}, 0);
        while (refused) begin
            if (address == 7'h3F) $fatal(1, "no chip answers");
            address = address + 1;
            send({address, 1'b0}, 0);
        end
        $display("found it at %h", address);

        send(8'h00, 0);  // Commands follow.
        send(8'h92, 0);  // 60 PWM steps.
        send(8'h38, 0);  // The palette: level n is 4n steps wide in each of the four frames.
        send(8'h05, 0);
        for (n = 0; n < 64; n = n + 1) begin
            send({2'b10, n[5:0]}, 0);
            send({2'b00, n[5:2], 2'b00}, 0);
        end
        send(8'h38, 0);
        send(8'h04, 0);
        for (n = 6; n >= 0; n = n - 1) send(START_COMMANDS[8*n+:8], n == 0);

        send({address, 1'b0}, 0);
        send(8'h40, 0);  // Data follows: four bytes a column, the top bit of its gray first.
        for (n = 0; n < 512; n = n + 1) send({8{n[8-n%4]}}, n == 511);
        #10_000 $finish;
    end
endmodule
