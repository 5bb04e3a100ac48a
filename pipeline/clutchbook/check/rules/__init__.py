"""One rule a module. No rule knows a catalogue by name or compares with a stored copy of its figures."""
