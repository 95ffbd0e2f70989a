// Uses each task of a module, and prints the counts after each step. calls.vhd does the same.
// verilator lint_off ZERODLY
module calls;
    timeunit 1ns; timeprecision 1ns;
    reg rst_n = 0, cs_n = 0, a0 = 0, scl = 0, sda = 0;
    wire [31:0] errors;
    lcdsim_spi4 #("--chip nt7538 --set glass-seg=0-1 --set glass-com=0-1 --report r.json") lcd (.*);

    task send(input is_data, input [7:0] word, input integer high);
        a0 = is_data;
        for (int n = 7; n >= 0; n--) begin
            sda = word[n];
            #200 scl = 1;
            #(high) scl = 0;
        end
        #200;
    endtask

    task draw_dot;
        rst_n = 0;
        #10_000 rst_n = 1;
        #1_000 send(0, 8'h2F, 60);
        send(0, 8'hAF, 60);
        send(1, 8'h01, 60);
        send(1, 8'h00, 60);
    endtask

    task show(input string rule);
        #2 $display("%0s %0d errors %0d", rule, lcd.count(rule), errors);
    endtask

    initial begin
        lcd.waive("clock-high", "a known fault");
        draw_dot;
        send(0, 8'hE3, 59);
        show("clock-high");
        lcd.enforce("clock-high");
        send(0, 8'hE3, 59);
        show("clock-high");

        lcd.expect_picture("dot.pbm");
        lcd.save_picture("saved.png");
        cs_n = 1;
        #200 lcd.mark("upset");
        lcd.inject("cmd=A7");
        #200 lcd.expect_picture("saved.png");
        show("wrong-picture");

        lcd.set_power(0);
        #200 cs_n = 0;
        send(0, 8'hE3, 60);
        lcd.set_power(1);
        draw_dot;
        lcd.expect_picture("saved.png");
        show("unpowered");
        $finish;
    end
endmodule
