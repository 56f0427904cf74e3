"""Tests another implementation. docs/judge.md gives the protocol and the rules of grading."""
