dtmc

const double heads;

module die
  flips : [0..3];
  bits : [0..7];

  [flip] flips<3 -> heads : (flips'=flips+1) & (bits'=2*bits+1)
              + 1-heads : (flips'=flips+1) & (bits'=2*bits);
  [again] flips=3 & (bits=0 | bits=7) -> (flips'=0) & (bits'=0);
  [rest] flips=3 & bits>0 & bits<7 -> true;
endmodule

label "thrown" = flips=3 & bits>0 & bits<7;

rewards "flips"
  [flip] true : 1;
endrewards
