// Five frames for an ST7586S, into the model or into a memory that only stores the bytes.
// The master has no clock, so next to no time goes into the design.
`timescale 1ns / 1ps

module frames;
    parameter MODEL = 1;
    parameter SPI = 0;
    localparam BYTES = 128 * 160;
    localparam OPTIONS = "--chip st7586s --strict --quiet";

    reg rst_n = 0, cs_n = 1, a0 = 0, wr_n = 1, scl = 0, sda = 0;
    reg [7:0] out = 'z;
    wire [7:0] d = out;
    integer n;

    if (MODEL && SPI) lcdsim_spi4 #(OPTIONS) lcd (.errors(), .*);
    else if (MODEL) lcdsim_8080 #(OPTIONS) lcd (.rd_n(1'b1), .errors(), .*);
    else begin : store
        reg [7:0] memory[0:32767];
        reg [14:0] address = 0;
        reg [7:0] shifted = 0;
        always @(posedge scl) shifted = {shifted[6:0], sda};
        always @(posedge (SPI ? cs_n : wr_n)) begin
            memory[address] = SPI ? shifted : d;
            address = address + 1;
        end
    end

    task put(input is_data, input [7:0] word);
        begin
            a0 = is_data;
            cs_n = 0;
            if (SPI) begin
                repeat (8) begin
                    {sda, word} = {word, 1'b0};
                    #150 scl = 1;
                    #150 scl = 0;
                end
            end else begin
                out = word;
                #50 wr_n = 0;
                #200 wr_n = 1;
                #100 out = 'z;
            end
            cs_n = 1;
            #200;
        end
    endtask

    initial begin
        #1_000_000 rst_n = 1;
        #200_000_000 put(0, 8'h11);
        put(0, 8'hD0);
        put(1, 8'h1D);
        put(0, 8'h3A);
        put(1, 8'h02);
        put(0, 8'h29);
        repeat (5) begin
            put(0, 8'h2C);
            for (n = 0; n < BYTES; n = n + 1) put(1, n * 37);
        end
        #1000 $finish(0);
    end
endmodule
