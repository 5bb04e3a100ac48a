"""The records that the stages hand to one another. Nothing here reads or writes a file."""
