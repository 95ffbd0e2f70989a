// Writes 5Ah to an NT7538 and reads it back, printing each level of the data bus in the last read.
`timescale `UNIT / `UNIT

module reads;
    parameter OPTIONS = "--chip nt7538";
    parameter WIDTH = 8;
    parameter real PER_NS = 1;  // Time units.
    parameter PULLED_UP = 0;
    parameter KEEPS_DRIVING = 0;
    parameter DATA_FIRST = 0;  // At the end of a write, the data changes a delta before /WR.

    reg rst_n = 0, cs_n = 0, a0 = 0, wr_n = 1, rd_n = 1, watching = 0;
    reg [WIDTH-1:0] out = 'z;
    wire [WIDTH-1:0] d = out;
    wire [31:0] errors;
    assign (pull1, highz0) d = {WIDTH{PULLED_UP[0]}};

    lcdsim_8080 #(OPTIONS, WIDTH) lcd (.*);

    task pass(input integer ns);
        #(ns * PER_NS);
    endtask

    task put(input is_data, input [7:0] word);
        begin
            {a0, out, wr_n} = {is_data, WIDTH'(word), 1'b0};
            pass(200);
            if (DATA_FIRST) out = 'z;
            else wr_n = 1;
            #0 {wr_n, out} <= {1'b1, {WIDTH{1'bz}}};
            pass(200);
        end
    endtask

    task get;
        begin
            {a0, out} = {1'b1, KEEPS_DRIVING ? WIDTH'(8'hFF) : out};
            pass(100);
            rd_n = 0;
            pass(300);
            rd_n = 1;
            pass(100);
        end
    endtask

    realtime begun;
    always @(d) if (watching) $write("%h@%0.0f ", d, ($realtime - begun) / PER_NS);

    initial begin
        pass(20000);
        rst_n = 1;
        pass(2000);
        put(1, 8'h5A);
        put(0, 8'h00);
        get;
        begun = $realtime + 100 * PER_NS;
        watching = 1;
        get;
        $display("errors %0d", errors);
        $finish;
    end
endmodule
