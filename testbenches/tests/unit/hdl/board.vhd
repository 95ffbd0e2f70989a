-- The same as board.v.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity board is
  generic (name, family : string; width : positive; options : string);
end entity;

architecture sim of board is
  signal rst, cs, a0, wr, rd, e, rw, scl, sda_level, sda : std_logic;
  signal d      : std_logic_vector(width - 1 downto 0);
  signal errors : natural;
begin
  sda <= 'H' when sda_level = '1' else '0';

  chip : if family = "8080" generate
    lcd : entity work.lcdsim_8080 generic map (options, width) port map (rst, cs, a0, wr, rd, d, errors);
  elsif family = "6800" generate
    lcd : entity work.lcdsim_6800 generic map (options, width) port map (rst, cs, a0, rw, e, d, errors);
  elsif family = "spi4" generate
    lcd : entity work.lcdsim_spi4 generic map (options) port map (rst, cs, a0, scl, sda, errors);
  elsif family = "spi3" generate
    lcd : entity work.lcdsim_spi3 generic map (options) port map (rst, cs, scl, sda, errors);
  else generate
    lcd : entity work.lcdsim_i2c generic map (options) port map (rst, scl, sda, errors);
  end generate;

  process
    file pins : text open read_mode is name & ".pins";
    file seen : text open write_mode is name & ".seen";
    variable row              : line;
    variable delay            : time;
    variable levels           : std_logic_vector(24 downto 0);
    variable driving, samples : bit;
  begin
    while not endfile(pins) loop
      readline(pins, row);
      read(row, delay);
      read(row, levels);
      read(row, driving);
      read(row, samples);
      wait for delay;
      if samples = '1' and family = "i2c" then
        write(seen, to_string(to_x01(sda)) & lf);
      elsif samples = '1' then
        write(seen, to_string(to_integer(unsigned(d))) & lf);
      end if;
      (sda_level, scl, rw, e, rd, wr, a0, cs, rst) <= levels(24 downto 16);
      d <= levels(d'range) when driving = '1' else (others => 'Z');
    end loop;
    wait for 100 ns;
    write(seen, "errors " & to_string(errors) & lf);
    file_close(seen);
    wait;
  end process;
end architecture;
