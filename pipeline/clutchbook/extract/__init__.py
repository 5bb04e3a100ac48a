"""Takes the figures from a document as they are printed. Nothing here knows what is right."""
