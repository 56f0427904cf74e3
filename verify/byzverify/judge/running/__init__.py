"""From a case to the program's answer.

    protocol.py      writes the request, and reads the output as an `Answer`
    program.py       hands the request to a process, and gets the output
    process.py       one process, with bounds on its time and output
    python_host.py   serves a Python function in such a process; forked.py starts it by a fork

A crash, a time-out or a malformed answer is raised as one of faults.py, as a wrong answer is later.
"""
