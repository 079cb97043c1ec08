"""The published cases that PSIM reproduces. Each module here with a `checks()` is one group of `psim verify`."""
