"""Sizing: a duty and the dataset give results and a verdict for each candidate."""
