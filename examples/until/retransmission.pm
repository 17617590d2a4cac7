dtmc

const double loss;
const int PACKETS = 3;

module sensor
  joined : bool;
  sent : [0..PACKETS];
  waiting : bool;

  [hello] !joined -> 1-loss : (joined'=true) + loss : true;
  [send] joined & !waiting & sent<PACKETS ->
           1-loss : (sent'=sent+1) + loss : (waiting'=true);
  [timeout] waiting -> (waiting'=false);
  [sleep] sent=PACKETS -> true;
endmodule

label "joining" = !joined;
label "sending" = joined;
label "delivered" = sent=PACKETS;

rewards "energy"
  [hello] true : 0.8;
  [send] true : 1.5;
  [timeout] true : 0.2;
endrewards
