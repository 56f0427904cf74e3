"""From marginals to sets of boxes: lotteries and exact sampling."""
