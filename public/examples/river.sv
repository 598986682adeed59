// A farmer ferries a wolf, a goat and a
// cabbage, one at a time. The trace of
// the cover goal is the solution.
module river (input clk,
              input [1:0] take);
  // 0 is this bank, and 1 the far one.
  reg farmer = 0;
  reg wolf = 0, goat = 0, cabbage = 0;

  always @(posedge clk) begin
    farmer <= !farmer;
    if (take == 1 && wolf == farmer)
      wolf <= !wolf;
    if (take == 2 && goat == farmer)
      goat <= !goat;
    if (take == 3 && cabbage == farmer)
      cabbage <= !cabbage;
  end

  wire alone = goat != farmer;
  always @* begin
    goat_safe: assume
      (!(alone && wolf == goat));
    cabbage_safe: assume
      (!(alone && goat == cabbage));
    across: cover
      (wolf && goat && cabbage);
  end
endmodule
