"""From claims to a report. `library` has `run_claims`, which takes these steps in order.

registry                       collects the claims from the modules of the paper
plan, sampling                 choose the games for each: exhaustive, random or the user's own
run                            tries every case, and keeps a `Record` of what happened
verdict                        turns a record into a `ClaimResult`, which `findings` defines
accounts, summary, json_form   show the results in words, in tables and as JSON
"""
