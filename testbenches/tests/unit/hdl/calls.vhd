-- Uses each call on an entity, and prints the counts after each step. calls.v does the same.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.lcdsim_calls.all;

entity calls is
  generic (ending : string := "finish");
end entity;

architecture sim of calls is
  signal rst_n, cs_n, a0, scl, sda : std_logic := '0';
  signal errors : natural;
  signal lcd    : lcdsim_control;
begin
  chip : entity work.lcdsim_spi4
    generic map ("--chip nt7538 --set glass-seg=0-1 --set glass-com=0-1 --report r.json")
    port map (rst_n, cs_n, a0, scl, sda, errors, lcd);

  process
    procedure send(is_data : std_logic; word : std_logic_vector; high : time := 60 ns) is
    begin
      a0 <= is_data;
      for n in word'range loop
        sda <= word(n);
        scl <= '1' after 200 ns, '0' after 200 ns + high;
        wait for 200 ns + high;
      end loop;
      wait for 200 ns;
    end procedure;

    procedure draw_dot is
    begin
      rst_n <= '0', '1' after 10 us;
      wait for 11 us;
      send('0', x"2F");
      send('0', x"AF");
      send('1', x"01");
      send('1', x"00");
    end procedure;

    procedure show(rule : string) is
    begin
      write(output, rule & " " & to_string(count(lcd, rule)) & " errors " & to_string(errors) & lf);
    end procedure;
  begin
    waive(lcd, "clock-high", "a known fault");
    draw_dot;
    assert ending /= "failure" severity failure;
    if ending = "hang" then
      write(output, "hanging" & lf);
      flush(output);
      loop wait for 1 ns; end loop;
    end if;
    send('0', x"E3", 59 ns);
    show("clock-high");
    enforce(lcd, "clock-high");
    send('0', x"E3", 59 ns);
    show("clock-high");

    expect_picture(lcd, "dot.pbm");
    save_picture(lcd, "saved.png");
    cs_n <= '1';
    wait for 200 ns;
    mark(lcd, "upset");
    inject(lcd, "cmd=A7");
    wait for 200 ns;
    expect_picture(lcd, "saved.png");
    show("wrong-picture");

    set_power(lcd, false);
    cs_n <= '0' after 200 ns;
    wait for 200 ns;
    send('0', x"E3");
    set_power(lcd, true);
    draw_dot;
    expect_picture(lcd, "saved.png");
    show("unpowered");
    std.env.finish;
  end process;
end architecture;
