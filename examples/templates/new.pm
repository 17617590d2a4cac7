// A message is sent up to three times, and may be lost.
dtmc

module sender
  tries : [0..3];
  arrived : bool;
  [send] !arrived & tries<3 -> 0.8 : (arrived'=true)
                             + 0.2 : (tries'=tries+1);
  [rest] arrived | tries=3 -> true;
endmodule
