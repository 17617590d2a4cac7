dtmc
const int ring = 1;  // From 1 to 3.
const int voice = 1; // From 1 to 4.

module caller
  s : [0..2];
  [wake] s=0 -> 0.3*ring : (s'=1) + 1 - 0.3*ring : true;
  [call] s=1 -> min(0.8, voice*voice/10) : (s'=2)
          + 1 - min(0.8, voice*voice/10) : true;
endmodule

rewards "energy"
  [wake] true : ring;
  [call] true : voice;
endrewards
