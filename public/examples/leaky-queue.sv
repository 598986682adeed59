// Counts the entries of a queue of six.
// One line is wrong: a seventh gets in.
module queue (input clk, push, pop,
              input [3:0] data);
  reg [2:0] count = 0;
  reg [3:0] newest = 0;
  reg full = 0;

  wire takes = push && !full;
  wire gives = pop && count != 0;
  wire grows = takes && !gives;
  wire shrinks = gives && !takes;
  wire fills = grows && count == 6;

  always @(posedge clk) begin
    if (takes) newest <= data;
    if (grows) count <= count + 1;
    if (shrinks) count <= count - 1;
    if (fills) full <= 1;
    if (shrinks) full <= 0;
  end

  always @* begin
    fits: assert (count <= 6);
    honest: assert (!full || count != 0);
    half: cover (count == 3);
  end
endmodule
