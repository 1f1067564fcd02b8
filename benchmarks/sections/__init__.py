"""The sections of run.py. Each is a function of a Bench that prints rows."""
