"""From claims to a report. `library` has `run_claims`, which takes these steps in order.

registry                       collects the claims from the modules of the paper
plan, sampling                 choose the games for each: exhaustive, random or the user's own
run                            tries every case, and keeps a `Record` of what happened
verdict                        turns a record into a `ClaimResult`, which `findings` defines
summary, accounts              put the whole run, and one claim, into words
markdown, json_form            write the results for a file or a program
"""
