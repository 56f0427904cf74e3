"""One explanation of an instance (`steps`), and several ways to render it."""
