"""What `match_curve` is made of: the curve between its quotes, and the term that is fitted in a drift."""
