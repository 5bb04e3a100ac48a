"""Raises findings, matches them with rulings and reconciles the figures."""
