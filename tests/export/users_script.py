"""A user's script that calls each documented name of byzverify.export."""

from fractions import Fraction

from byzverify.export import export

model: str = export([8, 7, 5, 4], t=1, ell=1, to="lp")
print(" mass: p1 + p2 + p3 + p4 = 1" in model.splitlines())
print("reply4" in export([8, 7, 5, 4], 1, 1, to="lp", full=True))
print("RTP range 560/131 560/131" in export(["8", 7.0, Fraction(5), 4], 1, 1, to="vipr"))
print(export([8, 7, 5, 4], 1, 1, to="smtlib").count("(check-sat)"))
print(export([8, 7, 5, 4], 1, 1, to="nfg").split()[0])
