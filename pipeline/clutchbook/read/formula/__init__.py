"""Reads the LaTeX of printed formulas into expressions that can be evaluated and measured."""
