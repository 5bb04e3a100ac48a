"""Validated data, type codes and sizing for electromagnetic and magnetic particle clutches and brakes."""
