"""The colours and markers that tell lines apart."""

#: Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9", "#777777")
#: A second cue beside colour, for print in grey.
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
