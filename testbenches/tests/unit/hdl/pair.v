// Two displays on one SPI bus, and two on one I2C bus. Only the first of each is drawn on.
// +stray adds traffic that is for no chip. +fatal and +hang end the run badly.
module pair;
    timeunit 1ns; timeprecision 1ns;
    reg rst_n = 0, cs_n = 1, a0 = 0, scl = 0, sda = 0, i2c_scl = 1, i2c_level = 1;
    tri1 i2c_sda = i2c_level ? 1'bz : 1'b0;

    lcdsim_spi4 #("--chip nt7538 --report first.json") first (.errors(), .*);
    lcdsim_spi4 #("--chip nt7538 --strict --report second.json") second (.cs_n(1'b1), .errors(), .*);
    lcdsim_i2c #("--chip st7528") third (rst_n, i2c_scl, i2c_sda,);
    lcdsim_i2c #("--chip st7528 --set sa=1 --strict --report fourth.json") fourth (rst_n, i2c_scl, i2c_sda,);

    task send(input is_data, input [7:0] word);
        a0 = is_data;
        for (int n = 7; n >= 0; n--) begin
            sda = word[n];
            #200 scl = 1;
            #200 scl = 0;
        end
    endtask

    task transfer(input [7:0] address);
        reg [26:0] bits;
        bits = {address, 1'b1, 8'h00, 1'b1, 8'hE3, 1'b1};
        #2000 i2c_level = 0;
        #2000 i2c_scl = 0;
        for (int n = 26; n >= -1; n--) begin
            #500 i2c_level = n >= 0 && bits[n];
            #1500 i2c_scl = 1;
            #2000 i2c_scl = n < 0;
        end
        i2c_level = 1;
    endtask

    initial begin
        #20_000 rst_n = 1;
        #5_000 cs_n = 0;
        send(0, 8'h2F);
        send(0, 8'hAF);
        for (int x = 0; x < 100; x++) send(1, 8'(x));
        cs_n = 1;
        transfer(8'h78);
        if ($test$plusargs("stray")) begin
            send(0, 8'hAF);
            transfer(8'h7C);
        end
        if ($test$plusargs("fatal")) $fatal(0, "the bench's own check");
        if ($test$plusargs("hang")) begin
            $display("hanging");
            $fflush;
            forever #1;
        end
        #2000 $finish;
    end
endmodule
